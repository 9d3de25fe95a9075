/** The apps, and bundles of apps, that a policy names. */
import { assuming, definite, NO, unknown, type Verdict, YES } from '../../../rules/verdict';
import { type Fields, fold } from '../../../table/cell';
import {
  AZURE_MANAGEMENT,
  DIRECTORY,
  isMicrosoftApp,
  KNOWN_APPS,
  MICROSOFT_GRAPH,
} from '../../../tenant/catalogue';
import { BUNDLE_NAMES, bundleNamed, isMicrosoftAppId } from '../../../tenant/microsoft-apps';
import { type Reference, resolveReference } from '../../../tenant/references';
import type { Tenant } from '../../../tenant/tenant';
import { OTHER_APP, type Scenario } from '../../sign-in/scenario';
import { DEPENDENCIES, resourcesOf } from '../service/dependencies';
import type { Criterion } from './condition';

const BUNDLES = {
  office365: 'Office 365',
  microsoftadminportals: 'the Microsoft admin portals',
  allagentidresources: 'all agent resources',
} as const;

export type AppCriterion = Criterion & {
  /** It is excluded from a policy on all resources. */
  isExceptionToAll?: boolean;
} & ({ kind: 'bundle'; id: keyof typeof BUNDLES } | ({ kind: 'app' } & Reference));

/** What the sign-in says of its apps, besides which they are. */
export type AppContext = Pick<Scenario, 'apps' | 'exactAudiences' | 'clientApp'>;

const BEHIND_GRAPH = unknown(
  'Microsoft Graph stands for the services behind it, and the sign-in does not say which.',
);
const SOME_PORTALS = unknown(
  'The policy reaches some of the admin portals. Give one of them, and not the bundle.',
);
const MICROSOFT_APP_ID = /^000000..-0000-0(000-c0|ff1-ce)00-0+$/;

export function appCriterion(written: string, { directory }: Tenant): AppCriterion {
  const id = bundleNamed(written) as keyof typeof BUNDLES | undefined;
  if (id) return { kind: 'bundle', id, fact: `apps:${id}`, label: [BUNDLES[id]] };
  const reference = resolveReference(directory, 'apps', written);
  // A word that names no app may be a bundle that is new to us.
  const prefix = reference.unresolved && /^[a-z]+\d*$/.test(fold(written)) ? 'apps' : 'app';
  return { kind: 'app', ...reference, fact: `${prefix}:${reference.id}`, label: [reference.ref] };
}

function servicePrincipalOf(app: string, { snapshot }: Tenant): Fields | undefined {
  const row = snapshot.servicePrincipals.first('appId', app);
  return row === undefined ? undefined : snapshot.servicePrincipals.fields(row);
}

function isInOffice365(app: string, { exactAudiences }: AppContext, tenant: Tenant): Verdict {
  if (app === MICROSOFT_GRAPH) return exactAudiences ? NO : BEHIND_GRAPH;
  if (app === 'microsoftadminportals') return SOME_PORTALS;
  const listed = app === OTHER_APP ? 'no' : KNOWN_APPS.get(app)?.office365;
  if (listed) return listed === 'likely' ? assuming(YES, 'office-365-by-name') : definite(listed === 'yes');
  if (isMicrosoftAppId(app)) return assuming(NO, 'not-office-365-by-name');
  const exported = servicePrincipalOf(app, tenant);
  const isMicrosofts = exported && isMicrosoftApp(exported);
  if (isMicrosofts ?? MICROSOFT_APP_ID.test(app))
    return unknown('Microsoft does not publish whether this app of theirs is in the Office 365 bundle.');
  return isMicrosofts === false ? NO : assuming(NO, 'unlisted-app');
}

function isAgentResource(app: string, tenant: Tenant): Verdict {
  const exported = servicePrincipalOf(app, tenant);
  if (exported) return definite(Boolean(exported('agentType') ?? exported('agentIdentityBlueprintId')));
  return isMicrosoftAppId(app) || app === 'office365' || app === OTHER_APP
    ? NO
    : assuming(NO, 'unlisted-app');
}

/** A token for one of Microsoft's services needs a scope of that service. Any other app may only want to know who signs in. */
function mayAskForBasicScopes(app: string): boolean {
  return !KNOWN_APPS.has(app) && !BUNDLE_NAMES.has(app);
}

/** Microsoft's list of its apps does not say which are resources and which are clients. */
function mayBeClient(app: string): boolean {
  return !KNOWN_APPS.has(app) && isMicrosoftAppId(app);
}

function reachesSomePortal(id: string): boolean {
  const portals = [...KNOWN_APPS].flatMap(([app, { adminPortal }]) => (adminPortal ? app : []));
  return resourcesOf({ apps: portals }).some(({ app }) => app === id);
}

/** Whether a policy on the app `id` reaches a sign-in to another. */
function standsFor(id: string, app: string, { apps, exactAudiences, clientApp }: AppContext): Verdict {
  if (id === AZURE_MANAGEMENT && KNOWN_APPS.get(app)?.azureManagement) return YES;
  if (exactAudiences) return NO;
  if (app === 'microsoftadminportals') return reachesSomePortal(id) ? SOME_PORTALS : NO;
  const isClient = DEPENDENCIES.get(id)?.asksFor && apps?.some((named) => fold(named) === id);
  if (isClient) return assuming(NO, 'client-is-no-resource');
  if (fold(clientApp ?? '') === id)
    return unknown(
      'The policy names the client app, which counts only where it is also a resource of the sign-in.',
    );
  if (id === DIRECTORY && mayAskForBasicScopes(app)) return assuming(NO, 'more-than-basic-scopes');
  // A log names the resource, and the client apart from it.
  if (!clientApp && KNOWN_APPS.has(id) && mayBeClient(app)) return assuming(NO, 'app-is-a-resource');
  if ((KNOWN_APPS.get(id)?.office365 ?? 'no') === 'no') return NO;
  if (app === 'office365')
    return unknown('The policy names one app of Office 365. Give that app, and not the bundle.');
  return app === MICROSOFT_GRAPH ? BEHIND_GRAPH : NO;
}

export function namesApp(criterion: AppCriterion, app: string, context: AppContext, tenant: Tenant): Verdict {
  if (app === criterion.id) {
    const isInDoubt = criterion.isExceptionToAll && !context.exactAudiences && mayAskForBasicScopes(app);
    return isInDoubt ? assuming(YES, 'more-than-basic-scopes') : YES;
  }
  if (criterion.kind === 'app')
    return criterion.unresolved ? unknown(criterion.unresolved) : standsFor(criterion.id, app, context);
  switch (criterion.id) {
    case 'office365':
      return isInOffice365(app, context, tenant);
    case 'microsoftadminportals':
      return definite(KNOWN_APPS.get(app)?.adminPortal === true);
    case 'allagentidresources':
      return isAgentResource(app, tenant);
  }
}
