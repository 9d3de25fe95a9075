/** One policy, read into typed conditions and controls. */
import { and, NO, unknown, type Verdict, YES } from '../../rules/verdict';
import type { Ref } from '../../tenant/directory';
import { REPORT_ONLY } from '../../tenant/policy';
import type { Policy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import type { SignIn } from '../sign-in/sign-in';
import { conditionsOf, type PolicyConditions } from './conditions';
import { conditionHolds, type PolicyCondition } from './conditions/condition';
import { type Grant, grantOf } from './controls';

export type Enforcement = 'enabled' | 'reportOnly' | 'disabled' | 'unknown';

export interface CompiledPolicy extends PolicyConditions {
  policy: Policy;
  ref: Ref;
  enforcement: Enforcement;
  grant: Grant;
}

const ENFORCEMENT = new Map<string | undefined, Enforcement>([
  ['enabled', 'enabled'],
  ['disabled', 'disabled'],
  [REPORT_ONLY, 'reportOnly'],
]);

export function compilePolicy(policy: Policy, tenant: Tenant): CompiledPolicy {
  const isExported = tenant.directory.indexOf('policies', policy.key) !== undefined;
  const { conditions, users, target } = conditionsOf(policy, tenant);
  return {
    policy,
    ref: { kind: isExported ? 'policies' : undefined, key: policy.key, name: policy.displayName },
    enforcement: ENFORCEMENT.get(policy.state) ?? 'unknown',
    conditions,
    users,
    target,
    grant: grantOf(policy, tenant),
  };
}

/** Disabled or report-only. A policy whose state is not known may be on. */
export function isOff({ enforcement }: Pick<CompiledPolicy, 'enforcement'>): boolean {
  return enforcement === 'reportOnly' || enforcement === 'disabled';
}

/** `index` is the condition's place in its policy. */
export type ConditionTest = (condition: PolicyCondition, signIn: SignIn, index: number) => Verdict;

/** Whether all its conditions hold. A disabled policy applies to nothing, and one of unknown state may be disabled. */
export function appliesTo(
  { enforcement, conditions, policy }: CompiledPolicy,
  signIn: SignIn,
  holds: ConditionTest = conditionHolds,
): Verdict {
  if (enforcement === 'disabled') return NO;
  let all = YES;
  // A plain "no" settles it. The first condition, on who signs in, costs the most and so waits until last.
  for (let index = conditions.length - 1; index >= 0; index--) {
    const verdict = holds(conditions[index]!, signIn, index);
    if (verdict === YES) continue;
    if (verdict.answer === 'no' && verdict.notes.length === 0) return NO;
    all = and(verdict, all);
  }
  if (enforcement !== 'unknown') return all;
  const state = policy.state ?? 'not exported';
  return and(
    all,
    unknown(`It is not known whether "${policy.displayName}" is enforced: its state is ${state}.`),
  );
}
