/** What switching some policies on would do to each logged sign-in that got in. */
import { Batch } from '../../access/bulk/batch';
import { STAY_SIGNED_IN } from '../../access/log/codes';
import { endingOf } from '../../access/log/ending';
import { type LogRecord, recordOf } from '../../access/log/record';
import { NO_WAY, NOTHING, type Range, SECOND_FACTOR } from '../../access/policy/outcome';
import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import { PolicySet } from '../../access/policy/policy-set';
import { Replay } from '../../access/replay/replay';
import { scenarioToJudge } from '../../access/sign-in/from-log';
import { SignIn } from '../../access/sign-in/sign-in';
import { fold } from '../../table/cell';
import { PHISHING_RESISTANT } from '../../tenant/catalogue';
import { hadMfa, strongMethodsOf, usedPlainMethod } from './second-factor';

export type Effect = 'blocked' | 'prompted' | 'none';

export interface Judged {
  row: number;
  /** By both sources together. Undefined where neither can tell. */
  effect: Effect | undefined;
  /** The log says that a policy did not apply, and by the snapshot it would. */
  isNewlyInScope: boolean;
  /** By the log's own report-only results. Undefined where it has none for these policies as they are now. */
  logged: Effect | undefined;
  /** Undefined where the export cannot tell. */
  evaluated: Effect | undefined;
}

const MFA_STRENGTH = '00000000-0000-0000-0000-000000000002';
const NOT_APPLIED = 'reportonlynotapplied';

const LOGGED_EFFECTS = new Map<string, Effect>([
  ['reportonlyfailure', 'blocked'],
  ['reportonlyinterrupted', 'prompted'],
  ['reportonlysuccess', 'none'],
  [NOT_APPLIED, 'none'],
]);

/** A policy to switch on. `isAsLogged` is false for a draft, of which no log can know. */
export interface Switched {
  policy: CompiledPolicy;
  isAsLogged: boolean;
}

function worstOf(effects: readonly (Effect | undefined)[]): Effect | undefined {
  if (effects.includes('blocked')) return 'blocked';
  if (effects.includes(undefined)) return undefined;
  return effects.includes('prompted') ? 'prompted' : 'none';
}

/** By these policies alone, whatever else the export lacks. */
function rangeBy(set: PolicySet, policies: readonly CompiledPolicy[]): (signIn: SignIn) => Range {
  const batch = new Batch(new PolicySet(set.tenant, policies));
  return (signIn) => batch.decide(signIn).rangeByThese;
}

/** What to ask of each sign-in about one policy. */
interface Question {
  switched: Switched;
  asks: (signIn: SignIn) => Range;
  /** For an edit of a policy that is on, which leaves its controls as they are. */
  askedBefore?: (signIn: SignIn) => Range;
  /** `phishingResistant` is a strength that no code or notification meets. */
  prompts: 'mfa' | 'phishingResistant' | 'anyStrength' | 'other';
}

function promptsOf({ grant }: CompiledPolicy): Question['prompts'] {
  const prompts = grant.controls.filter(({ takes }) => takes === 'secondFactor' || takes === 'click');
  if (prompts.every(({ id }) => id === 'mfa' || id === `strength:${MFA_STRENGTH}`)) return 'mfa';
  const [only, another] = prompts;
  if (another || only?.takes !== 'secondFactor' || only.strengthId === undefined) return 'other';
  const resistant = PHISHING_RESISTANT.map(fold);
  return only.combinations?.flat().every((method) => resistant.includes(method))
    ? 'phishingResistant'
    : 'anyStrength';
}

/** The password grant, which scripts use, has no way to show a prompt. */
function cannotPrompt(record: LogRecord): boolean {
  return fold(record.text('authenticationProtocol') ?? '') === 'ropc';
}

