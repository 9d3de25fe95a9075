import { userReachOf } from '../../../access/bulk/reach';
import { isNamed, type Named, usersNamedBy } from '../../../access/policy/conditions/users';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { VerdictSet } from '../../../rules/verdict-set';
import type { Tenant } from '../../../tenant/tenant';
import { disabledUsers } from '../../../tenant/administrators';
import { eachPolicy } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';
import { namesOf } from './accounts';

/** The roles that a policy includes, each with those who hold it for a part of the tenant. */
function scopedHolders({ users }: CompiledPolicy, tenant: Tenant): { role: Named; holders: VerdictSet }[] {
  const roles = users.include.filter(isNamed).filter(({ kind }) => kind === 'role');
  return roles.flatMap((role) => {
    const scoped = tenant.roles.assignmentsOf(role.id).filter(({ scope }) => scope !== '/');
    if (scoped.length === 0) return [];
    const all = tenant.all('users');
    const inGroups = scoped
      .flatMap((one) => tenant.roles.groupBehind(one) ?? [])
      .map((group) => all.isIn(group));
    const direct = all.isOneOf(scoped.map(({ principalId }) => principalId));
    return { role, holders: inGroups.reduce((a, b) => a.or(b), direct) };
  });
}

function isInDoubt(policy: CompiledPolicy, tenant: Tenant): boolean {
  return scopedHolders(policy, tenant).some(({ holders }) => {
    const reached = userReachOf(tenant).reachedBy(policy.users);
    const excluded = usersNamedBy(policy.users.exclude, tenant);
    return !holders.and(reached.not()).and(excluded.not()).unknown.isEmpty();
  });
}

export const scopedRoleHolders: FindingKind = {
  title: 'A policy for a role misses its scoped holders',
  why: 'Conditional Access sees only tenant-wide role assignments. An admin of one administrative unit or one app is not included through the role.',
  when: 'An exported user holds, or is eligible for, an included role at a narrower scope, and the policy neither reaches them in another way nor excludes them.',
  bad: 'Require phishing-resistant MFA: User Administrator\nAnn is User Administrator of one administrative unit',
  better: 'Require phishing-resistant MFA: User Administrator, and the group Scoped admins',
  find: eachPolicy((policy, { tenant }) => {
    const scoped = scopedHolders(policy, tenant);
    if (scoped.length === 0) return undefined;
    const unreached = userReachOf(tenant).reachedBy(policy.users).no;
    const overlooked = unreached
      .and(usersNamedBy(policy.users.exclude, tenant).no)
      .minus(disabledUsers(tenant));
    const missed = scoped
      .map(({ role, holders }) => ({ role, rows: holders.yes.and(overlooked) }))
      .filter(({ rows }) => !rows.isEmpty());
    if (missed.length === 0) return undefined;
    return {
      severity: 'warning',
      message:
        'It includes roles that some people hold for only a part of the tenant, and it does not apply to those people.',
      evidence: missed.map(({ role, rows }) => [role.ref, ': ', ...namesOf(rows, 'users', tenant), '.']),
      fix: `Put them in a group, and include that too, once they can meet the policy. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
  notes: ({ tenant, applicable }) =>
    noteNaming(
      'The export cannot tell whether these policies reach those who hold a role for a part of the tenant',
      applicable.filter((policy) => isInDoubt(policy, tenant)).map(({ ref }) => ref.name),
    ),
};
