/** What switching some policies on would do to each logged sign-in that got in. */
import { Batch } from '../../access/bulk/batch';
import { isPrompt } from '../../access/log/controls';
import { endingOf } from '../../access/log/ending';
import { type LoggedPolicy, type LogRecord, policiesWith, recordOf } from '../../access/log/record';
import { NO_WAY, NOTHING, type Range, SECOND_FACTOR } from '../../access/policy/outcome';
import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import { PolicySet } from '../../access/policy/policy-set';
import { Replay } from '../../access/replay/replay';
import { scenarioToJudge } from '../../access/sign-in/from-log';
import { SignIn } from '../../access/sign-in/sign-in';

export type Effect = 'blocked' | 'prompted' | 'none';

export interface Judged {
  row: number;
  /** By the log's own report-only results. Undefined where it has none for these policies as they are now. */
  logged: Effect | undefined;
  /** Undefined where the export cannot tell. */
  evaluated: Effect | undefined;
}

const LOGGED_EFFECTS = new Map<string, Effect>([
  ['reportonlyfailure', 'blocked'],
  ['reportonlyinterrupted', 'prompted'],
  ['reportonlysuccess', 'none'],
  ['reportonlynotapplied', 'none'],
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

/** A policy that also lists a device may have been met by that. */
function neededMfa(record: LogRecord): boolean {
  const asksForMfa = ({ controls }: LoggedPolicy): boolean =>
    controls.every(isPrompt) && controls.some(({ want }) => want === 'mfa');
  return (
    /^multi/i.test(record.text('authenticationRequirement') ?? '') ||
    policiesWith(record, 'success').some(asksForMfa)
  );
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
  isPlainMfa: boolean;
}

function questionOf(switched: Switched, before: PolicySet): Question {
  const { policy } = switched;
  const grantOf = ({ grant }: CompiledPolicy): string => JSON.stringify(grant);
  const old = before.policies.find(
    (one) => one.ref.key === policy.ref.key && !isOff(one) && grantOf(one) === grantOf(policy),
  );
  const prompts = policy.grant.controls.filter(({ takes }) => takes === 'secondFactor' || takes === 'click');
  return {
    switched,
    asks: rangeBy(before, old && switched.isAsLogged ? [] : [policy]),
    askedBefore: old && rangeBy(before, [old]),
    isPlainMfa: prompts.every(({ id }) => id === 'mfa'),
  };
}

export class Effects {
  private readonly replay: Replay;
  private readonly today: (signIn: SignIn) => Range;
  private readonly each: Question[];

  constructor(
    private readonly before: PolicySet,
    switched: readonly Switched[],
  ) {
    this.replay = new Replay(before);
    this.today = rangeBy(
      before,
      before.policies.filter((policy) => !isOff(policy)),
    );
    this.each = switched.map((one) => questionOf(one, before));
  }

  signInAt(row: number): SignIn {
    const { tenant } = this.before;
    return new SignIn(tenant, scenarioToJudge(tenant, row));
  }

  /** Undefined for a sign-in that did not get in anyway. */
  at(row: number): Judged | undefined {
    const record = recordOf(this.before.tenant.snapshot.signIns.fields(row));
    if (!['success', 'unknown'].includes(endingOf(record).is)) return undefined;
    const signIn = this.signInAt(row);
    const hadMfa = (): boolean => neededMfa(record) || this.today(signIn).best === SECOND_FACTOR;
    const evaluated = this.each.map(({ asks, askedBefore, isPlainMfa }): Effect | undefined => {
      const { best, worst } = asks(signIn);
      if (worst <= (askedBefore?.(signIn).best ?? NOTHING)) return 'none';
      if (worst === NO_WAY) return best === NO_WAY ? 'blocked' : undefined;
      if (isPlainMfa && hadMfa()) return 'none';
      return best === NOTHING ? undefined : 'prompted';
    });
    const logged = this.each.map(({ switched }) => this.loggedEffect(record, switched));
    const isLogged = logged.some(Boolean);
    return {
      row,
      evaluated: worstOf(evaluated),
      logged: isLogged ? worstOf(logged.map((one, i) => one ?? evaluated[i])) : undefined,
    };
  }

  private loggedEffect(
    { policies = [], at }: LogRecord,
    { policy, isAsLogged }: Switched,
  ): Effect | undefined {
    const changed = Date.parse(policy.policy.modifiedDateTime ?? '');
    if (!isAsLogged || (at !== undefined && changed > at)) return undefined;
    const own = policies.find(({ entry }) => this.replay.policyFor(entry)?.ref.key === policy.ref.key);
    return own && LOGGED_EFFECTS.get(own.result);
  }
}