function questionOf(switched: Switched, before: PolicySet): Question {
  const { policy } = switched;
  const grantOf = ({ grant }: CompiledPolicy): string => JSON.stringify(grant);
  const old = before.policies.find(
    (one) => one.ref.key === policy.ref.key && !isOff(one) && grantOf(one) === grantOf(policy),
  );
  return {
    switched,
    asks: rangeBy(before, old && switched.isAsLogged ? [] : [policy]),
    askedBefore: old && rangeBy(before, [old]),
    prompts: promptsOf(policy),
  };
}

export class Effects {
  private readonly replay: Replay;
  private readonly today: (signIn: SignIn) => Range;
  private readonly questions: Question[];

  constructor(
    private readonly before: PolicySet,
    switched: readonly Switched[],
  ) {
    this.replay = new Replay(before);
    this.today = rangeBy(
      before,
      before.policies.filter((policy) => !isOff(policy)),
    );
    this.questions = switched.map((one) => questionOf(one, before));
  }

  signInAt(row: number, record = this.recordAt(row)): SignIn {
    const { tenant } = this.before;
    const methods = strongMethodsOf(record);
    const scenario = scenarioToJudge(tenant, row);
    return new SignIn(tenant, methods.length > 0 ? { ...scenario, methods } : scenario);
  }

  /** Undefined for a sign-in that did not get in anyway. */
  at(row: number): Judged | undefined {
    const record = this.recordAt(row);
    if (record.code !== STAY_SIGNED_IN && !['success', 'unknown'].includes(endingOf(record).is))
      return undefined;
    const signIn = this.signInAt(row, record);
    const each = this.questions.map((question) => {
      const evaluated = this.evaluate(question, signIn, record);
      const result = this.loggedResult(record, question.switched);
      const logged = LOGGED_EFFECTS.get(result ?? '');
      // A group, a role or a named location may have changed since, without a change to the policy.
      const isNewlyInScope = result === NOT_APPLIED && evaluated !== undefined && evaluated !== 'none';
      return {
        evaluated,
        logged,
        isNewlyInScope,
        effect: isNewlyInScope ? evaluated : (logged ?? evaluated),
      };
    });
    const effect = worstOf(each.map((one) => one.effect));
    const logged = each.flatMap((one) => one.logged ?? []);
    return {
      row,
      effect: effect === 'prompted' && cannotPrompt(record) ? 'blocked' : effect,
      evaluated: worstOf(each.map((one) => one.evaluated)),
      logged: logged.length > 0 ? worstOf(logged) : undefined,
      isNewlyInScope: each.some((one) => one.isNewlyInScope),
    };
  }

  private recordAt(row: number): LogRecord {
    return recordOf(this.before.tenant.snapshot.signIns.fields(row));
  }

  private evaluate(
    { asks, askedBefore, prompts }: Question,
    signIn: SignIn,
    record: LogRecord,
  ): Effect | undefined {
    const { best, worst } = asks(signIn);
    if (worst <= (askedBefore?.(signIn).best ?? NOTHING)) return 'none';
    if (worst === NO_WAY) return best === NO_WAY ? 'blocked' : undefined;
    const isUsedToMfa = prompts !== 'other' && (hadMfa(record) || this.today(signIn).best === SECOND_FACTOR);
    if (isUsedToMfa && prompts === 'mfa') return 'none';
    const mayHaveMetStrength = isUsedToMfa && (prompts === 'anyStrength' || !usedPlainMethod(record));
    if (best === NOTHING || mayHaveMetStrength) return undefined;
    return cannotPrompt(record) ? 'blocked' : 'prompted';
  }

  private loggedResult(
    { policies = [], at }: LogRecord,
    { policy, isAsLogged }: Switched,
  ): string | undefined {
    const changed = Date.parse(policy.policy.modifiedDateTime ?? '');
    if (!isAsLogged || (at !== undefined && changed > at)) return undefined;
    return policies.find(({ entry }) => this.replay.policyFor(entry)?.ref.key === policy.ref.key)?.result;
  }
}
