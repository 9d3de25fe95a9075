import type { DialectId } from '../../../rules/dialects/types';
import type { Explanation } from '../../../rules/explain';
import { and, not, NO, or, unknown, type Verdict, YES } from '../../../rules/verdict';
import type { Phrase } from '../../../tenant/directory';
import type { Conditions } from '../../../tenant/policy';
import type { Tenant } from '../../../tenant/tenant';
import type { SignIn } from '../../sign-in/sign-in';

/** A fact behind a verdict: a sentence, and perhaps a rule unfolded on the object. */
export interface Evidence {
  text: Phrase;
  rule?: { dialect: DialectId; text: string; explanation: Explanation };
}

/** One thing that a policy includes or excludes: a group, an app, a location. */
export interface Criterion {
  /** The same in every policy that names the thing. An admin settles an unknown under this id. */
  id: string;
  label: Phrase;
  /** `audience` is the app in question, for the criteria that are about the target. */
  test(signIn: SignIn, audience?: string): Verdict;
  evidence?(signIn: SignIn, audience?: string): Evidence[];
}

export type ConditionName =
  | 'identity'
  | 'target'
  | 'client'
  | 'platform'
  | 'location'
  | 'device'
  | 'flow'
  | 'signInRisk'
  | 'userRisk'
  | 'insiderRisk'
  | 'workloadRisk'
  | 'agentRisk'
  | 'other';

/** Any include is enough, and any exclude overrides it. */
export interface Selection {
  include: Criterion[];
  exclude: Criterion[];
}

export interface PolicyCondition extends Selection {
  module: ConditionModule;
}

/** One condition of Conditional Access. */
export interface ConditionModule {
  name: ConditionName;
  label: string;
  /** The keys of `conditions` that it reads. */
  keys: readonly string[];
  /** Undefined where the policy does not use the condition. */
  read(conditions: Conditions, tenant: Tenant): Selection | undefined;
  /** Replaces the plain test of includes and excludes. */
  holds?(selection: Selection, signIn: SignIn): Verdict;
}

export const EVERYTHING: Criterion = { id: 'everything', label: ['any'], test: () => YES };

export function everything(label: string): Criterion {
  return { ...EVERYTHING, label: [label] };
}

export function undecidable(id: string, label: string, reason: string): Criterion {
  const verdict = unknown(reason);
  return { id, label: [label], test: () => verdict };
}

export function factId(criterion: Criterion, audience?: string): string {
  return audience === undefined ? criterion.id : `${criterion.id}@${audience}`;
}

export function verdictOf(criterion: Criterion, signIn: SignIn, audience?: string): Verdict {
  return (
    (signIn.scenario.facts && signIn.fact(factId(criterion, audience))) ?? criterion.test(signIn, audience)
  );
}

export function selects({ include, exclude }: Selection, signIn: SignIn, audience?: string): Verdict {
  const any = (criteria: readonly Criterion[]): Verdict =>
    criteria.reduce((verdict, criterion) => or(verdict, verdictOf(criterion, signIn, audience)), NO);
  return and(any(include), not(any(exclude)));
}

export function conditionHolds(condition: PolicyCondition, signIn: SignIn): Verdict {
  return (condition.module.holds ?? selects)(condition, signIn);
}
