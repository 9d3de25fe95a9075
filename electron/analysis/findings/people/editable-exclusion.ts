import { isNamed, type Named } from '../../../access/policy/conditions/users';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { grouped } from '../../../grouped';
import type { Rule } from '../../../rules/compile';
import { valuesText } from '../../../rules/explain';
import type { Tenant } from '../../../tenant/tenant';
import { listed } from '../../../words';
import { documentedWitnessOf } from '../../reasoning/compare';
import type { ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { propertiesReadBy } from '../rules/stored-rules';
import { hasKnownControl } from '../policies/doubts';

const SELF_SERVICE = ['mobile', 'telephoneNumber', 'otherMails'];

type EditableGroup = {
  key: string;
  rule: Rule;
  editable: string[];
  policy: CompiledPolicy;
  exclusion: Named;
};

/** The groups that a policy excludes, directly or by nesting, and that users can join by editing their profile. */
function editableGroupsIn(policy: CompiledPolicy, { groups }: Tenant): EditableGroup[] {
  const excluded = policy.users.exclude
    .filter(isNamed)
    .filter((one) => one.kind === 'group' && !one.unresolved);
  return excluded.flatMap((exclusion) =>
    groups.reachable(groups.node(exclusion.id)).flatMap(({ node: row }) => {
      const rule = typeof row === 'number' ? groups.rule(row) : undefined;
      if (rule?.entity.target !== 'users') return [];
      const editable = propertiesReadBy(rule).filter((name) => SELF_SERVICE.includes(name));
      return editable.length > 0 ? { key: groups.keyOf(row), rule, editable, policy, exclusion } : [];
    }),
  );
}

export const editableExclusion: FindingKind = {
  title: 'Users can edit their way into an exclusion',
  why: 'Users can change their own phone numbers and other mail addresses, so a dynamic group on those lets them exclude themselves.',
  when: 'Such a group is excluded, directly or by nesting, from a policy that has a grant control and is not off.',
  bad: 'Excluded from MFA: a dynamic group with user.mobile -startsWith "+47"',
  better: 'Excluded from MFA: an assigned group that only admins can change',
  find({ tenant, policies, bypasses }) {
    const exclusions = policies
      .filter((policy) => policy.enforcement !== 'disabled' && hasKnownControl(policy))
      .flatMap((policy) => editableGroupsIn(policy, tenant));
    return grouped(exclusions, ({ key }) => key).flatMap((uses): ObjectIssue | [] => {
      const [{ key, rule, editable }] = uses;
      const member = documentedWitnessOf([[rule, 'yes']], tenant.now);
      if (!member) return [];
      const enforced = uses.filter(({ policy }) => policy.enforcement === 'enabled');
      const [bypass] = enforced.flatMap(
        (use) => bypasses.find(use.policy, {}, { memberOf: [key] }, use.exclusion) ?? [],
      );
      const names = [...new Set(uses.map(({ policy }) => `"${policy.ref.name}"`))];
      const gain = bypass
        ? [[`A sign-in that was ${bypass.outcomeIfCaught} is then ${bypass.outcome}.`]]
        : [];
      return {
        severity: bypass ? 'error' : enforced.length > 0 ? 'warning' : 'info',
        subject: tenant.directory.ref('groups', key),
        message: `Its rule reads ${listed(editable)}, which users can edit, and it is excluded from ${listed(names, 'and', 2)}.`,
        evidence: [[`A user with ${valuesText(member)} joins it.`], ...gain],
        fix: 'Exclude an assigned group, or use an attribute that only admins can write.',
        witness: bypass && { scenario: bypass.scenario },
        rule: { dialect: 'group', text: rule.text },
      };
    });
  },
};
