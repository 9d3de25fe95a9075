/** What is signed in to: resources, a user action or an authentication context. */
import { assuming, definite, NO, or, some, unknown, type Verdict, weigh, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { DEVICE_REGISTRATION, FAMILIAR_APPS, KNOWN_APPS, MICROSOFT_GRAPH } from '../../../tenant/catalogue';
import { BUNDLE_NAMES } from '../../../tenant/microsoft-apps';
import { type Reference, resolveReference } from '../../../tenant/references';
import type { Tenant } from '../../../tenant/tenant';
import { appName } from '../../explain/describe-scenario';
import {
  ACTION_URNS,
  keysOf,
  OTHER_APP,
  type Scenario,
  NOT_LOGGED,
  USER_ACTIONS,
} from '../../sign-in/scenario';
import { DEPENDENCIES, type Resource, resourcesOf } from '../service/dependencies';
import { EXEMPT_RESOURCES } from '../service/exemptions';
import { type AppContext, appCriterion, type AppCriterion, namesApp } from './apps';
import { type AttributeFilterCriterion, attributesMatch, withAttributeFilter } from './attribute-filter';
import {
  type CommonCriterion,
  criteriaIn,
  type Criterion,
  type Definition,
  type Example,
  unreadable,
} from './condition';

export type TargetCriterion =
  | AppCriterion
  | AttributeFilterCriterion
  | (Criterion & { kind: 'allResources'; coversDeviceRegistration: boolean })
  | (Criterion & { kind: 'userAction'; action: keyof typeof USER_ACTIONS })
  | (Criterion & Reference & { kind: 'authenticationContext' });

interface Input {
  isPerson: boolean;
  asked: AppContext & Pick<Scenario, 'userAction' | 'authenticationContexts'>;
  /** Worked out from `asked` when the first policy needs it. */
  resources?: Resource[];
}

const TOKEN_EXCHANGE = 'fb60f99c-7a34-4190-8149-302f77469936';
const NOT_GIVEN = unknown('The app is not given.');

/** A policy on authentication flows also reaches the device registration service. */
function appCriteria(written: string, coversDeviceRegistration: boolean, tenant: Tenant): TargetCriterion[] {
  if (fold(written) === 'none') return [];
  if (fold(written) !== 'all') return [appCriterion(written, tenant)];
  const fact = coversDeviceRegistration ? 'apps:all-and-registration' : 'apps:all';
  return [{ kind: 'allResources', coversDeviceRegistration, fact, label: ['all resources'] }];
}

function userAction(urn: string): TargetCriterion | CommonCriterion {
  const fact = `action:${fold(urn)}`;
  const action = Object.entries(ACTION_URNS).find(([known]) => known === fold(urn))?.[1];
  return action
    ? { kind: 'userAction', action, fact, label: [USER_ACTIONS[action]] }
    : unreadable(fact, urn, `Rulebench does not know the user action ${urn}.`);
}

function authenticationContext(written: string, { directory }: Tenant): TargetCriterion {
  const reference = resolveReference(directory, 'authenticationContexts', written);
  const label = ['the authentication context ', reference.ref];
  return { kind: 'authenticationContext', ...reference, fact: `context:${reference.id}`, label };
}

function contextsGiven({ authenticationContexts = [] }: Input['asked']): string[] {
  return authenticationContexts.filter((context) => context !== NOT_LOGGED).map(fold);
}

function isUnderAllResources(
  coversDeviceRegistration: boolean,
  { isPerson, asked }: Input,
  app?: string,
): Verdict {
  const registersDevice = app ? app === DEVICE_REGISTRATION : asked.userAction === 'registerOrJoinDevices';
  if (registersDevice) return coversDeviceRegistration ? YES : assuming(NO, 'all-skips-device-registration');
  if (app !== undefined) return definite(app !== TOKEN_EXCHANGE || isPerson);
  return !asked.userAction && contextsGiven(asked).length > 0 ? assuming(NO, 'all-skips-context') : YES;
}

function asksForContext({ id, unresolved }: Reference, asked: Input['asked']): Verdict {
  const contexts = contextsGiven(asked);
  if (contexts.includes(id)) return YES;
  if (asked.authenticationContexts?.includes(NOT_LOGGED))
    return unknown(
      'The log does not say which authentication contexts were asked for. The beta JSON download does.',
    );
  return unresolved && contexts.length > 0 ? unknown(unresolved) : NO;
}

function isUserAction(action: keyof typeof USER_ACTIONS, { userAction }: Input['asked']): Verdict {
  if (userAction === 'unknown')
    return unknown('The log does not say whether this sign-in was for a user action.');
  if (userAction !== action) return NO;
  return action === 'registerOrJoinDevices' ? assuming(YES, 'device-setting-off') : YES;
}

function test(criterion: TargetCriterion, input: Input, tenant: Tenant, app?: string): Verdict {
  const { asked } = input;
  if (app !== undefined && EXEMPT_RESOURCES.has(app)) return NO;
  if (criterion.kind === 'allResources')
    return isUnderAllResources(criterion.coversDeviceRegistration, input, app);
  if (app === undefined && !asked.userAction && contextsGiven(asked).length === 0) return NOT_GIVEN;
  switch (criterion.kind) {
    case 'userAction':
      return isUserAction(criterion.action, asked);
    case 'authenticationContext':
      return asksForContext(criterion, asked);
  }
  if (app === undefined) return NO;
  if (app === NOT_LOGGED) return unknown('The log does not name the resource.');
  return criterion.kind === 'attributeFilter'
    ? attributesMatch(criterion, tenant.snapshot.servicePrincipals.first('appId', app), tenant)
    : namesApp(criterion, app, asked, tenant);
}

/** What a portal or a Graph tool needs besides must not hide that no policy guards the app itself. */
function exampleOfSignInTo(app: string): Scenario {
  const needs = DEPENDENCIES.get(app)?.needs;
  const isAlone = needs && (KNOWN_APPS.get(app)?.adminPortal || needs.includes(MICROSOFT_GRAPH));
  return isAlone ? { apps: [app], exactAudiences: true } : { apps: [app] };
}

function examplesOf(criteria: readonly TargetCriterion[], tenant: Tenant): Example[] {
  const uses = (kind: TargetCriterion['kind']): boolean =>
    criteria.some((criterion) => criterion.kind === kind);
  // The other bundles are made of apps that we know.
  const named = criteria.flatMap(({ kind, id }) =>
    id && (kind === 'app' || id === 'allagentidresources') ? id : [],
  );
  const exported = uses('attributeFilter')
    ? (tenant.snapshot.servicePrincipals.textColumn('appId')?.folded ?? [])
    : [];
  // Graph and device registration are only ever reached on the way to something else.
  const others = [...KNOWN_APPS.keys(), ...exported].filter(
    (app) => app !== MICROSOFT_GRAPH && app !== DEVICE_REGISTRATION,
  );
  const isResource = (app: string): boolean => !EXEMPT_RESOURCES.has(app) && !DEPENDENCIES.get(app)?.asksFor;
  const apps = [...new Set([...FAMILIAR_APPS, ...named, OTHER_APP, ...others])]
    .filter(isResource)
    .map((app) => ({
      scenario: exampleOfSignInTo(app),
      names: [app === 'allagentidresources' ? 'agent resources' : appName(tenant, app)],
      isTheRest: app === OTHER_APP,
    }));
  const actions = keysOf(USER_ACTIONS);
  return [
    ...apps,
    ...actions.map((action) => ({ scenario: { userAction: action }, names: [USER_ACTIONS[action]] })),
  ];
}

export const TARGET: Definition<TargetCriterion, Input> = {
  name: 'target',
  label: 'Target',
  heading: 'Target resources',
  policyKeys: ['applications'],
  selectionIn({ applications = {}, authenticationFlows }, tenant) {
    const apps = (written: readonly string[] = []): TargetCriterion[] =>
      written.flatMap((id) => appCriteria(id, authenticationFlows !== undefined, tenant));
    const include = [
      ...apps(applications.includeApplications),
      ...(applications.includeUserActions ?? []).map(userAction),
      ...(applications.includeAuthenticationContextClassReferences ?? []).map((id) =>
        authenticationContext(id, tenant),
      ),
    ];
    const isExceptionToAll = include.some(({ kind }) => kind === 'allResources');
    const exclude = apps(applications.excludeApplications).map((app) => ({ ...app, isExceptionToAll }));
    return withAttributeFilter<TargetCriterion>({ include, exclude }, applications.applicationFilter, 'app');
  },

  inputOf: ({ principal, scenario }) => ({
    isPerson: principal.identity === 'user',
    asked: scenario,
    resources: undefined,
  }),
  test,
  /** A policy applies if any one resource is included and not excluded. */
  combine(input, selects) {
    const resources = (input.resources ??= resourcesOf(input.asked));
    const [first] = resources;
    if (resources.length === 1 && !first?.through) return selects(first?.app);
    const anyLinked = (link?: string): Verdict =>
      some(resources.filter(({ through }) => through?.link === link).map(({ app }) => selects(app)));
    const named = anyLinked(undefined);
    const own = weigh(or(named, anyLinked('asksFor')), named, 'client-asks-for-resource');
    const withNeeded = weigh(or(own, anyLinked('needs')), own, 'service-dependency');
    return weigh(withNeeded, or(withNeeded, anyLinked('mayNeed')), 'occasional-dependency');
  },

  classify(selections) {
    const namedApps = new Set(criteriaIn(selections).map(({ id }) => id));
    // A log repeats a few client apps, and they count only where a policy names them.
    const known = new Map<string, boolean>();
    const isNamed = (app: string): boolean => {
      let found = known.get(app);
      if (found === undefined) known.set(app, (found = namedApps.has(fold(app))));
      return found;
    };
    return {
      classOf(
        { isPerson, asked: { apps, exactAudiences, clientApp, userAction: action, authenticationContexts } },
        start,
      ) {
        const namedClient =
          clientApp && !exactAudiences && isNamed(clientApp) ? clientApp : Boolean(clientApp);
        const key = start.and(isPerson).and(exactAudiences).and(action).andAll(authenticationContexts);
        return key.andAll(apps).and(namedClient);
      },
    };
  },
  missing(criterion, { asked: { apps = [], userAction, authenticationContexts } }) {
    if (criterion.kind === 'userAction' && userAction === 'unknown') return { input: 'userAction' };
    if (criterion.kind === 'authenticationContext' && authenticationContexts?.includes(NOT_LOGGED))
      return { input: 'authenticationContexts' };
    const isVague = (app: string): boolean =>
      [NOT_LOGGED, MICROSOFT_GRAPH, ...BUNDLE_NAMES.keys()].includes(fold(app));
    return (apps.length === 0 && !userAction) || resourcesOf({ apps }).some(({ app = '' }) => isVague(app))
      ? { input: 'apps' }
      : undefined;
  },
  examples: examplesOf,
  covers(wide, narrow) {
    if (wide.kind !== 'allResources') return false;
    if (narrow.kind === 'allResources') return wide.coversDeviceRegistration;
    return narrow.kind === 'app' || narrow.kind === 'bundle' || narrow.kind === 'attributeFilter';
  },
};
