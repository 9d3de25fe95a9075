import { assuming, definite, NO, or, some, unknown, type Verdict, weigh, YES } from '../../../rules/verdict';
import { type Fields, fold } from '../../../table/cell';
import { KNOWN_APPS } from '../../../tenant/catalogue';
import type { Tenant } from '../../../tenant/tenant';
import { USER_ACTIONS } from '../../sign-in/scenario';
import type { SignIn } from '../../sign-in/sign-in';
import { addAttributeFilter, attributesMatch } from './attribute-filter';
import { type ConditionModule, type Criterion, type Selection, selects, undecidable } from './condition';
import { isMicrosoftApp } from './identity';

export const AZURE_MANAGEMENT = '797f4846-ba00-4fd7-ba43-dac1f8f63013';
export const MICROSOFT_GRAPH = '00000003-0000-0000-c000-000000000000';
export const DEVICE_REGISTRATION = '01cb2876-7ebd-4aa4-9cc9-d28bd4d359a9';
const TOKEN_EXCHANGE = 'fb60f99c-7a34-4190-8149-302f77469936';

export const ACTION_URNS = {
  'urn:user:registersecurityinfo': 'registerSecurityInformation',
  'urn:user:registerdevice': 'registerOrJoinDevices',
} as const;

const NOT_GIVEN = unknown('The app is not given.');
const BEHIND_GRAPH = unknown(
  'Microsoft Graph stands for the services behind it, and the sign-in does not say which.',
);

/** An app whose policies a sign-in meets. */
export interface Audience {
  /** Absent for a user action or an authentication context. */
  app?: string;
  /** Set where it is there because this other app depends on it. */
  neededBy?: string;
  /** A portal may or may not ask for it. */
  doubtful?: boolean;
}

export function audiencesOf({ scenario }: SignIn): Audience[] {
  const apps = scenario.apps?.map(fold) ?? [];
  const dependencies = (scenario.exactAudiences ? [] : apps).flatMap((neededBy) => {
    const { needs = [], mayNeed = [] } = KNOWN_APPS.get(neededBy) ?? {};
    return [
      ...needs.map((app) => ({ app, neededBy })),
      ...mayNeed.map((app) => ({ app, neededBy, doubtful: true })),
    ];
  });
  return apps.length === 0
    ? [{}]
    : [...apps.map((app) => ({ app })), ...dependencies.filter(({ app }) => !apps.includes(app))];
}

function nothingGiven({ scenario }: SignIn): boolean {
  return !scenario.apps?.length && !scenario.userAction && !scenario.authenticationContexts?.length;
}

function forApps(test: (app: string, signIn: SignIn) => Verdict): Criterion['test'] {
  return (signIn, app) => (app === undefined ? (nothingGiven(signIn) ? NOT_GIVEN : NO) : test(app, signIn));
}

function servicePrincipalOf(app: string, { tenant }: SignIn): Fields | undefined {
  const [row] = tenant.snapshot.servicePrincipals.find('appId', app);
  return row === undefined ? undefined : tenant.snapshot.servicePrincipals.fields(row);
}

function inOffice365(app: string, signIn: SignIn): Verdict {
  if (app === 'office365') return YES;
  if (app === MICROSOFT_GRAPH) return signIn.scenario.exactAudiences ? NO : BEHIND_GRAPH;
  const known = KNOWN_APPS.get(app)?.office365 ?? (app === OTHER_APP ? 'no' : undefined);
  if (known) return known === 'likely' ? assuming(YES, 'office-365-by-name') : definite(known === 'yes');
  const described = servicePrincipalOf(app, signIn);
  const microsoft =
    (described && isMicrosoftApp(described)) ??
    (/^000000..-0000-0(000-c0|ff1-ce)00-0+$/.test(app) || undefined);
  if (microsoft)
    return unknown('Microsoft does not publish whether this app of theirs is in the Office 365 bundle.');
  return microsoft === false ? NO : assuming(NO, 'unlisted-app');
}

function isAgentResource(app: string, signIn: SignIn): Verdict {
  const described = servicePrincipalOf(app, signIn);
  if (described) return definite(Boolean(described('agentType') ?? described('agentIdentityBlueprintId')));
  return KNOWN_APPS.has(app) || app === OTHER_APP
    ? definite(app === 'allagentidresources')
    : assuming(NO, 'unlisted-app');
}

/** Stands for any app that no policy names. */
export const OTHER_APP = 'other';

function allResources(coversDeviceRegistration: boolean): Criterion {
  const test: Criterion['test'] = (signIn, app) => {
    const { userAction, authenticationContexts } = signIn.scenario;
    if (app !== undefined) return definite(app !== TOKEN_EXCHANGE || signIn.identity === 'user');
    if (userAction === 'registerOrJoinDevices')
      return coversDeviceRegistration ? YES : unknown('all-covers-device-registration');
    return !userAction && authenticationContexts?.length ? assuming(NO, 'all-skips-context') : YES;
  };
  return {
    id: coversDeviceRegistration ? 'apps:all-and-registration' : 'apps:all',
    label: ['all resources'],
    test,
  };
}

