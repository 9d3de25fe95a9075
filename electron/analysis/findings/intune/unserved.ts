import type { CompiledPolicy } from '../../../access/policy/policy';
import { PLATFORM_LABELS } from '../../../access/sign-in/scenario';
import type { Phrase } from '../../../tenant/directory';
import type { Tenant } from '../../../tenant/tenant';
import { listed } from '../../../words';
import { namesOf } from '../people/accounts';
import { membersBoundBy } from './bound-by';
import { appProtectionPolicies, compliancePolicies, type Platform, usersWithout } from './cover';

const POLICIES_OF_SORT = { compliance: compliancePolicies, 'app protection': appProtectionPolicies };

/** A line of evidence, where some whom the policy binds have no Intune policy for any of these platforms. */
export function unservedOn(
  platforms: readonly Platform[],
  policy: CompiledPolicy,
  sort: keyof typeof POLICIES_OF_SORT,
  tenant: Tenant,
): Phrase[] {
  const lists = platforms.map((platform) => POLICIES_OF_SORT[sort](tenant, platform));
  if (!lists.every((list) => list !== undefined)) return [];
  const names = listed(
    platforms.map((platform) => PLATFORM_LABELS[platform]),
    'or',
  );
  if (lists.flat().length === 0) return [[`No ${sort} policy is assigned for ${names}.`]];
  const users = usersWithout(lists.flat(), tenant).and(membersBoundBy(policy, tenant));
  return users.isEmpty()
    ? []
    : [[`No ${sort} policy for ${names} is assigned to `, ...namesOf(users, 'users', tenant), '.']];
}
