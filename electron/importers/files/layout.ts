import { isGuid } from '../../tenant/catalogue';

/** What a file's place in a backup says that its content does not. */
export interface Place {
  parentId: string;
  parentKind?: 'groups' | 'roles';
  relation: 'members' | 'scopedMembers' | 'other';
  /** EntraExporter writes a folder per member, and none where there are no members. */
  filePerMember: boolean;
}

/** Understands `groups/<id>/members.json`, `Groups/<id>/Members/<member>/<member>.json` and their kin. */
export function placeOf(path: string): Place | undefined {
  const parts = path.split('/');
  for (let i = parts.length - 1; i >= 1; i--) {
    const relation =
      /^(members|transitiveMembers|scopedMembers|owners|memberOf|transitiveMemberOf|registeredOwners|registeredUsers|appRoleAssign\w+|manager)(?![a-z])/i
        .exec(parts[i]!)?.[1]
        ?.toLowerCase();
    const parentId = parts[i - 1]!;
    const container = parts[i - 2]?.toLowerCase();
    const parentKind =
      container === 'groups' ? 'groups' : container === 'directoryroles' ? 'roles' : undefined;
    if (!relation || (!parentKind && !isGuid(parentId))) continue;
    const ours = container !== 'administrativeunits' && container !== 'teams';
    return {
      parentId,
      parentKind,
      relation:
        !ours || !relation.endsWith('members')
          ? 'other'
          : relation === 'scopedmembers'
            ? 'scopedMembers'
            : 'members',
      filePerMember: parts.length - i === 3,
    };
  }
  return undefined;
}

/** The group or role that a Graph link such as ".../groups('id')/members" or ".../groups/id/members?..." is about. */
export function parentInLink(
  link: string | null | undefined,
): Pick<Place, 'parentId' | 'parentKind'> | undefined {
  const [, container, parentId] =
    /(groups|directoryRoles)(?:\('|\/)([^/')]+)(?:'\))?\/(?:transitiveM|m)embers/.exec(link ?? '') ?? [];
  return parentId ? { parentId, parentKind: container === 'groups' ? 'groups' : 'roles' } : undefined;
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.\w+$/, '');
}

/** IntuneCD removes ids, but can append them to file names. */
export function idInFileName(path: string): string | undefined {
  const id = stemOf(path).split('__').at(-1)!;
  return isGuid(id) ? id : undefined;
}
