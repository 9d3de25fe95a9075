import { BUILT_IN_ROLES } from '../../electron/tenant/catalogue';
import type { GraphObject } from './directory';
import { idOf, Random, STREAM, times } from './random';
import { groupRules } from './rules';
import type { Size } from './sizes';

export const ROLES = [...BUILT_IN_ROLES.keys()].slice(0, 30);

/** The dynamic groups come first, in the order of their rules. An assigned group may hold any group before it. */
export function groups(size: Size): GraphObject[] {
  const dynamic = groupRules(size.dynamicGroups).map(({ text }, index) => ({
    id: idOf('group', index),
    displayName: `Dynamic ${index}`,
    groupTypes: ['DynamicMembership'],
    securityEnabled: true,
    membershipRule: text,
    membershipRuleProcessingState: 'On',
  }));
  const assigned = times(size.assignedGroups, (position) => {
    const index = size.dynamicGroups + position;
    const random = new Random(STREAM.group, index);
    const member = (kind: 'user' | 'group', of: number): GraphObject => ({
      '@odata.type': `#microsoft.graph.${kind}`,
      id: idOf(kind, of),
    });
    const nested = (): number =>
      random.chance(0.7) ? index - 1 - random.below(position) : random.below(index);
    return {
      id: idOf('group', index),
      displayName: `Assigned ${position}`,
      groupTypes: [],
      securityEnabled: true,
      membershipRule: null,
      members: [
        ...times(Math.floor(300 ** random.fraction()), () => member('user', random.below(size.users))),
        ...times(random.chance(0.35) ? 1 + random.below(3) : 0, () => member('group', nested())),
      ],
    };
  });
  return [...dynamic, ...assigned];
}

export function assignedGroupId(random: Random, size: Size): string {
  return idOf('group', size.dynamicGroups + random.below(size.assignedGroups));
}

export function roleAssignments(size: Size): GraphObject[] {
  const random = new Random(STREAM.role);
  return times(300, (index) => ({
    id: idOf('role', index),
    roleDefinitionId: random.skewed(ROLES),
    principalId: random.chance(0.9) ? idOf('user', random.below(size.users)) : assignedGroupId(random, size),
    directoryScopeId: '/',
  }));
}