function namedApp(written: string, tenant: Tenant, hasFlows: boolean): Criterion[] {
  const id = fold(written);
  const bundle = (label: string, test: (app: string, signIn: SignIn) => Verdict): Criterion[] => [
    { id: `apps:${id}`, label: [label], test: forApps(test) },
  ];
  if (id === 'none') return [];
  if (id === 'all') return [allResources(hasFlows)];
  if (id === 'office365') return bundle('Office 365', inOffice365);
  if (id === 'microsoftadminportals')
    return bundle('the Microsoft admin portals', (app) =>
      definite(app === id || KNOWN_APPS.get(app)?.adminPortal === true),
    );
  if (id === 'allagentidresources')
    return bundle('all agent resources', (app, signIn) => (app === id ? YES : isAgentResource(app, signIn)));
  if (/^[a-z]+\d*$/.test(id) && id !== OTHER_APP) {
    return bundle(written, (app) =>
      app === id ? YES : unknown(`Rulebench does not know which apps "${written}" stands for.`),
    );
  }

  const test = (app: string, { scenario }: SignIn): Verdict => {
    if (app === id || (id === AZURE_MANAGEMENT && KNOWN_APPS.get(app)?.azureManagement)) return YES;
    if (scenario.exactAudiences) return NO;
    if (fold(scenario.clientApp ?? '') === id)
      return unknown(
        'The policy names the client app, which counts only where it is also a resource of the sign-in.',
      );
    const bundled = KNOWN_APPS.get(id)?.office365;
    if (app === 'office365' && bundled && bundled !== 'no')
      return unknown('The policy names one app of Office 365. Give that app, and not the bundle.');
    return app === MICROSOFT_GRAPH && bundled && bundled !== 'no' ? BEHIND_GRAPH : NO;
  };
  return [{ id: `app:${id}`, label: [tenant.directory.app(written)], test: forApps(test) }];
}

function userAction(urn: string): Criterion {
  const action = Object.entries(ACTION_URNS).find(([known]) => known === fold(urn))?.[1];
  const test: Criterion['test'] = (signIn) => {
    const given = signIn.scenario.userAction;
    if (nothingGiven(signIn)) return NOT_GIVEN;
    return given === 'unknown'
      ? unknown('The log does not say whether this sign-in was for a user action.')
      : definite(given !== undefined && given === action);
  };
  if (!action)
    return undecidable(`action:${fold(urn)}`, urn, `Rulebench does not know the user action ${urn}.`);
  return { id: `action:${fold(urn)}`, label: [USER_ACTIONS[action]], test };
}

function authenticationContext(id: string, tenant: Tenant): Criterion {
  return {
    id: `context:${fold(id)}`,
    label: ['the authentication context ', tenant.directory.ref('authenticationContexts', id)],
    test: (signIn) =>
      nothingGiven(signIn)
        ? NOT_GIVEN
        : definite(
            signIn.scenario.authenticationContexts?.some((given) => fold(given) === fold(id)) ?? false,
          ),
  };
}

export const TARGET: ConditionModule = {
  name: 'target',
  label: 'Target',
  keys: ['applications'],
  read({ applications = {}, authenticationFlows }, tenant) {
    const apps = (ids: readonly string[] = []): Criterion[] =>
      ids.flatMap((id) => namedApp(id, tenant, authenticationFlows !== undefined));
    const selection: Selection = {
      include: [
        ...apps(applications.includeApplications),
        ...(applications.includeUserActions ?? []).map(userAction),
        ...(applications.includeAuthenticationContextClassReferences ?? []).map((id) =>
          authenticationContext(id, tenant),
        ),
      ],
      exclude: apps(applications.excludeApplications),
    };
    addAttributeFilter(selection, applications.applicationFilter, 'app', (rule, signIn, audience) =>
      forApps((app) =>
        attributesMatch(rule, signIn, tenant.snapshot.servicePrincipals.find('appId', app)[0]),
      )(signIn, audience),
    );
    return selection;
  },
  /** A policy applies if any one audience is included and not excluded. */
  holds(selection, signIn) {
    const audiences = audiencesOf(signIn);
    const among = (keep: (audience: Audience) => unknown): Verdict =>
      some(audiences.filter(keep).map(({ app }) => selects(selection, signIn, app)));
    const own = among(({ neededBy }) => !neededBy);
    if (audiences.length === 1) return own;
    const needed = weigh(
      or(
        own,
        among(({ neededBy, doubtful }) => neededBy && !doubtful),
      ),
      own,
      'service-dependency',
    );
    return weigh(
      needed,
      or(
        needed,
        among(({ doubtful }) => doubtful),
      ),
      'portal-dependency',
    );
  },
};
