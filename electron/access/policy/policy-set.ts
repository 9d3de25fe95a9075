import { every, NO, type Note, type Verdict } from '../../rules/verdict';
import type { Ref } from '../../tenant/directory';
import type { Policy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { conditionsOf } from './conditions';
import { conditionHolds, type PolicyCondition } from './conditions/condition';
import { type Demand, demandOf, type Grant, grantOf, type Level, MET } from './grant';
import type { Scenario } from '../sign-in/scenario';
import { SignIn } from '../sign-in/sign-in';

export type Outcome = 'granted' | 'challenged' | 'blocked' | 'unknown';

export type Enforcement = 'enabled' | 'reportOnly' | 'disabled' | 'unknown';

export interface CompiledPolicy {
  policy: Policy;
  ref: Ref;
  enforcement: Enforcement;
  conditions: PolicyCondition[];
  grant: Grant;
}

export interface PolicyResult {
  compiled: CompiledPolicy;
  /** Whether its conditions hold. "No" for a disabled policy. */
  applies: Verdict;
  /** What it asks if it applies. */
  demand: Demand;
}

export interface Decision {
  signIn: SignIn;
  outcome: Outcome;
  best: Level;
  worst: Level;
  results: PolicyResult[];
}

export const OUTCOMES = ['granted', 'challenged', 'blocked'] as const;

const ENFORCEMENT = new Map<string | undefined, Enforcement>([
  ['enabled', 'enabled'],
  ['disabled', 'disabled'],
  ['enabledForReportingButNotEnforced', 'reportOnly'],
]);

export function compilePolicy(policy: Policy, tenant: Tenant): CompiledPolicy {
  return {
    policy,
    ref: {
      kind: tenant.directory.indexOf('policies', policy.key) === undefined ? undefined : 'policies',
      key: policy.key,
      name: policy.displayName,
    },
    enforcement: ENFORCEMENT.get(policy.state) ?? 'unknown',
    conditions: conditionsOf(policy, tenant),
    grant: grantOf(policy, tenant),
  };
}

export function appliesTo({ enforcement, conditions }: CompiledPolicy, signIn: SignIn): Verdict {
  if (enforcement === 'disabled') return NO;
  const verdicts: Verdict[] = [];
  // A plain "no" settles it. The first condition, on who signs in, costs the most and so waits until last.
  for (const condition of conditions.toReversed()) {
    const verdict = conditionHolds(condition, signIn);
    if (verdict.answer === 'no' && verdict.notes.length === 0) return NO;
    verdicts.unshift(verdict);
  }
  return every(verdicts);
}

/** Tells what each policy demands of a sign-in, working it out once for controls that are written alike. */
export function demandsOfAll(policies: readonly CompiledPolicy[]): (signIn: SignIn) => Demand[] {
  const written = policies.map(({ policy }) => JSON.stringify([policy.grantControls, policy.lost]));
  const firstAlike = written.map((controls) => written.indexOf(controls));
  return (signIn) => {
    const demands: Demand[] = [];
    return policies.map(
      ({ grant }, position) => (demands[firstAlike[position]!] ??= demandOf(grant, signIn)),
    );
  };
}

/** The least and the most that one policy adds to the outcome. */
export function contribution({ compiled: { enforcement }, applies, demand }: PolicyResult): {
  best: Level;
  worst: Level;
} {
  if (applies.answer === 'no' || enforcement === 'reportOnly') return { best: MET, worst: MET };
  return {
    best: applies.answer === 'yes' && enforcement === 'enabled' ? demand.best : MET,
    worst: demand.worst,
  };
}

/** The policies that set the outcome or, where it is unknown, that leave it open. */
export function decidingResults({ results, best, worst }: Decision): PolicyResult[] {
  return results.filter((result) =>
    best === worst ? best > MET && contribution(result).best === best : contribution(result).worst > best,
  );
}

/** The assumptions that the outcome rests on or, where it is unknown, the reasons. */
export function outcomeNotes(decision: Decision): Note[] {
  const { results, best } = decision;
  const deciding = decidingResults(decision).map(({ compiled, applies, demand }) => [
    ...applies.notes,
    ...demand.notes,
    ...(compiled.enforcement === 'unknown'
      ? [
          `It is not known whether "${compiled.ref.name}" is enforced: its state is ${compiled.policy.state ?? 'not exported'}.`,
        ]
      : []),
  ]);
  const sufficient = decision.outcome !== 'unknown' && deciding.some((notes) => notes.length === 0);
  // A stricter policy that stays out only by an assumption also decides.
  const spared = results.filter(
    ({ compiled, applies, demand }) =>
      compiled.enforcement === 'enabled' && applies.answer === 'no' && demand.worst > best,
  );
  return [
    ...new Set([...(sufficient ? [] : deciding.flat()), ...spared.flatMap(({ applies }) => applies.notes)]),
  ];
}

/** The Conditional Access policies of a tenant, ready to judge sign-ins. */
export class PolicySet {
  readonly policies: CompiledPolicy[];

  /** A draft replaces the policy with its key, or joins the others. The snapshot is not touched. */
  constructor(
    readonly tenant: Tenant,
    drafts: readonly Policy[] = [],
  ) {
    const byKey = new Map([...tenant.snapshot.policies, ...drafts].map((policy) => [policy.key, policy]));
    this.policies = [...byKey.values()].map((policy) => compilePolicy(policy, tenant));
  }

  decide(scenario: Scenario): Decision {
    const signIn = new SignIn(this.tenant, scenario);
    const results = this.policies.map((compiled) => ({
      compiled,
      applies: appliesTo(compiled, signIn),
      demand: demandOf(compiled.grant, signIn),
    }));
    const parts = results.map(contribution);
    const best = Math.max(MET, ...parts.map((part) => part.best)) as Level;
    const worst = Math.max(MET, ...parts.map((part) => part.worst)) as Level;
    return { signIn, outcome: best === worst ? OUTCOMES[best] : 'unknown', best, worst, results };
  }
}

const plainSets = new WeakMap<Tenant, PolicySet>();

export function policySetOf(tenant: Tenant): PolicySet {
  let set = plainSets.get(tenant);
  if (!set) plainSets.set(tenant, (set = new PolicySet(tenant)));
  return set;
}
