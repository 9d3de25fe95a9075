/** Turns a decision into an explanation that leads with the answer and ends at facts in the export. */
import { type Answer, type Grounds, groundsOf } from '../../rules/verdict';
import { KNOWN_APPS } from '../../tenant/catalogue';
import type { Phrase, Ref } from '../../tenant/directory';
import { listed } from '../../words';
import {
  conditionHolds,
  type Criterion,
  type Evidence,
  EVERYTHING,
  factId,
  type PolicyCondition,
  selects,
  verdictOf,
} from '../policy/conditions/condition';
import { audiencesOf } from '../policy/conditions/target';
import { conditionPhrase, effectText, grantText, joinPhrases } from './describe-policy';
import { BLOCK, type Demand, MET, PROMPT, type Term, UNMET } from '../policy/grant';
import {
  contribution,
  type Decision,
  decidingResults,
  type Enforcement,
  type Outcome,
  outcomeNotes,
  OUTCOMES,
  type PolicyResult,
} from '../policy/policy-set';
import { type MergedControl, mergeSessionControls } from '../policy/session';
import type { SignIn } from '../sign-in/sign-in';

export interface CriterionAccount extends Grounds {
  side: 'include' | 'exclude';
  label: Phrase;
  answer: Answer;
  evidence: Evidence[];
  /** The id under which the admin can state the answer. */
  fact: string;
  stated: boolean;
}

export interface ConditionAccount extends Grounds {
  name: string;
  label: string;
  answer: Answer;
  status: 'included' | 'excluded' | 'not included' | 'unknown';
  summary: Phrase;
  criteria: CriterionAccount[];
}

export type ControlStatus = 'met' | 'prompt' | 'cannot be met' | 'unknown';

export interface ControlAccount extends Grounds {
  label: string;
  status: ControlStatus;
  because?: string;
  fact?: string;
}

export interface PolicyAccount extends Grounds {
  policy: Ref;
  enforcement: Enforcement;
  applies: Answer;
  deciding: boolean;
  effect: string;
  /** What it does to this sign-in if it applies and is enforced. */
  result: Outcome;
  conditions: ConditionAccount[];
  operator: 'and' | 'or' | undefined;
  controls: ControlAccount[];
}

export interface Account extends Grounds {
  outcome: Outcome;
  headline: Phrase;
  /** The outcome if the report-only policies were on, where that differs. */
  withReportOnly?: Outcome;
  session: MergedControl[];
  warnings: string[];
  /** The deciding policies first, then the others that apply or may apply, then the rest. */
  policies: PolicyAccount[];
}

const MOST_GROUPS = 2048;

function outcomeOf({ best, worst }: Pick<Demand, 'best' | 'worst'>): Outcome {
  return best === worst ? OUTCOMES[best] : 'unknown';
}

function explainCondition(condition: PolicyCondition, signIn: SignIn): ConditionAccount {
  const verdict = conditionHolds(condition, signIn);
  // For the target, the audience that decided is the one to explain.
  const audiences = condition.module.name === 'target' ? audiencesOf(signIn) : [{}];
  const audience =
    audiences.find(({ app }) => selects(condition, signIn, app).answer === verdict.answer) ?? audiences[0]!;

  const account = (side: CriterionAccount['side'], criterion: Criterion): CriterionAccount => {
    const { answer, notes } = verdictOf(criterion, signIn, audience.app);
    const fact = factId(criterion, audience.app);
    const stated = signIn.fact(fact) !== undefined;
    return {
      side,
      label: criterion.label,
      answer,
      fact,
      stated,
      evidence: stated ? [] : (criterion.evidence?.(signIn, audience.app) ?? []),
      ...groundsOf(notes),
    };
  };
  const criteria = [
    ...condition.include.map((one) => account('include', one)),
    ...condition.exclude.map((one) => account('exclude', one)),
  ];
  const matching = (side: CriterionAccount['side']): CriterionAccount | undefined =>
    criteria.find((one) => one.side === side && one.answer === 'yes');
  const fact = (one: CriterionAccount): Phrase =>
    (condition.module.name !== 'device' && one.evidence[0]?.text) || one.label;
  const [included, excluded] = [matching('include'), matching('exclude')];

  let status: ConditionAccount['status'] = 'unknown';
  let summary: Phrase = [groundsOf(verdict.notes).reasons[0] ?? 'Microsoft does not document this case.'];
  if (verdict.answer === 'yes' && included) {
    status = 'included';
    summary = included.fact === EVERYTHING.id ? conditionPhrase(condition, 3) : fact(included);
    if (condition.module.name === 'device' && condition.exclude.length > 0)
      summary = ['the exclude filter does not match'];
    if (audience.neededBy)
      summary = [
        ...summary,
        ', because ',
        signIn.tenant.directory.app(audience.neededBy),
        ' needs ',
        signIn.tenant.directory.app(audience.app!),
      ];
  } else if (verdict.answer === 'no') {
    status = excluded ? 'excluded' : 'not included';
    summary = excluded
      ? fact(excluded)
      : ['it is for ', ...conditionPhrase({ ...condition, exclude: [] }, 3)];
  }
  return {
    name: condition.module.name,
    label: condition.module.label,
    answer: verdict.answer,
    status,
    summary,
    criteria,
    ...groundsOf(verdict.notes),
  };
}

