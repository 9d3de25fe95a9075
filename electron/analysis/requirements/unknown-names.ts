/** A requirement about something that is not there could hold, and would mean nothing. */
import { criteriaOf, type PolicyConditions } from '../../access/policy/conditions';
import type { Criterion } from '../../access/policy/conditions/condition';
import { LOCATION } from '../../access/policy/conditions/location';
import { BUILT_IN_ROLES, KNOWN_APPS } from '../../tenant/catalogue';
import { isComplete } from '../../tenant/completeness';
import { isMicrosoftAppId } from '../../tenant/microsoft-apps';
import type { Reference } from '../../tenant/references';
import type { Tenant } from '../../tenant/tenant';

function isKnownToBeMissing({ kind, id = '' }: Criterion, { snapshot, directory }: Tenant): boolean {
  if (kind === 'role') return !BUILT_IN_ROLES.has(id) && directory.indexOf('roles', id) === undefined;
  if (kind === 'app') {
    const isMicrosofts = KNOWN_APPS.has(id) || isMicrosoftAppId(id);
    return (
      !isMicrosofts &&
      isComplete(snapshot, 'servicePrincipals') &&
      snapshot.servicePrincipals.first('appId', id) === undefined
    );
  }
  const collection = kind === 'group' ? 'groups' : kind === 'location' && 'namedLocations';
  return collection && isComplete(snapshot, collection) && directory.indexOf(collection, id) === undefined;
}

/** Why it is not known what a scope is about, if it is not. */
export function unknownNames(named: PolicyConditions, tenant: Tenant): string[] {
  return [...named.users.include, ...named.target.include, ...criteriaOf([named], LOCATION)].flatMap(
    (criterion) => {
      const { unresolved } = criterion as Partial<Reference>;
      if (unresolved) return unresolved.replace('the policy', 'the requirement');
      return isKnownToBeMissing(criterion, tenant) ? `The export does not have ${criterion.ref?.name}.` : [];
    },
  );
}
