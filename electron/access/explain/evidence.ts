import type { DialectId } from '../../rules/dialects/types';
import { explain, type Explanation } from '../../rules/explain';
import type { Phrase, Ref } from '../../tenant/directory';
import type { GroupNode } from '../../tenant/groups';
import type { GroupPath, Member } from '../../tenant/member';
import type { Tenant } from '../../tenant/tenant';

/** A fact behind a verdict: a sentence, and perhaps a rule unfolded on the object. */
export interface Evidence {
  text: Phrase;
  rule?: { dialect: DialectId; text: string; explanation: Explanation };
}

export function groupRef(tenant: Tenant, node: GroupNode): Ref {
  return typeof node === 'number'
    ? tenant.directory.refAt('groups', node)
    : tenant.directory.ref('groups', node);
}

/** "Ada > Tier 0 > Admins". */
export function pathPhrase(tenant: Tenant, who: Ref, path: GroupPath, ...beyond: Ref[]): Phrase {
  return [
    who,
    ...[...path.groups.map((node) => groupRef(tenant, node)), ...beyond].flatMap((ref) => [' > ', ref]),
  ];
}

/** How a member is in a group or, where a dynamic rule keeps it out or cannot tell, that rule unfolded. */
export function groupEvidence(
  tenant: Tenant,
  member: Member,
  who: Ref,
  node: GroupNode,
  ...beyond: Ref[]
): Evidence[] {
  const unfolded = (group: GroupNode): Evidence['rule'] => {
    const rule = member.decidingRule(group);
    return (
      rule && { dialect: 'group', text: rule.text, explanation: explain(rule, member.subject, tenant.now) }
    );
  };
  const path = member.pathInto(node);
  if (path) return [{ text: pathPhrase(tenant, who, path, ...beyond), rule: unfolded(path.groups[0]!) }];

  return tenant.groups
    .reachable(node)
    .filter((entry) => member.decidingRule(entry.node))
    .slice(0, 3)
    .map((entry) => {
      const verb = member.direct(entry.node).answer === 'no' ? ' does not select ' : ' may select ';
      return { text: ['The rule of ', groupRef(tenant, entry.node), verb, who], rule: unfolded(entry.node) };
    });
}

/** How a user comes to hold a role, and any assignment of it that does not count. */
export function roleEvidence(tenant: Tenant, user: Member, who: Ref, roleId: string): Evidence[] {
  const role = tenant.directory.ref('roles', roleId);
  return tenant.roles.holdings(user, roleId).flatMap(({ through, ignored, verdict }): Evidence[] => {
    if (through !== undefined && !ignored) return groupEvidence(tenant, user, who, through, role);
    if (verdict.answer !== 'yes') return [];
    return [
      { text: ignored ? [who, ' has ', role, `, but ${ignored}, so it does not count`] : [who, ' > ', role] },
    ];
  });
}
