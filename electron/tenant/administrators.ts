/** Who could run the tenant, by what the export shows. */
import { Bitset } from '../table/bitset';
import { GLOBAL_ADMINISTRATOR } from './catalogue';
import type { Tenant } from './tenant';

export function disabledUsers({ snapshot: { users } }: Tenant): Bitset {
  return Bitset.of(users.size, users.find('accountEnabled', 'false'));
}

/** The users who are not known to lack the role. One who is only eligible counts as lacking it. */
export function possibleGlobalAdministrators(tenant: Tenant): Bitset {
  return tenant.all('users').holdsRole(GLOBAL_ADMINISTRATOR).no.not();
}

/** The users who are eligible for a role, or have it only in part, as well as those who hold it. */
export function usersAssigned(roleId: string, tenant: Tenant): Bitset {
  const users = tenant.all('users');
  const assigned = tenant.roles.assignmentsOf(roleId).map((assignment) => {
    const group = tenant.roles.groupBehind(assignment);
    return group === undefined ? users.isOneOf([assignment.principalId]) : users.isIn(group);
  });
  return assigned.reduce((all, { yes }) => all.or(yes), new Bitset(tenant.snapshot.users.size));
}
