import { fold, type Row } from '../../table/cell';
import { BUILT_IN_ROLES, isGuid } from '../../tenant/catalogue';
import type { Details, Role, RoleAssignment } from '../../tenant/snapshot';
import type { Gathered } from './gathered';
import { type LinkedList, type LinkedMember, linkMember } from './members';

/** Takes the assignments' principals in as members, and returns a function to call once rows have their keys. */
export function linkRoles(
  gathered: Gathered,
  lists: ReadonlyMap<string, LinkedList>,
): (
  keyOf: (row: Row) => string,
) => Pick<Details, 'roles' | 'roleAssignments'> & { allRoleHoldersKnown: boolean } {
  const roles = new Map<string, Role>();
  const templateIds = new Map(
    [...BUILT_IN_ROLES].flatMap(
      ([id, name]) =>
        [
          [id, id],
          [fold(name), id],
        ] as const,
    ),
  );
  for (const { id, ownId, displayName, builtIn, source } of gathered.roles) {
    const key = id ?? displayName;
    if (!roles.has(key)) roles.set(key, { key, id, displayName, builtIn, source });
    for (const alias of [key, ownId, displayName]) if (alias) templateIds.set(fold(alias), key);
  }

  let unresolved = false;
  const roleOf = (written: string, source: string): Role => {
    const key = templateIds.get(fold(written)) ?? written;
    if (!roles.has(key)) {
      const builtInName = BUILT_IN_ROLES.get(key);
      roles.set(key, {
        key,
        id: isGuid(key) ? key : undefined,
        displayName: builtInName ?? written,
        builtIn: builtInName ? true : undefined,
        source,
      });
      // It may be a built-in role under its tenant-specific id or a translated name.
      if (!builtInName)
        gathered.problem(
          source,
          `The role "${written}" is not a known built-in role and is not defined in the export. Export the role definitions too.`,
        );
      unresolved ||= !builtInName;
    }
    return roles.get(key)!;
  };

  const pending: (Omit<RoleAssignment, 'principalId'> & { member: LinkedMember })[] = [];
  for (const [written, { members, partial, file }] of lists) {
    const role = roleOf(written, file);
    role.holdersKnown = !partial;
    for (const member of members)
      pending.push({ roleId: role.key, member, scope: '/', eligible: false, source: file });
  }
  for (const {
    role,
    principalId,
    principalType,
    userPrincipalName,
    displayName,
    scope,
    eligible,
    source,
  } of gathered.roleAssignments) {
    const upn = userPrincipalName?.includes('@') ? userPrincipalName : undefined;
    const member = linkMember(gathered, {
      kind: principalType ?? (upn ? 'users' : undefined),
      row: { id: principalId, userPrincipalName: upn, displayName, source },
    });
    pending.push({ roleId: roleOf(role, source).key, member, scope, eligible, source });
  }

  // Graph lists a directoryRole for every role that was ever assigned, so the members of all of them are all holders.
  const activated = gathered.roles.filter((role) => role.activated);
  const everyActivatedRole =
    gathered.memberLists.some((list) => list.filePerMember && list.parentKind === 'roles') ||
    (activated.length > 0 &&
      gathered.paging.get('roles')?.finished === true &&
      activated.every((role) => roles.get(role.id!)?.holdersKnown));
  const assignmentList =
    gathered.isComplete('roleAssignments') &&
    (gathered.roleAssignments.length === 0 || gathered.roleAssignments.some(({ eligible }) => !eligible));

  return (keyOf) => {
    const assignments = pending.flatMap(({ member, ...rest }): RoleAssignment[] => {
      const principalId = member.row ? keyOf(member.row) : member.id;
      return principalId ? [{ ...rest, principalId, principalType: member.kind }] : [];
    });
    const distinct = new Map(
      assignments.map((one) => [fold([one.roleId, one.principalId, one.scope, one.eligible].join()), one]),
    );
    return {
      roles: [...roles.values()],
      roleAssignments: [...distinct.values()],
      allRoleHoldersKnown: (assignmentList || everyActivatedRole) && !unresolved,
    };
  };
}
