/** Where, and of whom, a Conditional Access policy asks for something that Intune must provide. */
import { userReachOf } from '../../../access/bulk/reach';
import { selectionsOf } from '../../../access/policy/conditions';
import { PLATFORM } from '../../../access/policy/conditions/choices';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { Bitset } from '../../../table/bitset';
import { disabledUsers } from '../../../tenant/administrators';
import type { Tenant } from '../../../tenant/tenant';
import { members } from '../people/accounts';
import { admits } from '../policies/reach';
import type { Platform } from './cover';

/** Guests are left out: their devices are managed at home. */
export function membersBoundBy(policy: CompiledPolicy, tenant: Tenant): Bitset {
  return userReachOf(tenant).reachedBy(policy.users).yes.and(members(tenant)).minus(disabledUsers(tenant));
}

export function mayBindMembers({ users }: CompiledPolicy): boolean {
  return users.include.some(({ kind }) => ['allUsers', 'user', 'group', 'role'].includes(kind));
}

/**
 * The sets of platforms of which each needs an Intune policy. A platform that the policy names is a set
 * of its own. A policy for any platform does not say which are in use, so one of them is enough.
 */
export function platformsBoundBy(
  policy: CompiledPolicy,
  among: readonly Platform[],
  tenant: Tenant,
): Platform[][] {
  const reached = among.filter((platform) => admits(policy, PLATFORM, { platform }, tenant) === 'yes');
  const namesThem = selectionsOf([policy], PLATFORM).some(({ include }) =>
    include.every(({ kind }) => kind === 'oneOf'),
  );
  if (namesThem) return reached.map((platform) => [platform]);
  return reached.length > 0 ? [reached] : [];
}
