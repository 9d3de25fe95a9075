/** What a group holds, at any depth. */
import type { MemberKind } from './identifiers';
import type { Tenant } from './tenant';

/** The kind of each member or rule. Undefined stands for what the export does not show. */
function kindsIn({ groups, directory }: Tenant, groupId: string): (string | undefined)[] {
  return groups.reachable(groups.node(groupId)).flatMap(({ node }) => {
    if (typeof node === 'string') return [undefined];
    if (groups.rule(node)?.valid) return [groups.kindOf(node)];
    if (groups.listState(node) !== 'complete') return [undefined];
    return groups.listedMembers(node).map((key) => directory.principal(key).kind);
  });
}

/** Undefined where the export cannot tell, or the group has both or nothing. */
export function kindOfMembers(tenant: Tenant, groupId: string): MemberKind | undefined {
  const kinds = kindsIn(tenant, groupId);
  const [kind] = kinds;
  return (kind === 'users' || kind === 'devices') && kinds.every((one) => one === kind) ? kind : undefined;
}

export function isKnownEmpty({ groups }: Tenant, groupId: string): boolean {
  return groups
    .reachable(groups.node(groupId))
    .every(
      ({ node }) =>
        typeof node === 'number' &&
        groups.listState(node) === 'complete' &&
        groups.listedMembers(node).length === 0,
    );
}
