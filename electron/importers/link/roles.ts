import { fold, type Row } from '../../table/cell';
import { BUILT_IN_ROLES, isGuid } from '../../tenant/catalogue';
import { builtInRoleNamed } from '../../tenant/role-names';
import type { Completeness, Details, Role, RoleAssignment } from '../../tenant/snapshot';
import { judgeCollection } from './completeness';
import type { Gathered } from './gathered';
import { type LinkedList, type LinkedMember, linkMember } from './members';
import { findCut } from './paging';

interface LinkedRoles {
  roles: Role[];
  /** How many of all the roles' holders are known. */
  holders: Completeness;
  /** To call once rows have their keys. */
  assignments(keyOf: (row: Row) => string): Details['roleAssignments'];
}

/** Takes the assignments' principals in as members. */
export function linkRoles(gathered: Gathered, lists: ReadonlyMap<string, LinkedList>): LinkedRoles {
  const roles = new Map<string, Role>();
  const templateIds = new Map<string, string>();
  for (const id of BUILT_IN_ROLES.keys()) templateIds.set(id, id);
  for (const { id, ownId, displayName, builtIn, source } of gathered.roles) {
    const key = id ?? displayName;
    if (!roles.has(key)) roles.set(key, { key, id, displayName, builtIn, source });
    for (const alias of [key, ownId, displayName]) if (alias) templateIds.set(fold(alias), key);
  }

  let unresolved = false;
  const roleOf = (written: string, source: string): Role => {
    const key = templateIds.get(fold(written)) ?? builtInRoleNamed(written) ?? written;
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
  for (const read of gathered.roleAssignments) {
    const { role, principalId, principalType, userPrincipalName, displayName, ...terms } = read;
    const { source } = terms;
    const upn = userPrincipalName?.includes('@') ? userPrincipalName : undefined;
    const member = linkMember(gathered, {
      kind: principalType ?? (upn ? 'users' : undefined),
      row: { id: principalId, userPrincipalName: upn, displayName, source },
    });
    pending.push({ roleId: roleOf(role, source).key, member, ...terms });
  }

  const holders = judgeHolders(gathered, lists, roles);
  return {
    roles: [...roles.values()],
    holders: unresolved && holders !== 'notExported' ? 'cutShort' : holders,
    assignments(keyOf) {
      const assignments = pending.flatMap(({ member, ...rest }): RoleAssignment[] => {
        const principalId = member.row ? keyOf(member.row) : member.id;
        return principalId ? [{ ...rest, principalId, principalType: member.kind }] : [];
      });
      // Of two that differ in their start alone, the earlier is kept.
      const latestFirst = assignments.toSorted((a, b) => (b.startsAt ?? '').localeCompare(a.startsAt ?? ''));
      const distinct = new Map(
        latestFirst.map((one) => [fold([one.roleId, one.principalId, one.scope, one.eligible].join()), one]),
      );
      return [...distinct.values()];
    },
  };
}

/** All holders are known from the list of active assignments, or from the members of every role. */
function judgeHolders(
  gathered: Gathered,
  lists: ReadonlyMap<string, LinkedList>,
  roles: ReadonlyMap<string, Role>,
): Completeness {
  const assignmentList = judgeCollection(gathered, 'roleAssignments');
  const someActive = gathered.roleAssignments.some(({ eligible }) => !eligible);
  const someHolder = someActive || [...lists.values()].some(({ members }) => members.length > 0);
  if (assignmentList === 'whole' && someActive) return 'whole';
  if (hasMembersOfEveryRole(gathered, lists, roles)) return someHolder ? 'whole' : 'empty';
  if (assignmentList === 'empty' && !someHolder) return 'empty';
  return someHolder || lists.size > 0 || assignmentList === 'cutShort' ? 'cutShort' : 'notExported';
}

/** Graph lists a directoryRole for every role that was ever assigned, so the members of all of them are all holders. */
function hasMembersOfEveryRole(
  gathered: Gathered,
  lists: ReadonlyMap<string, LinkedList>,
  roles: ReadonlyMap<string, Role>,
): boolean {
  const roleFiles = gathered.parts.get('roles') ?? [];
  if (findCut(roleFiles) || [...lists.values()].some(({ partial }) => partial)) return false;
  // EntraExporter writes no folder for a role without members.
  if (gathered.memberLists.some((list) => list.filePerMember && list.parentKind === 'roles')) return true;
  const activated = gathered.roles.filter((role) => role.activated);
  const fromGraph = roleFiles.some(({ page }) => page);
  return fromGraph && activated.length > 0 && activated.every((role) => roles.get(role.id!)?.holdersKnown);
}
