/** Choices for a file that is to run on any snapshot: a name travels to another tenant, and an id does not. */
import { OTHER_APP } from '../../access/sign-in/scenario';
import { fold } from '../../table/cell';
import { bundleNamed, isMicrosoftAppId } from '../../tenant/microsoft-apps';
import { resolveReference } from '../../tenant/references';
import { EMPTY_SNAPSHOT, Tenant } from '../../tenant/tenant';
import type { Hit } from './find-objects';
import { type ChoiceKind, choicesFor } from './choices';

const NAMED_KINDS = ['groups', 'roles', 'apps', 'namedLocations'] as const;

export type NamedKind = (typeof NAMED_KINDS)[number];

export function isNamedKind(kind: ChoiceKind): kind is NamedKind {
  return NAMED_KINDS.some((named) => named === kind);
}

/** Its name, where that can mean nothing else. One of Microsoft's apps has to be found in a snapshot without apps too. */
function spelling(tenant: Tenant, kind: NamedKind, { key, name }: Hit): string {
  const isMicrosofts = kind === 'apps' && isMicrosoftAppId(fold(key));
  const tenants = isMicrosofts ? [tenant, new Tenant(EMPTY_SNAPSHOT, tenant.now)] : [tenant];
  const leadsBack = tenants.every(({ directory }) => {
    const { id, unresolved } = resolveReference(directory, kind, name);
    return !unresolved && id === fold(key);
  });
  const isKeyword = /^(all|none|alltrusted|allnamed)$/i.test(name) || (kind === 'apps' && bundleNamed(name));
  return leadsBack && !isKeyword ? name : key;
}

/** The last is the text as it was typed, for an object that the snapshot lacks. */
export function choicesByName(tenant: Tenant, kind: NamedKind, query: string): Hit[] {
  const typed = query.trim();
  const hits = choicesFor(tenant, kind, query).filter(({ key }) => kind !== 'apps' || key !== OTHER_APP);
  const isOffered = hits.some(({ key, name }) => [key, name].map(fold).includes(fold(typed)));
  return [
    ...hits.map((hit) => ({ ...hit, key: spelling(tenant, kind, hit) })),
    ...(typed && !isOffered ? [{ key: typed, name: typed, detail: 'Use this name' }] : []),
  ];
}
