/** Dynamic groups whose rules read what their members, or whoever invites a guest, can choose. */
import type { Criterion } from '../../../access/policy/conditions/condition';
import { isNamed, type Named } from '../../../access/policy/conditions/users';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { compileRule, type Rule } from '../../../rules/compile';
import { leavesOf } from '../../../rules/condition';
import type { Tenant } from '../../../tenant/tenant';
import { documentedWitnessOf } from '../../reasoning/compare';
import type { Inspection } from '../inspection';
import { hasKnownControl } from '../policies/doubts';
import { isInUse } from '../policies/in-use';
import { propertiesReadBy } from '../rules/stored-rules';

const SELF_SERVICE = ['mobile', 'telephoneNumber', 'otherMails', 'preferredLanguage'];
const MADE_FROM_THE_ADDRESS = ['mail', 'userPrincipalName', 'mailNickname'];
const SAME_FOR_EVERY_GUEST = ['userType', 'accountEnabled', 'objectId'];

const INVITED_GUEST = 'user.userType -eq "Guest" -and user.userPrincipalName -contains "#EXT#"';

export interface RuleInPolicy {
  /** The group with the rule, which is `named` or nested in it. */
  key: string;
  rule: Rule;
  policy: CompiledPolicy;
  named: Named;
}

function rulesBehind(
  criteria: readonly Criterion[],
  policy: CompiledPolicy,
  { groups }: Tenant,
): RuleInPolicy[] {
  const namedGroups = criteria.filter(isNamed).filter((one) => one.kind === 'group' && !one.unresolved);
  return namedGroups.flatMap((named) =>
    groups.reachable(groups.node(named.id)).flatMap(({ node }) => {
      const rule = typeof node === 'number' ? groups.rule(node) : undefined;
      return rule?.entity.target === 'users' ? { key: groups.keyOf(node), rule, policy, named } : [];
    }),
  );
}

/** The rules that decide whom the policies with a grant control include, or exclude. */
export function rulesOnSide(side: 'include' | 'exclude', { tenant, applicable }: Inspection): RuleInPolicy[] {
  return applicable
    .filter((policy) => isInUse(policy) && hasKnownControl(policy))
    .flatMap((policy) => rulesBehind(policy.users[side], policy, tenant));
}

export function editableByUsers(rule: Rule): string[] {
  return propertiesReadBy(rule).filter((name) => SELF_SERVICE.includes(name));
}

/** An inviter picks the name and the start of the address. Its domain, or all of it, takes a mailbox there. */
export function chosenByInviter(rule: Rule, now: number): string[] {
  const open = leavesOf(rule.root.condition).filter((leaf) => {
    if (leaf.kind !== 'compare' || leaf.test.kind === 'isNull') return false;
    const isPartOfAddress =
      'text' in leaf.test && leaf.test.kind !== 'endsWith' && !/[@#]/.test(leaf.test.text);
    return (
      leaf.property.name === 'displayName' ||
      (isPartOfAddress && MADE_FROM_THE_ADDRESS.includes(leaf.property.name))
    );
  });
  const chosen = [...new Set(open.map(({ property }) => property.name))];
  const needsNoAdmin = propertiesReadBy(rule).every((name) =>
    [...chosen, ...SAME_FOR_EVERY_GUEST].includes(name),
  );
  if (chosen.length === 0 || !needsNoAdmin) return [];
  const guest = compileRule('group', INVITED_GUEST);
  return documentedWitnessOf(
    [
      [rule, 'yes'],
      [guest, 'yes'],
    ],
    now,
  )
    ? chosen
    : [];
}
