/** What a sign-in can be built from: the snapshot's objects, those that its policies name, and Microsoft's own. */
import { appName } from '../../access/explain/describe-scenario';
import { appCriterion } from '../../access/policy/conditions/apps';
import { criteriaIn } from '../../access/policy/conditions/condition';
import { policySetOf } from '../../access/policy/policy-set';
import { NOT_LOGGED, OTHER_APP } from '../../access/sign-in/scenario';
import { InputError } from '../../errors';
import { fold } from '../../table/cell';
import {
  AZURE_PORTAL,
  BUILT_IN_ROLES,
  BUILT_IN_STRENGTHS,
  FAMILIAR_APPS,
  isGuid,
  KNOWN_APPS,
} from '../../tenant/catalogue';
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

const CRITERION_KINDS: Partial<Record<ChoiceKind, string>> = {
  users: 'user',
  groups: 'group',
  roles: 'role',
  apps: 'app',
  servicePrincipals: 'workload',
  namedLocations: 'location',
  authenticationContexts: 'authenticationContext',
};

/** Ids that are worth offering although the snapshot may not hold their objects. */
function mentioned(tenant: Tenant, kind: ChoiceKind): string[] {
  const { snapshot } = tenant;
  const inPolicies = criteriaIn(policySetOf(tenant).policies.flatMap(({ conditions }) => conditions))
    .filter((criterion) => criterion.kind === CRITERION_KINDS[kind])
    .flatMap(({ id, ref }) => (ref?.kind ? id : ref?.key) ?? []);
  if (kind === 'roles') return [...inPolicies, ...BUILT_IN_ROLES.keys()];
  if (kind === 'authenticationStrengths') return [...BUILT_IN_STRENGTHS.keys()];
  if (kind !== 'apps') return inPolicies;
  return [
    ...FAMILIAR_APPS,
    AZURE_PORTAL,
    ...inPolicies,
    OTHER_APP,
    ...(snapshot.servicePrincipals.textColumn('appId')?.values ?? []),
    ...KNOWN_APPS.keys(),
  ];
}

export function choiceFor(tenant: Tenant, kind: ChoiceKind, key: string): Hit {
  if (kind === 'authenticationContexts' && key === NOT_LOGGED) return { key, name: 'Not in the log' };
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
    (kind === 'apps' && appCriterion(written, tenant).kind === 'bundle') ||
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
