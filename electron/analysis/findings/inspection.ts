import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Tenant } from '../../tenant/tenant';
import { BypassSearch } from './bypass';
import { type FilteredPolicy, filteredPolicies } from './device-filters/filtered-policies';
import { emptyConditionOf } from './policies/coverage';
import { type StoredRule, storedRules } from './rules/stored-rules';

export type OnProgress = (done: number, total: number, label: string) => void;

/** What the checks read. Whatever several of them need is worked out here, once. */
export interface Inspection {
  tenant: Tenant;
  policies: readonly CompiledPolicy[];
  /** All but those that can never apply. */
  applicable: CompiledPolicy[];
  rules: StoredRule[];
  filtered: FilteredPolicy[];
  bypasses: BypassSearch;
  /** The ids under which exclusions and emergency accounts are marked. */
  marks: readonly string[];
}

export function inspect(
  { tenant, policies }: PolicySet,
  marks: readonly string[],
  onProgress: OnProgress,
): Inspection {
  const rules = storedRules(tenant, policies, (done, total) => onProgress(done, total, 'Checking rules'));
  const bypasses = new BypassSearch(tenant, policies);
  onProgress(0, policies.length, 'Checking policies');
  const applicable = policies.filter((policy) => !emptyConditionOf(policy, tenant.now));
  return {
    tenant,
    policies,
    applicable,
    rules,
    bypasses,
    marks,
    filtered: filteredPolicies(rules, bypasses, tenant.now),
  };
}
