import { joinPhrases } from '../../access/explain/describe-policy';
import { isNamed } from '../../access/policy/conditions/users';
import { outcomeOf } from '../../access/policy/outcome';
import { isOff } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { grouped } from '../../grouped';
import { valuesText } from '../../rules/explain';
import type { Bitset } from '../../table/bitset';
import type { Phrase } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { counted, listed } from '../../words';
import { witnessOf } from '../reasoning/compare';
import { spaceOf } from '../space';
import { findBypass } from './bypass';
import type { Finding } from './finding';
import { readsOf } from './stored-rules';

const SELF_SERVICE = ['mobile', 'telephoneNumber', 'otherMails'];

export function driftFindings(tenant: Tenant): Finding[] {
  const { groups, directory } = tenant;
  return groups.dynamicRows().flatMap((row): Finding | [] => {
    const drift = groups.listState(row) !== 'absent' && tenant.drift(row);
    const count = drift ? drift.onlyExported.count() + drift.onlyByRule.count() : 0;
    if (!drift || count === 0) return [];
    const line = (label: string, rows: Bitset): Phrase[] =>
      rows.isEmpty()
        ? []
        : [
            [
              label,
              ...joinPhrases(
                rows.rows().map((one) => [directory.refAt(groups.kindOf(row)!, one)]),
                'and',
                5,
              ),
              '.',
            ],
          ];
    return {
      code: 'member-drift',
      severity: 'warning',
      subject: directory.refAt('groups', row),
      message: `Its exported members differ from its rule in ${counted(count, 'case')}.`,
      evidence: [
        ...line('Members that the rule does not select: ', drift.onlyExported),
        ...line('Selected, but not members: ', drift.onlyByRule),
      ],
      fix: groups.isPaused(row)
        ? 'Processing is paused. Resume it.'
        : 'Check its processing status, and export again in a day.',
      rule: { dialect: 'group', text: groups.rule(row)!.text },
    };
  });
}

export function editableExclusions(set: PolicySet): Finding[] {
  const { groups, directory, now } = set.tenant;
  const editableIn = (row: number): string[] => {
    const rule = groups.rule(row);
    return rule?.entity.target === 'users' ? readsOf(rule).filter((name) => SELF_SERVICE.includes(name)) : [];
  };
  const exclusions = set.policies.flatMap((policy, index) =>
    policy.users.exclude
      .filter(isNamed)
      .filter((criterion) => policy.grant.controls.length > 0 && criterion.kind === 'group')
      .flatMap((criterion) =>
        groups
          .reachable(groups.node(criterion.id))
          .flatMap(({ node }) =>
            typeof node === 'number' && editableIn(node).length > 0
              ? { row: node, policy, index, criterion }
              : [],
          ),
      ),
  );
  return grouped(exclusions, ({ row }) => row).flatMap((uses): Finding | [] => {
    const { row } = uses[0]!;
    const [rule, subject] = [groups.rule(row)!, directory.refAt('groups', row)];
    const member = witnessOf([[rule, 'yes']], now);
    if (!member) return [];
    const enforced = uses.filter(({ policy }) => !isOff(policy));
    const [slip] = enforced.flatMap(
      ({ index, criterion }) =>
        findBypass(
          set,
          index,
          (scenario) => [scenario, { ...scenario, memberOf: [...(scenario.memberOf ?? []), subject.key] }],
          (identity) => spaceOf(set).identities.with(identity, criterion),
        ) ?? [],
    );
    return {
      code: 'editable-exclusion',
      severity: slip ? 'error' : enforced.length > 0 ? 'warning' : 'info',
      subject,
      message: `Its rule reads ${listed(editableIn(row))}, which users can edit, and it is excluded from ${listed([...new Set(uses.map(({ policy }) => `"${policy.ref.name}"`))], 'and', 2)}.`,
      evidence: [
        [`A user with ${valuesText(member)} joins it.`],
        ...(slip
          ? [
              [
                `A sign-in that was ${outcomeOf(slip.caught.rangeByThese)} is then ${outcomeOf(slip.escaped.rangeByThese)}.`,
              ],
            ]
          : []),
      ],
      fix: 'Exclude an assigned group, or use an attribute that only admins can write.',
      witness: slip && { scenario: slip.escaped.signIn.scenario },
      rule: { dialect: 'group', text: rule.text },
    };
  });
}
