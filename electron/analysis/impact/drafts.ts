import { policySetOf } from '../../access/policy/policy-set';
import { InputError } from '../../errors';
import { compileRule } from '../../rules/compile';
import { buildTable } from '../../table/build';
import type { Policy } from '../../tenant/snapshot';
import { Tenant } from '../../tenant/tenant';
import { Comparison, type Report } from './comparison';
import { type Consequences, consequencesOf } from './consequences';

/** A new rule for a group or an Intune filter of the snapshot. */
export interface DraftRule {
  kind: 'groups' | 'filters';
  index: number;
  text: string;
}

function withRule({ snapshot, now }: Tenant, { kind, index, text }: DraftRule): Tenant {
  const filter = kind === 'filters' ? snapshot.filters[index] : undefined;
  const rule = filter
    ? compileRule('intune', text, { platform: filter.platform })
    : compileRule('group', text);
  const error = rule.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new InputError(`The rule is not valid. ${error.message}`);
  if (filter)
    return new Tenant({ ...snapshot, filters: snapshot.filters.with(index, { ...filter, rule: text }) }, now);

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
  const after = policySetOf(rule ? withRule(tenant, rule).withAllOn(tenant.allOn) : tenant).withDrafts(
    policies,
  );
  return consequencesOf(new Comparison({ before: policySetOf(tenant), after }, true), report);
}
