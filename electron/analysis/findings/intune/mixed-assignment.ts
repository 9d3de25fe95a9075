import { excludesFrom, isSoftDeleted } from '../../../intune/targets';
import { kindOfMembers } from '../../../tenant/group-contents';
import type { MemberKind } from '../../../tenant/identifiers';
import type { Assignment } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import type { ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';

/** Undefined where the export cannot tell, or the group has both. */
function kindOf({ target, groupId }: Assignment, tenant: Tenant): MemberKind | undefined {
  if (groupId) return kindOfMembers(tenant, groupId);
  return target === 'allUsers' ? 'users' : target === 'allDevices' ? 'devices' : undefined;
}

export const mixedAssignment: FindingKind = {
  title: 'User and device groups are mixed',
  why: 'Intune does not relate users to devices when it excludes, so the exclusion does not keep them out.',
  when: 'One kind of group is included and only the other kind is excluded. The export must have the rule or all members of both.',
  bad: 'Included: all users\nExcluded: Kiosk devices',
  better: 'Included: all users, with a filter that excludes the kiosks',
  find: ({ tenant, tenant: { snapshot, directory } }) =>
    snapshot.intunePolicies.flatMap(({ assignments = [] }, index) =>
      assignments.flatMap((exclusion): ObjectIssue | [] => {
        if (!exclusion.exclude || !exclusion.groupId) return [];
        const excluded = kindOf(exclusion, tenant);
        const included = excluded === 'users' ? 'devices' : 'users';
        const inclusions = assignments.filter(
          (one) => !one.exclude && one.target !== 'other' && excludesFrom(exclusion, one),
        );
        const inclusion = excluded && inclusions.find((one) => kindOf(one, tenant) === included);
        if (!inclusion) return [];
        const group = directory.ref('groups', exclusion.groupId);
        const whom = inclusion.groupId ? directory.ref('groups', inclusion.groupId) : `all ${included}`;
        return {
          severity: 'warning',
          subject: directory.refAt('intunePolicies', index),
          detail: group.key,
          message: `It is assigned to ${included}, and excludes a group of ${excluded}.`,
          evidence: [['Includes ', whom, ', and excludes ', group, '.']],
          fix:
            included === 'users'
              ? 'Exclude the devices with a filter.'
              : "Exclude a group of those users' devices.",
        };
      }),
    ),
  notes({ tenant, tenant: { snapshot, groups } }) {
    const isUnlisted = ({ groupId }: Assignment): boolean =>
      !!groupId && !isSoftDeleted(tenant, groupId) && !groups.isNestingKnown(groups.node(groupId));
    const isOpen = (assignments: readonly Assignment[]): boolean =>
      (assignments.length > 1 && assignments.some(({ target }) => target === 'other')) ||
      (assignments.some(({ exclude }) => exclude) && assignments.some(isUnlisted));
    const names = snapshot.intunePolicies
      .filter(({ assignments = [] }) => isOpen(assignments))
      .map(({ displayName }) => displayName);
    return noteNaming('Not checked for mixing users and devices, for want of a target or its members', names);
  },
};
