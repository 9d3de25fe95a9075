/** What every condition declares, and the one way in which a policy's includes and excludes are tested. */
import { remembered } from '../../../remembered';
import { and, type Answer, NO, not, or, unknown, type Verdict, YES } from '../../../rules/verdict';
import type { Phrase, Ref } from '../../../tenant/directory';
import type { Conditions } from '../../../tenant/policy';
import type { Tenant } from '../../../tenant/tenant';
import type { Evidence } from '../../explain/evidence';
import type { Missing } from '../../sign-in/missing';
import type { Scenario } from '../../sign-in/scenario';
import type { SignIn } from '../../sign-in/sign-in';
import type { ClassKey } from './class-key';

/** One thing that a policy includes or excludes: a group, an app, a location. Each condition has its own kinds. */
export interface Criterion {
  kind: string;
  /** Of the object that it names, if it names one. */
  id?: string;
  ref?: Ref;
  /** The id under which an admin can state the answer. Workbooks store it, so its spelling is fixed. */
  fact: string;
  label: Phrase;
  /** For one that stands for a list of choices, such as platforms: the label of each. */
  choices?: string[];
  /** The export lacks a part of it, so two that are written alike may differ. */
  lost?: boolean;
}

export type CommonCriterion = Criterion & ({ kind: 'anything' } | { kind: 'unreadable'; reason: string });

/** Any include is enough, and any exclude overrides it. */
export interface Selection<C extends Criterion = Criterion> {
  include: (C | CommonCriterion)[];
  exclude: (C | CommonCriterion)[];
}

/** Sorts inputs into classes, in each of which every policy has one verdict, with the same notes. */
export interface Classifier<Input> {
  classOf(input: Input, start: ClassKey): ClassKey;
}

/**
 * Sorts some of 32 policies, given as the bits of one word, by their class for an input. A class is a
 * small number, and a policy gives the same answer whenever it is in that class.
 */
export type SortPolicies = (
  word: number,
  policies: number,
  found: (inClass: number, word: number, policies: number) => void,
) => void;

/** For a condition on which the policies together tell too much apart: each has classes of its own. */
export interface ClassifierForEach<Input> {
  /** Undefined where the input is in no class. */
  classesOf(input: Input): SortPolicies | undefined;
  /** Finer classes, which hold for all policies. They serve sign-ins that are judged one at a time. */
  forAll: Classifier<Input>;
}

/** One sign-in, or a part of one, that stands for a class of them. */
export interface Example {
  scenario: Scenario;
  /** What it is. A place has a name for each location that it is in. */
  names: string[];
  /** It is how one signs in by default, such as without risk, so being limited to it is no limit. */
  isDefault?: boolean;
  /** It stands for all that no policy names. */
  isTheRest?: boolean;
  /** It stands for the classes that a limit has left out. */
  isUntried?: boolean;
  /** For a place: it is in a location that is not a country, such as an office. */
  isInRanges?: boolean;
  /** For a registered device: what each filter says of it, by the rule. */
  matches?: ReadonlyMap<string, Answer>;
  /** For a registered device. */
  state?: { label: string; isEnrolled: boolean; isCompliant: boolean; isHybrid: boolean };
}

/**
 * One condition of Conditional Access. The single verdict, the bulk path and the search over all
 * sign-ins know a condition by this alone.
 */
export interface Definition<C extends Criterion = Criterion, Input = unknown> {
  /** As the command line's JSON has it. */
  name: string;
  label: string;
  /** The admin center's heading, where that is longer than the label. */
  heading?: string;
  /** As in "only on Windows". */
  preposition?: string;

  /** The keys of a policy's `conditions` that belong to it. */
  policyKeys: readonly string[];
  /** Undefined where the policy does not use the condition. */
  selectionIn(conditions: Conditions, tenant: Tenant): Selection<C> | undefined;

  /** All that it reads of a sign-in: `test` sees no more. */
  inputOf(signIn: SignIn): Input;
  /** `resource` is set by `combine`, where the condition has one. */
  test(criterion: C, input: Input, tenant: Tenant, resource?: string): Verdict;
  /** For a condition that is tested on each of several resources. */
  combine?(input: Input, selects: (resource?: string) => Verdict): Verdict;

