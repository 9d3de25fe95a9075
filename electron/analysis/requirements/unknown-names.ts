/** A requirement about something that is not there could hold, and would mean nothing. */
import { criteriaOf, type PolicyConditions } from '../../access/policy/conditions';
import type { Criterion } from '../../access/policy/conditions/condition';
import { LOCATION } from '../../access/policy/conditions/location';
import { DEPENDENCIES } from '../../access/policy/service/dependencies';
import { BUILT_IN_ROLES, KNOWN_APPS } from '../../tenant/catalogue';
import { isComplete } from '../../tenant/completeness';
import { plainText } from '../../tenant/directory';
import { isMicrosoftAppId } from '../../tenant/microsoft-apps';
import type { Reference } from '../../tenant/references';
import type { Kind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';

const COLLECTIONS: Partial<Record<string, Kind>> = {
  group: 'groups',
  role: 'roles',
  app: 'servicePrincipals',
  location: 'namedLocations',
};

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

function nearestTo({ kind, ref }: Criterion, { directory }: Tenant): string {
  const collection = COLLECTIONS[kind];
  const isMisspelt = collection && ref && directory.named(collection, ref.name).length === 0;
  return isMisspelt ? directory.didYouMean([collection], ref.name) : '';
}

/** A scope in which no sign-in can happen. */
export function whyEmpty({ target }: PolicyConditions): string {
  const client = target.include.find(({ id = '' }) => DEPENDENCIES.get(id)?.asksFor);
  return client
    ? `${plainText(client.label)} is a client app, which nobody signs in to. Name what it asks for, such as Exchange Online.`
    : 'No sign-in can have all that this requirement describes.';
}

/** Why it is not known what a scope is about, if it is not. */
export function unknownNames(named: PolicyConditions, tenant: Tenant): string[] {
  return [...named.users.include, ...named.target.include, ...criteriaOf([named], LOCATION)].flatMap(
    (criterion) => {
      const { unresolved } = criterion as Partial<Reference>;
      if (unresolved)
        return unresolved.replace('the policy', 'the requirement') + nearestTo(criterion, tenant);
      return isKnownToBeMissing(criterion, tenant) ? `The export does not have ${criterion.ref?.name}.` : [];
    },
  );
}
