/** Turns a decision into an explanation that leads with the answer and ends at facts in the export. */
import { type Answer, type Grounds, groundsOf } from '../../rules/verdict';
import { KNOWN_APPS } from '../../tenant/catalogue';
import type { Phrase, Ref } from '../../tenant/directory';
import { listed } from '../../words';
import { criteriaOf } from '../policy/conditions';
import { IDENTITY } from '../policy/conditions/identity';
import { type Control, isBlock } from '../policy/controls';
import { demandOfControl } from '../policy/demand';
import { allOf, type KnownOutcome, type Outcome, outcomeAt, outcomeOf } from '../policy/outcome';
import type { Enforcement } from '../policy/policy';
import {
  contributionIfOn,
  decidingResults,
  type Decision,
  outcomeNotes,
  type PolicyResult,
} from '../policy/policy-set';
import { type MergedControl, mergeSessionControls } from '../policy/session';
import type { SignIn } from '../sign-in/sign-in';
import { type ConditionAccount, explainCondition } from './condition-account';
import { effectText } from './describe-policy';
import { headlineOf, rangeText } from './headline';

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
  /** The two differ where the outcome is unknown. */
  range: { best: KnownOutcome; worst: KnownOutcome };
  headline: Phrase;
  /** The outcome if the report-only policies were on, where that differs. */
  withReportOnly?: Outcome;
  /** The same in words, such as "challenged or blocked". */
  withReportOnlyText?: string;
  session: MergedControl[];
  warnings: string[];
  /** The deciding policies first, then the others that apply or may apply, then the rest. */
  policies: PolicyAccount[];
}

const MOST_GROUPS = 2048;

const CONTROL_STATUS: Record<Outcome, ControlStatus> = {
  granted: 'met',
  challenged: 'prompt',
  blocked: 'cannot be met',
  unknown: 'unknown',
};

function explainControl(control: Control, signIn: SignIn): ControlAccount {
  const demand = demandOfControl(control, signIn);
  const { because, fact, notes } = demand;
  return {
    label: control.label,
    status: CONTROL_STATUS[outcomeOf(demand)],
    because,
    fact,
    ...groundsOf(notes),
  };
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
    controls: isBlock(compiled.grant)
      ? []
      : compiled.grant.controls.map((control) => explainControl(control, signIn)),
    ...groundsOf(applies.notes),
  };
}

/** A persona is in no group but those given, which is true only if the export has every nesting. */
function personaWarning({ signIn: { tenant, scenario, principal }, results }: Decision): string | undefined {
  if (!principal.isPersona || !scenario.memberOf?.length) return undefined;
  const mayReachIt = criteriaOf(
    results.map(({ compiled }) => compiled),
    IDENTITY,
  ).some((one) => {
    if (one.kind === 'role') return !tenant.roles.areAllHoldersKnown(one.id);
    const group = one.kind === 'group' ? tenant.groups.node(one.id) : undefined;
    return (
      group !== undefined && !tenant.groups.isNestingKnown(group) && principal.isIn(group).answer === 'no'
    );
  });
  return mayReachIt
    ? "The export lacks some member lists or role assignments. The persona's groups are taken to be nested in no other, and to hold no role."
    : undefined;
}

function warningsFor(decision: Decision): string[] {
  const { tenant, scenario, principal, deviceWithheld } = decision.signIn;
  const mayHaveTooMany = tenant.snapshot.groups.size + (scenario.memberOf?.length ?? 0) > MOST_GROUPS;
  const groups = principal.identity === 'user' && mayHaveTooMany ? principal.member.allGroups().length : 0;
  const later = (scenario.apps ?? [])
    .flatMap((app) => KNOWN_APPS.get(app.toLowerCase())?.needsLater ?? [])
    .map((app) => tenant.directory.app(app).name);
  return [
    decision.results.length === 0 &&
      !decision.missingPolicies &&
      'There are no Conditional Access policies to judge it by.',
    groups > MOST_GROUPS &&
      `This user is in ${groups.toLocaleString('en-US')} groups. Past 2,048, Conditional Access may block access whatever the policies say.`,
    principal.fields('accountEnabled') === 'false' &&
      'This account is disabled, so it cannot sign in at all.',
    deviceWithheld,
    personaWarning(decision),
    later.length > 0 && `Policies on ${listed(later)} are met later, when the app reaches for them.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Each test puts a policy ahead of those that only pass a later one. */
function inOrderOfInterest(
  results: readonly PolicyResult[],
  deciding: ReadonlySet<PolicyResult>,
): PolicyResult[] {
  const tests: ((result: PolicyResult) => boolean)[] = [
    (result) => deciding.has(result) && isBlock(result.compiled.grant),
    (result) => deciding.has(result),
    ({ applies, compiled }) => applies.answer === 'yes' && compiled.enforcement !== 'reportOnly',
    ({ applies, compiled }) => applies.answer === 'unknown' && compiled.enforcement !== 'reportOnly',
    ({ applies }) => applies.answer === 'yes',
    ({ applies }) => applies.answer === 'unknown',
    ({ compiled }) => compiled.enforcement !== 'disabled',
  ];
  return [...new Set([...tests.flatMap((test) => results.filter(test)), ...results])];
}

export function explainDecision(decision: Decision): Account {
  const { signIn, results, range } = decision;
  const outcome = outcomeOf(range);
  const deciding = new Set(decidingResults(decision));
  const rangeIfOn = allOf([range, ...results.map(contributionIfOn)]);
  const differsIfOn = outcomeOf(rangeIfOn) !== outcome;
  const applied = results.filter(
    ({ compiled, applies }) => compiled.enforcement === 'enabled' && applies.answer === 'yes',
  );
  return {
    outcome,
    range: { best: outcomeAt(range.best), worst: outcomeAt(range.worst) },
    headline: headlineOf(decision),
    withReportOnly: differsIfOn ? outcomeOf(rangeIfOn) : undefined,
    withReportOnlyText: differsIfOn ? rangeText(rangeIfOn) : undefined,
    session:
      outcome === 'blocked' ? [] : mergeSessionControls(applied.map(({ compiled }) => compiled.policy)),
    warnings: warningsFor(decision),
    policies: inOrderOfInterest(results, deciding).map((result) =>
      explainPolicy(result, signIn, deciding.has(result)),
    ),
    ...groundsOf(outcomeNotes(decision)),
  };
}