  /** It gets one selection for each policy. Left out where the input is one of a few words, each a class of its own. */
  classify?(
    selections: readonly Selection<C>[],
    tenant: Tenant,
  ): Classifier<Input> | ClassifierForEach<Input>;
  /** An example of each class, the most ordinary first. */
  examples(criteria: readonly C[], tenant: Tenant): Example[];
  /** Whether `wide` matches all that another criterion, `narrow`, does. */
  covers?(wide: C, narrow: C): boolean;

  /** For a criterion whose answer is unknown: the input that would settle it. Without one, the admin states the answer. */
  missing?(criterion: C, input: Input, tenant: Tenant): Missing | undefined;
  evidence?(criterion: C, input: Input, tenant: Tenant): Evidence[];
}

/** A condition as one policy has set it. */
export interface PolicyCondition<C extends Criterion = Criterion> extends Selection<C> {
  definition: Definition<C>;
}

/** For a condition that no input of a scenario bears on. */
export const ONE_EXAMPLE: Example[] = [{ scenario: {}, names: [], isDefault: true }];

export function anything(label: string): CommonCriterion {
  return { kind: 'anything', fact: 'everything', label: [label] };
}

export function unreadable(fact: string, label: string, reason: string): CommonCriterion {
  return { kind: 'unreadable', fact, label: [label], reason, lost: true };
}

export function isCommon(criterion: Criterion): criterion is CommonCriterion {
  return criterion.kind === 'anything' || criterion.kind === 'unreadable';
}

/** A name or placeholder that may mean one object here, and another where it is written again. */
export function isUnresolved(criterion: Criterion): boolean {
  return 'unresolved' in criterion && criterion.unresolved !== undefined;
}

/** What the selections name, on either side, each once. */
export function criteriaIn<C extends Criterion>(selections: readonly Selection<C>[]): C[] {
  const byFact = new Map<string, C>();
  for (const { include, exclude } of selections)
    for (const side of [include, exclude])
      for (const one of side) if (!isCommon(one)) byFact.set(one.fact, one);
  return [...byFact.values()];
}

const contents = new WeakMap<PolicyCondition, string>();

/** Equal for two conditions of one tenant only if they give every sign-in the same answer. */
export function contentOf(condition: PolicyCondition): string {
  const { definition, include, exclude } = condition;
  return remembered(contents, condition, () => JSON.stringify([definition.label, include, exclude]));
}

export function factOf(criterion: Criterion, resource?: string): string {
  return resource === undefined ? criterion.fact : `${criterion.fact}@${resource}`;
}

/** `input` is what the condition reads of the sign-in. */
export function verdictOf(
  definition: Definition,
  criterion: Criterion,
  signIn: SignIn,
  resource?: string,
  input = signIn.inputFor(definition),
): Verdict {
  const stated = signIn.scenario.facts && signIn.fact(factOf(criterion, resource));
  if (stated) return stated;
  if (isCommon(criterion)) return criterion.kind === 'anything' ? YES : unknown(criterion.reason);
  return definition.test(criterion, input, signIn.tenant, resource);
}

export function anyMatches(
  definition: Definition,
  criteria: readonly Criterion[],
  signIn: SignIn,
  resource?: string,
  input = signIn.inputFor(definition),
): Verdict {
  let any = NO;
  for (const criterion of criteria) {
    const verdict = verdictOf(definition, criterion, signIn, resource, input);
    // A "yes" that rests on nothing settles it.
    if (verdict === YES) return YES;
    if (verdict !== NO) any = or(any, verdict);
  }
  return any;
}

export function selects(
  { definition, include, exclude }: PolicyCondition,
  signIn: SignIn,
  resource?: string,
  input = signIn.inputFor(definition),
): Verdict {
  const included = anyMatches(definition, include, signIn, resource, input);
  return included === NO ? NO : and(included, not(anyMatches(definition, exclude, signIn, resource, input)));
}

export function conditionHolds(condition: PolicyCondition, signIn: SignIn): Verdict {
  const { definition } = condition;
  const input = signIn.inputFor(definition);
  return definition.combine
    ? definition.combine(input, (resource) => selects(condition, signIn, resource, input))
    : selects(condition, signIn, undefined, input);
}

/** Whether `wide` is known to match all that `narrow` does. */
export function covers(definition: Definition, wide: Criterion, narrow: Criterion): boolean {
  if (wide.kind === 'anything') return true;
  if (wide.lost || isCommon(narrow)) return false;
  return wide.fact === narrow.fact || (definition.covers?.(wide, narrow) ?? false);
}
