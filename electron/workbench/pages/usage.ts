import { policySetOf } from '../../access/policy/policy-set';
import { assignmentPhrase } from '../../intune/explain';
import { fold } from '../../table/cell';
import type { Phrase } from '../../tenant/directory';
import type { Assignment } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';

/** The Conditional Access policies that name something, by the id of its criterion. */
export function policiesNaming(tenant: Tenant, ...criterionIds: string[]): Phrase[] {
  const wanted = criterionIds.map(fold);
  return policySetOf(tenant).policies.flatMap(({ ref, conditions, grant }) => {
    const names = (list: readonly { id: string }[]): boolean =>
      list.some(({ id }) => wanted.includes(fold(id)));
    const uses = {
      'Included in ': conditions.some(({ include }) => names(include)),
      'Excluded from ': conditions.some(({ exclude }) => names(exclude)),
      'Required by ': names(grant.terms),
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
