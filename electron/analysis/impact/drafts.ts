import { policySetOf } from '../../access/policy/policy-set';
import { InputError } from '../../errors';
import { compileRule } from '../../rules/compile';
import { buildTable } from '../../table/build';
import type { Policy } from '../../tenant/snapshot';
import { Tenant } from '../../tenant/tenant';
import { type Consequences, consequencesOf, type Report } from './consequences';

/** A new rule for a group or an Intune filter of the snapshot. */
export interface DraftRule {
  kind: 'groups' | 'filters';
  index: number;
  text: string;
}

function withRule({ snapshot, now }: Tenant, { kind, index, text }: DraftRule): Tenant {
  const rule =
    kind === 'groups'
      ? compileRule('group', text)
      : compileRule('intune', text, { platform: snapshot.filters[index]!.platform });
  if (!rule.valid)
    throw new InputError(
      `The rule is not valid. ${rule.diagnostics.find(({ severity }) => severity === 'error')!.message}`,
    );
  if (kind === 'filters')
    return new Tenant(
      { ...snapshot, filters: snapshot.filters.with(index, { ...snapshot.filters[index]!, rule: text }) },
      now,
    );

  const rows = Array.from({ length: snapshot.groups.size }, (_, row) => snapshot.groups.row(row));
  // Once the rule has run, the exported members no longer count.
  const dynamic = {
    groupTypes: ['DynamicMembership'],
    membershipRule: text,
    membershipRuleProcessingState: 'On',
    members: undefined,
    memberGroups: undefined,
    membersPartial: undefined,
  };
  return new Tenant(
    { ...snapshot, groups: buildTable(rows.with(index, { ...rows[index], ...dynamic })) },
    now,
  );
}

export function impactOf(
  tenant: Tenant,
  policies: readonly Policy[],
  rule: DraftRule | undefined,
  report: Report,
): Consequences {
  const { groups, directory } = tenant;
  const holdsDraft = (node: number | string): boolean =>
    rule?.kind === 'groups' &&
    groups.reachable(node).some((entry) => entry.node === rule.index || groups.usesMemberOf(entry.node));
  return consequencesOf(
    policySetOf(tenant),
    policySetOf(rule ? withRule(tenant, rule) : tenant).withDrafts(policies),
    report,
    {
      group: holdsDraft,
      intunePolicy: ({ assignments = [] }) =>
        assignments.some(
          ({ groupId, filterId }) =>
            (groupId && holdsDraft(groups.node(groupId))) ||
            (filterId && rule?.kind === 'filters' && directory.indexOf('filters', filterId) === rule.index),
        ),
    },
  );
}