function explainControl(term: Term, signIn: SignIn): ControlAccount {
  const { best, worst, because, fact, notes } = term.demand(signIn);
  const status = best === worst ? (['met', 'prompt', 'cannot be met'] as const)[best] : 'unknown';
  return { label: term.label, status, because, fact, ...groundsOf(notes) };
}

export function explainPolicy(
  { compiled, applies, demand }: PolicyResult,
  signIn: SignIn,
  deciding: boolean,
): PolicyAccount {
  return {
    policy: compiled.ref,
    enforcement: compiled.enforcement,
    applies: applies.answer,
    deciding,
    effect: effectText(compiled),
    result: outcomeOf(demand),
    conditions: compiled.conditions.map((condition) => explainCondition(condition, signIn)),
    operator: compiled.grant.operator,
    controls: compiled.grant.terms
      .filter((term) => term !== BLOCK)
      .map((term) => explainControl(term, signIn)),
    ...groundsOf(applies.notes),
  };
}

export function headlineOf(decision: Decision): Phrase {
  const { outcome, best, worst, signIn, results } = decision;
  const deciding = decidingResults(decision);
  const names = (some: readonly PolicyResult[]): Phrase =>
    joinPhrases(
      some.map(({ compiled }) => [compiled.ref]),
      'and',
      2,
    );
  if (outcome === 'unknown') {
    const range =
      best === PROMPT
        ? 'challenged or blocked'
        : worst === PROMPT
          ? 'granted or challenged'
          : 'anything from granted to blocked';
    return [`Unknown: it may be ${range}, depending on `, ...names(deciding), '.'];
  }
  if (outcome === 'granted') {
    const applied = results.some(
      ({ compiled, applies }) => compiled.enforcement === 'enabled' && applies.answer !== 'no',
    );
    return [
      applied
        ? 'Granted: no enforced policy asks for anything more.'
        : 'Granted: no enforced policy applies.',
    ];
  }
  if (outcome === 'challenged') {
    const asks = deciding.map(({ compiled: { grant } }) =>
      listed(
        grant.terms.filter((term) => term.demand(signIn).best === PROMPT).map((term) => term.label),
        grant.operator ?? 'or',
      ),
    );
    return [`Granted after ${listed([...new Set(asks)])}, asked for by `, ...names(deciding), '.'];
  }
  const blocks = deciding.filter(({ compiled }) => compiled.grant.terms[0] === BLOCK);
  if (blocks.length > 0) return ['Blocked by ', ...names(blocks), '.'];
  const { ref, grant } = deciding[0]!.compiled;
  const because = grant.terms
    .map((term) => term.demand(signIn))
    .find((demand) => demand.best === UNMET)?.because;
  return ['Blocked by ', ref, `: it ${grantText(grant)}, and ${because}.`];
}

function warningsFor(signIn: SignIn, policies: number): string[] {
  const { tenant, scenario } = signIn;
  const groups =
    signIn.identity === 'user' && tenant.snapshot.groups.size + (scenario.memberOf?.length ?? 0) > MOST_GROUPS
      ? signIn.user.allGroups().length
      : 0;
  const later = (scenario.apps ?? [])
    .flatMap((app) => KNOWN_APPS.get(app.toLowerCase())?.needsLater ?? [])
    .map((app) => tenant.directory.app(app).name);
  return [
    policies === 0 && 'There are no Conditional Access policies to judge it by.',
    groups > MOST_GROUPS &&
      `This user is in ${groups.toLocaleString('en-US')} groups. Past 2,048, Conditional Access may block access whatever the policies say.`,
    signIn.principalFields('accountEnabled') === 'false' &&
      'This account is disabled, so it cannot sign in at all.',
    signIn.deviceWithheld,
    later.length > 0 && `Policies on ${listed(later)} are met later, when the app reaches for them.`,
  ].filter((warning) => typeof warning === 'string');
}

export function explainDecision(decision: Decision): Account {
  const { signIn, results, outcome } = decision;
  const deciding = new Set(decidingResults(decision));
  const rank = (result: PolicyResult): number => {
    if (deciding.has(result)) return result.compiled.grant.terms[0] === BLOCK ? 0 : 1;
    if (result.applies.answer === 'no') return result.compiled.enforcement === 'disabled' ? 7 : 6;
    return (
      2 +
      Number(result.applies.answer === 'unknown') +
      2 * Number(result.compiled.enforcement === 'reportOnly')
    );
  };
  const asIfOn = results.map((result) =>
    contribution(
      result.compiled.enforcement === 'reportOnly'
        ? { ...result, compiled: { ...result.compiled, enforcement: 'enabled' } }
        : result,
    ),
  );
  const withReportOnly = outcomeOf({
    best: Math.max(MET, ...asIfOn.map(({ best }) => best)),
    worst: Math.max(MET, ...asIfOn.map(({ worst }) => worst)),
  } as Demand);
  const applied = results.filter(
    ({ compiled, applies }) => compiled.enforcement === 'enabled' && applies.answer === 'yes',
  );
  return {
    outcome,
    headline: headlineOf(decision),
    withReportOnly: withReportOnly === outcome ? undefined : withReportOnly,
    session:
      outcome === 'blocked' ? [] : mergeSessionControls(applied.map(({ compiled }) => compiled.policy)),
    warnings: warningsFor(signIn, results.length),
    policies: results
      .toSorted((a, b) => rank(a) - rank(b))
      .map((result) => explainPolicy(result, signIn, deciding.has(result))),
    ...groundsOf(outcomeNotes(decision)),
  };
}
