import type { Assignment } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { intentOf } from '../../intune/reach';
import type { Finding } from './finding';

/** Undefined where the export cannot tell, or the group has both. */
function kindOf(
  { groups, directory }: Tenant,
  { target, groupId }: Assignment,
): 'users' | 'devices' | undefined {
  if (target !== 'group')
    return target === 'allUsers' ? 'users' : target === 'allDevices' ? 'devices' : undefined;
  const kinds = new Set(
    groups.reachable(groups.node(groupId!)).flatMap(({ node }) => {
      if (typeof node === 'string') return [undefined];
      if (groups.rule(node)?.expression) return [groups.kindOf(node)];
      return groups.listState(node) === 'complete'
        ? groups.listedMembers(node).map((key) => directory.principal(key).kind)
        : [undefined];
    }),
  );
  const [kind] = kinds;
  return kinds.size === 1 && (kind === 'users' || kind === 'devices') ? kind : undefined;
}

export function mixedAssignments(tenant: Tenant): Finding[] {
  const { directory, snapshot } = tenant;
  return snapshot.intunePolicies.flatMap(({ assignments = [] }, index) =>
    assignments
      .filter(({ exclude, groupId }) => exclude && groupId)
      .flatMap((exclusion): Finding | [] => {
        const excluded = kindOf(tenant, exclusion);
        const other = excluded === 'users' ? 'devices' : 'users';
        const include =
          excluded &&
          assignments.find(
            (one) =>
              !one.exclude &&
              (!intentOf(exclusion) || intentOf(one) === intentOf(exclusion)) &&
              kindOf(tenant, one) === other,
          );
        if (!include) return [];
        const group = directory.ref('groups', exclusion.groupId!);
        return {
          code: 'mixed-assignment',
          severity: 'warning',
          subject: directory.refAt('intunePolicies', index),
          detail: group.key,
          message: `It is assigned to ${other}, and excludes a group of ${excluded}.`,
          evidence: [
            [
              'Includes ',
              include.groupId ? directory.ref('groups', include.groupId) : `all ${other}`,
              ', and excludes ',
              group,
              '.',
            ],
          ],
          fix:
            other === 'users'
              ? 'Exclude the devices with a filter.'
              : 'Exclude a group of devices, or assign it to users.',
        };
      }),
  );
}

export function unusedFilters({ snapshot: { intunePolicies, filters }, directory }: Tenant): Finding[] {
  if (intunePolicies.length === 0 || intunePolicies.some(({ assignments }) => !assignments)) return [];
  const used = new Set(
    intunePolicies.flatMap(({ assignments }) =>
      assignments!.map(({ filterId }) => filterId && directory.indexOf('filters', filterId)),
    ),
  );
  return filters.flatMap((_, index): Finding | [] =>
    used.has(index)
      ? []
      : {
          code: 'unused-filter',
          severity: 'info',
          subject: directory.refAt('filters', index),
          message: 'No exported assignment uses it.',
          evidence: [],
          fix: 'Check its associated assignments in Intune, then delete it.',
        },
  );
}
