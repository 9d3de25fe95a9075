import type { IdentityCriterion } from '../../access/policy/conditions/identity';
import type { LocationCriterion } from '../../access/policy/conditions/location';
import type { TargetCriterion } from '../../access/policy/conditions/target';
import { strengthIdsOf } from '../../access/policy/controls';
import { policySetOf } from '../../access/policy/policy-set';
import { assignmentPhrase } from '../../intune/summary';
import { fold } from '../../table/cell';
import type { Phrase } from '../../tenant/directory';
import type { Assignment } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';

/** Something that a policy can name, as its criteria have it. */
export interface Used {
  kind:
    | Exclude<
        IdentityCriterion['kind'] | TargetCriterion['kind'] | LocationCriterion['kind'],
        'attributeFilter'
      >
    | 'strength';
  id?: string;
}

/** The Conditional Access policies that name any of these. */
export function policiesNaming(tenant: Tenant, ...wanted: Used[]): Phrase[] {
  const isWanted = ({ kind, id = '' }: { kind: string; id?: string }): boolean =>
    wanted.some((one) => one.kind === kind && fold(one.id ?? '') === id);
  return policySetOf(tenant).policies.flatMap(({ ref, conditions, grant }) => {
    const uses = {
      'Included in ': conditions.some(({ include }) => include.some(isWanted)),
      'Excluded from ': conditions.some(({ exclude }) => exclude.some(isWanted)),
      'Required by ': strengthIdsOf(grant).some((id) => isWanted({ kind: 'strength', id })),
    };
    return Object.entries(uses).flatMap(([verb, used]) => (used ? [[verb, ref]] : []));
  });
}

export function assignmentsNaming(
  tenant: Tenant,
  field: keyof Assignment & `${string}Id`,
  key: string,
): Phrase[] {
  return tenant.snapshot.intunePolicies.flatMap((policy) =>
    (policy.assignments ?? [])
      .filter((assignment) => fold(assignment[field] ?? '') === fold(key))
      .map((assignment) => [
        tenant.directory.ref('intunePolicies', policy.key),
        ': ',
        ...assignmentPhrase(tenant, assignment),
      ]),
  );
}
