/** What a sign-in can be built from: the snapshot's objects, those that its policies name, and Microsoft's own. */
import { OTHER_APP } from '../../access/policy/conditions/target';
import { appName } from '../../access/explain/describe-scenario';
import { InputError } from '../../errors';
import { fold } from '../../table/cell';
import { BUILT_IN_ROLES, BUILT_IN_STRENGTHS, isGuid, KNOWN_APPS } from '../../tenant/catalogue';
import { KIND_NOUNS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { findObjects, type Hit } from '../operations/browse';

export const CHOICE_KINDS = [
  'users',
  'devices',
  'managedDevices',
  'servicePrincipals',
  'groups',
  'roles',
  'apps',
  'namedLocations',
  'authenticationContexts',
  'authenticationStrengths',
  'policies',
  'filters',
] as const;

export type ChoiceKind = (typeof CHOICE_KINDS)[number];

const FAVOURITE_APPS = [
  '00000002-0000-0ff1-ce00-000000000000',
  '00000003-0000-0ff1-ce00-000000000000',
  'cc15fd57-2c6c-4117-a88c-83b1d56b4bbe',
  '797f4846-ba00-4fd7-ba43-dac1f8f63013',
  'c44b4083-3bb0-49c1-b47d-974e53cbdf3c',
];
const KEYWORD =
  /^(all|none|alltrusted|guestsorexternalusers|allagentidusers|office365|microsoftadminportals|allagentidresources|serviceprincipalsinmytenant)$/i;

/** Ids that are worth offering although the snapshot may not hold their objects. */
function mentioned({ snapshot }: Tenant, kind: ChoiceKind): string[] {
  const inPolicies = snapshot.policies.flatMap(
    ({ conditions: { users, applications, clientApplications, locations } }) => {
      const lists: Partial<Record<ChoiceKind, (string[] | undefined)[]>> = {
        users: [users?.includeUsers, users?.excludeUsers],
        groups: [users?.includeGroups, users?.excludeGroups],
        roles: [users?.includeRoles, users?.excludeRoles],
        apps: [applications?.includeApplications, applications?.excludeApplications],
        servicePrincipals: [
          clientApplications?.includeServicePrincipals,
          clientApplications?.excludeServicePrincipals,
        ],
        namedLocations: [locations?.includeLocations, locations?.excludeLocations],
        authenticationContexts: [applications?.includeAuthenticationContextClassReferences],
      };
      return (lists[kind] ?? []).flatMap((ids) => ids ?? []).filter((id) => !KEYWORD.test(id));
    },
  );
  if (kind === 'roles') return [...inPolicies, ...BUILT_IN_ROLES.keys()];
  if (kind === 'authenticationStrengths') return [...BUILT_IN_STRENGTHS.keys()];
  if (kind !== 'apps') return inPolicies;
  return [
    ...FAVOURITE_APPS,
    ...inPolicies,
    OTHER_APP,
    ...(snapshot.servicePrincipals.textColumn('appId')?.values ?? []),
    ...KNOWN_APPS.keys(),
  ];
}

export function choiceFor(tenant: Tenant, kind: ChoiceKind, key: string): Hit {
  return kind === 'apps' ? { key, name: appName(tenant, key) } : { ...tenant.directory.ref(kind, key), key };
}

export function choicesFor(tenant: Tenant, kind: ChoiceKind, query: string): Hit[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const named = mentioned(tenant, kind)
    .map((key) => choiceFor(tenant, kind, key))
    .filter(({ key, name }) => words.every((word) => fold(name).includes(word)) || fold(key) === fold(query));
  const held = kind === 'apps' ? [] : findObjects(tenant, [kind], query, 30);
  const all = kind === 'users' ? [...held, ...named] : [...named, ...held];
  const typed = isGuid(query.trim()) ? [choiceFor(tenant, kind, query.trim())] : [];
  const distinct = new Map([...all, ...typed].toReversed().map((hit) => [fold(hit.key), hit]));
  return [...new Set([...all, ...typed].map((hit) => distinct.get(fold(hit.key))!))].slice(0, 40);
}

/** The id behind a name typed on the command line. A GUID stands for itself. */
export function resolveChoice(tenant: Tenant, kind: ChoiceKind, written: string): string {
  const index = kind === 'apps' ? undefined : tenant.directory.find(kind, written);
  if (index !== undefined && kind !== 'apps') return tenant.directory.refAt(kind, index).key;
  if (
    isGuid(written) ||
    (kind === 'apps' && KEYWORD.test(written) && !/^(all|none)$/i.test(written)) ||
    (kind === 'authenticationContexts' && /^c\d+$/i.test(written))
  )
    return written;

  const known = [...new Set(mentioned(tenant, kind))].map((key) => choiceFor(tenant, kind, key));
  const names = (hit: Hit): string[] => [
    hit.key,
    hit.name,
    ...(kind === 'apps'
      ? [
          `${hit.name.replace(/^Microsoft | Online$/g, '')}`,
          ...tenant.snapshot.servicePrincipals
            .find('appId', hit.key)
            .map((row) => tenant.directory.refAt('servicePrincipals', row).name),
        ]
      : []),
  ];
  const exact = known.filter((hit) => names(hit).some((name) => fold(name) === fold(written)));
  if (exact.length === 1) return exact[0]!.key;
  const near = (exact.length > 0 ? exact : choicesFor(tenant, kind, written))
    .slice(0, 10)
    .map(({ key, name }) => `\n  ${key}  ${name}`);
  const noun = kind === 'apps' ? 'app' : KIND_NOUNS[kind][0];
  const problem = exact.length > 0 ? `Several are named "${written}".` : `No ${noun} is named "${written}".`;
  throw new InputError(near.length > 0 ? `${problem} Give one of these:${near.join('')}` : problem);
}
