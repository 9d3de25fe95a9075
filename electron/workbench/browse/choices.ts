/** What a sign-in can be built from: the snapshot's objects, those that its policies name, and Microsoft's own. */
import { appName } from '../../access/explain/describe-scenario';
import { criteriaIn } from '../../access/policy/conditions/condition';
import { policySetOf } from '../../access/policy/policy-set';
import { NOT_LOGGED, OTHER_APP } from '../../access/sign-in/scenario';
import { InputError } from '../../errors';
import { grouped } from '../../grouped';
import { fold } from '../../table/cell';
import {
  AZURE_PORTAL,
  BUILT_IN_ROLES,
  BUILT_IN_STRENGTHS,
  FAMILIAR_APPS,
  isGuid,
  KNOWN_APPS,
} from '../../tenant/catalogue';
import { isComplete, whyIncomplete } from '../../tenant/completeness';
import {
  BUNDLE_NAMES,
  bundleNamed,
  isPlainlyMicrosofts,
  MICROSOFT_APP_IDS,
  microsoftAppsNamed,
} from '../../tenant/microsoft-apps';
import { nearestByName } from '../../tenant/near-names';
import { namesOfBuiltInRole } from '../../tenant/role-names';
import { KIND_NOUNS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { findObjects, type Hit } from './find-objects';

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

const MOST_OFFERED = 40;
const MOST_SUGGESTED = 5;
const MOST_NAMESAKES = 20;

function namedInPolicies(tenant: Tenant, kind: ChoiceKind): string[] {
  return criteriaIn(policySetOf(tenant).policies.flatMap(({ conditions }) => conditions))
    .filter((criterion) => criterion.kind === CRITERION_KINDS[kind])
    .flatMap(({ id, ref }) => (ref?.kind ? id : ref?.key) ?? []);
}

function appsInSnapshot(tenant: Tenant): string[] {
  return [
    ...namedInPolicies(tenant, 'apps'),
    OTHER_APP,
    ...(tenant.snapshot.servicePrincipals.textColumn('appId')?.values ?? []),
    ...tenant.directory.appNames.inLog.keys(),
  ];
}

/** Ids that are worth offering although the snapshot may not hold their objects, the likeliest first. */
function mentioned(tenant: Tenant, kind: ChoiceKind): string[] {
  switch (kind) {
    case 'apps':
      return [
        ...FAMILIAR_APPS,
        AZURE_PORTAL,
        ...BUNDLE_NAMES.keys(),
        ...appsInSnapshot(tenant),
        ...MICROSOFT_APP_IDS,
      ];
    case 'roles':
      return [...namedInPolicies(tenant, kind), ...BUILT_IN_ROLES.keys()];
    case 'authenticationStrengths':
      return [...BUILT_IN_STRENGTHS.keys()];
    default:
      return namedInPolicies(tenant, kind);
  }
}

export function choiceFor(tenant: Tenant, kind: ChoiceKind, key: string): Hit {
  if (kind === 'authenticationContexts' && key === NOT_LOGGED) return { key, name: 'Not in the log' };
  return kind === 'apps' ? { key, name: appName(tenant, key) } : { ...tenant.directory.ref(kind, key), key };
}

/** The first hit for each key. */
function distinct(hits: readonly Hit[]): Hit[] {
  return grouped(hits, ({ key }) => fold(key)).map(([first]) => first);
}

function mentionedChoices(tenant: Tenant, kind: ChoiceKind): Hit[] {
  return distinct(mentioned(tenant, kind).map((key) => choiceFor(tenant, kind, key)));
}

/** The name that is shown, and any others that are accepted. */
function namesOf({ directory }: Tenant, kind: ChoiceKind, { key, name }: Hit): string[] {
  if (kind === 'apps') return [name, ...directory.appNames.namesOf(key)];
  const index = directory.indexOf(kind, key);
  if (index !== undefined) return directory.namesAt(kind, index);
  return kind === 'roles' ? [name, ...namesOfBuiltInRole(key)] : [name];
}

export function choicesFor(tenant: Tenant, kind: ChoiceKind, query: string): Hit[] {
  const typed = query.trim();
  const words = fold(typed).split(/\s+/);
  const holdsEveryWord = (name: string): boolean => words.every((word) => fold(name).includes(word));
  const named = mentionedChoices(tenant, kind).flatMap((hit): Hit[] => {
    if (holdsEveryWord(hit.name) || fold(hit.key) === fold(typed)) return [hit];
    const otherName = namesOf(tenant, kind, hit).find(holdsEveryWord);
    return otherName === undefined ? [] : [{ ...hit, detail: otherName }];
  });
  const meant = kind === 'apps' && typed ? appsMeant(tenant, typed) : [];
  const held = kind === 'apps' ? [] : findObjects(tenant, kind, query, 30);
  return distinct([
    ...meant.map((key) => named.find((hit) => fold(hit.key) === key) ?? choiceFor(tenant, kind, key)),
    ...(kind === 'users' ? [...held, ...named] : [...named, ...held]),
    ...(isGuid(typed) ? [choiceFor(tenant, kind, typed)] : []),
  ]).slice(0, MOST_OFFERED);
}

/** People say "Teams" for Microsoft Teams and "Exchange" for Exchange Online. */
function appsCalledForShort(written: string): string[] {
  const shortened = (name: string): string => fold(name.replace(/^Microsoft | Online$/g, ''));
  return [...KNOWN_APPS].flatMap(([id, { name }]) => (shortened(name) === fold(written) ? id : []));
}

/** The apps or bundle that a typed name can mean. An app of the tenant's own is never passed over. */
function appsMeant({ directory: { appNames } }: Tenant, written: string): string[] {
  if (BUNDLE_NAMES.has(fold(written))) return [fold(written)];
  const bundle = bundleNamed(written);
  if (bundle) return [bundle, ...appNames.ownAppsNamed(written)];
  const named = appNames.appsNamed(written);
  const forShort = named.some((id) => KNOWN_APPS.has(id)) ? [] : appsCalledForShort(written);
  return forShort.length > 0 ? [...forShort, ...appNames.ownAppsNamed(written)] : named;
}

/** An obscure app of Microsoft's with an everyday name may not be the one meant, unless the snapshot shows it. */
function mayMeanMissingApp(tenant: Tenant, written: string, { key }: Hit): boolean {
  if (!microsoftAppsNamed(written).includes(key) || isPlainlyMicrosofts(written)) return false;
  if (isComplete(tenant.snapshot, 'servicePrincipals')) return false;
  return !appsInSnapshot(tenant).map(fold).includes(fold(key));
}

/** What a name can mean besides the snapshot's objects. */
function choicesNamed(tenant: Tenant, kind: ChoiceKind, written: string): Hit[] {
  const apps = kind === 'apps' ? appsMeant(tenant, written) : [];
  if (apps.length > 0) return apps.map((key) => choiceFor(tenant, kind, key));
  return mentionedChoices(tenant, kind).filter((hit) =>
    [hit.key, ...namesOf(tenant, kind, hit)].map(fold).includes(fold(written)),
  );
}

function nearestChoices(tenant: Tenant, kind: ChoiceKind, written: string): Hit[] {
  const { directory } = tenant;
  const held =
    kind === 'apps'
      ? []
      : directory
          .nearest(kind, written)
          .slice(0, MOST_SUGGESTED)
          .map((index) => directory.refAt(kind, index));
  const candidates = [...held, ...mentionedChoices(tenant, kind)];
  const nearest = nearestByName(written, candidates, (hit) => namesOf(tenant, kind, hit));
  return distinct([...nearest, ...choicesFor(tenant, kind, written)]).slice(0, MOST_SUGGESTED);
}

function withOwner(app: Hit): Hit {
  const isMicrosofts = BUNDLE_NAMES.has(app.key) || MICROSOFT_APP_IDS.has(app.key);
  return isMicrosofts ? { ...app, name: `${app.name} (Microsoft's)` } : app;
}

function linesOf(hits: readonly Hit[]): string {
  return hits.map(({ key, name }) => `\n  ${key}  ${name}`).join('');
}

/** The id behind a name typed on the command line. A GUID stands for itself. */
export function resolveChoice(tenant: Tenant, kind: ChoiceKind, written: string): string {
  const index = kind === 'apps' ? undefined : tenant.directory.find(kind, written);
  if (index !== undefined && kind !== 'apps') return tenant.directory.refAt(kind, index).key;
  if (isGuid(written) || (kind === 'authenticationContexts' && /^c\d+$/i.test(written))) return written;

  const named = choicesNamed(tenant, kind, written);
  const [choice] = named;
  if (!choice) {
    const lack = (kind === 'users' || kind === 'groups') && whyIncomplete(tenant.snapshot, kind);
    const problem = `No ${kind === 'apps' ? 'app' : KIND_NOUNS[kind][0]} is named "${written}".${lack ? ` ${lack}` : ''}`;
    const near = nearestChoices(tenant, kind, written);
    throw new InputError(near.length > 0 ? `${problem} The nearest:${linesOf(near)}` : problem);
  }
  if (named.length > 1) {
    const namesakes = named.slice(0, MOST_NAMESAKES).map((hit) => (kind === 'apps' ? withOwner(hit) : hit));
    throw new InputError(`Several are named "${written}". Give one of these:${linesOf(namesakes)}`);
  }
  if (kind === 'apps' && mayMeanMissingApp(tenant, written, choice))
    throw new InputError(
      `Microsoft has an app named "${written}", and your tenant may have one too. Export the service principals, or give the id of the one you mean. Microsoft's is:${linesOf(named)}`,
    );
  return choice.key;
}
