/** A requirement's scope, as the conditions of a policy and as a set of sign-ins. */
import {
  criteriaOf,
  type PolicyConditions,
  conditionsOf,
  selectionsOf,
} from '../../access/policy/conditions';
import { CLIENT, FLOW, PLATFORM, RISKS } from '../../access/policy/conditions/choices';
import { type Definition, type Example, verdictOf } from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import { TARGET } from '../../access/policy/conditions/target';
import { COMPLIANT_RULE, HYBRID_RULE } from '../../access/policy/device-filter';
import {
  ACTION_URNS,
  GUEST_TYPES,
  keysOf,
  PLATFORM_LABELS,
  type Scenario,
} from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import type { Conditions } from '../../tenant/policy';
import type { Tenant } from '../../tenant/tenant';
import type { SignInSpace } from '../space';
import { Bounds } from '../space/bounds';
import { isEnrolment } from '../space/inputs';
import { isPerson } from '../space/kinds';
import type { SignIns } from '../space/sign-ins';
import type { Scope } from './requirement';

/** In `outside`: every named location that a policy uses. */
const ALL_NAMED = 'AllNamed';

type ChoiceKey = 'clients' | 'platforms' | 'flows' | 'signInRisk' | 'userRisk' | 'insiderRisk' | 'agentRisk';

/** The parts of a scope that list values of one input. */
export const CHOICES = new Map<Definition, ChoiceKey>([
  [CLIENT, 'clients'],
  [PLATFORM, 'platforms'],
  [FLOW, 'flows'],
  ...RISKS.filter(({ name }) => name !== 'workloadRisk').map(
    (risk) => [risk, risk.name as ChoiceKey] as const,
  ),
]);

export function choiceIn(scenario: Scenario, { name }: Definition): string {
  return (scenario[name as keyof Scenario] as string | undefined) ?? 'none';
}

export const IS_DEVICE: Record<NonNullable<Scope['device']>, (state: Example['state']) => boolean> = {
  unregistered: (state) => !state,
  notEnrolled: (state) => !state?.isEnrolled,
  notManaged: (state) => !state?.isCompliant && !state?.isHybrid,
  notCompliant: (state) => !state?.isCompliant,
  compliant: (state) => state?.isCompliant === true,
};

const DEVICE_FILTERS: Partial<Record<NonNullable<Scope['device']>, { mode: string; rule: string }>> = {
  notManaged: { mode: 'exclude', rule: `${COMPLIANT_RULE} -or ${HYBRID_RULE}` },
  notCompliant: { mode: 'exclude', rule: COMPLIANT_RULE },
  compliant: { mode: 'include', rule: COMPLIANT_RULE },
};

function isOfKind({ who = 'everyone', guestTypes }: Scope, kind: Scenario): boolean {
  if (guestTypes) return guestTypes.some((type) => type === kind.guestType);
  return {
    everyone: isPerson(kind),
    members: isPerson(kind) && !kind.guestType,
    guests: kind.guestType !== undefined,
    workloads: kind.identity === 'workload',
    agentIdentities: kind.identity === 'agent',
    agents: kind.identity === 'agent' || kind.identity === 'agentUser',
  }[who];
}

function whoIn({ who = 'everyone', guestTypes, groups, roles }: Scope): Conditions {
  const guests = {
    guestOrExternalUserTypes: guestTypes ?? keysOf(GUEST_TYPES),
    externalTenants: { membershipKind: 'all' },
  };
  const nobody = { includeUsers: ['None'] };
  if (groups ?? roles) return { users: { includeUsers: [], includeGroups: groups, includeRoles: roles } };
  if (guestTypes ?? who === 'guests')
    return { users: { includeUsers: [], includeGuestsOrExternalUsers: guests } };
  if (who === 'everyone') return { users: { includeUsers: ['All'] } };
  if (who === 'members') return { users: { includeUsers: ['All'], excludeGuestsOrExternalUsers: guests } };
  const clientApplications =
    who === 'workloads'
      ? { includeServicePrincipals: ['ServicePrincipalsInMyTenant'] }
      : { includeAgentIdServicePrincipals: ['All'] };
  return { users: nobody, clientApplications };
}

/** Graph has no word for an unrecognised platform, which only "all" includes. */
function platformsIn(platforms: readonly string[]): Conditions['platforms'] {
  const others = keysOf(PLATFORM_LABELS).filter((platform) => !platforms.includes(platform));
  return platforms.includes('other')
    ? { includePlatforms: ['all'], excludePlatforms: others }
    : { includePlatforms: [...platforms] };
}

/** The conditions of a policy for these sign-ins. Where Graph cannot say the same, they are wider. */
export function conditionsFor(scope: Scope): Conditions {
  const { apps = ['All'], userAction, platforms, device, from, outside, flows } = scope;
  const urns = Object.entries(ACTION_URNS).flatMap(([urn, action]) => (action === userAction ? urn : []));
  const deviceFilter = device && DEVICE_FILTERS[device];
  const excludeLocations = outside?.map((place) => (place === ALL_NAMED ? 'AllTrusted' : place));
  const conditions: Conditions = {
    ...whoIn(scope),
    applications: userAction
      ? { includeApplications: [], includeUserActions: urns }
      : { includeApplications: apps },
    clientAppTypes: scope.clients ?? ['all'],
    platforms: platforms && platformsIn(platforms),
    devices: deviceFilter && { deviceFilter },
    locations: (from ?? outside) && { includeLocations: from ?? ['All'], excludeLocations },
    authenticationFlows: flows?.includes('none') ? undefined : flows && { transferMethods: flows },
    signInRiskLevels: scope.signInRisk,
    userRiskLevels: scope.userRisk,
    insiderRiskLevels: scope.insiderRisk,
    agentIdRiskLevels: scope.agentRisk,
  };
  return JSON.parse(JSON.stringify(conditions)) as Conditions;
}

/** What a scope names. Its devices go by their state, so they need no filter. */
export function namedBy(scope: Scope, tenant: Tenant): PolicyConditions {
  const conditions = conditionsFor({ ...scope, device: undefined });
  return conditionsOf({ key: 'scope', displayName: '', source: '', lost: [], conditions }, tenant);
}

/** The inputs that a scope narrows, who and what aside. */
export function narrowedBy(scope: Scope): Definition[] {
  return [
    ...[...CHOICES].flatMap(([definition, key]) => (scope[key] ? definition : [])),
    ...(scope.device ? [DEVICE] : []),
    ...((scope.from ?? scope.outside) ? [LOCATION] : []),
  ];
}

function placesIn(scope: Scope, named: PolicyConditions, space: SignInSpace): Bounds {
  const [condition] = selectionsOf([named], LOCATION);
  if (!condition) return space.always('yes');
  if (scope.outside?.includes(ALL_NAMED))
    return new Bounds(
      space.where(LOCATION, (_, { examples }) => examples.some(({ isTheRest }) => isTheRest)),
    );
  // A location that the export does not describe may lie inside those of the scope, or outside.
  const own = criteriaOf([named], LOCATION).map(({ fact }) => fact);
  const isInAnother = ({ facts = {} }: Scenario): boolean =>
    Object.entries(facts).some(([fact, isIn]) => isIn && !own.includes(fact));
  const { surely, possibly } = space.meeting(condition);
  const inDoubt = space.where(
    LOCATION,
    (_, { examples }) => own.length > 0 && examples.every(({ scenario }) => isInAnother(scenario)),
  );
  return new Bounds(surely.minus(inDoubt), possibly);
}

export function fromDevice(device: Scope['device'], space: SignInSpace): Bounds {
  return new Bounds(space.where(DEVICE, (_, { state }) => !device || IS_DEVICE[device](state)));
}

/** A device has to be enrolled before it can be managed. */
export function apartFromEnrolling(signIns: Bounds, space: SignInSpace): Bounds {
  const others = signIns.among(space.where(TARGET, (resource) => !isEnrolment(resource)));
  return others.possibly.isEmpty ? signIns : others;
}

/** Without the apps that only depend on one of them. */
function appsThemselves({ target }: PolicyConditions, space: SignInSpace): SignIns {
  const isNamed = ({ scenario }: Example): boolean => {
    const [app] = scenario.apps ?? [];
    const signIn = new SignIn(space.tenant, { identity: 'persona', ...scenario });
    return target.include.some((one) =>
      one.kind === 'app' ? one.id === app : verdictOf(TARGET, one, signIn, app).answer === 'yes',
    );
  };
  return space.where(TARGET, (_, { examples }) => examples.some(isNamed));
}

/** The possible sign-ins in a scope, its groups and roles aside. An app counts where a policy on it surely does. */
export function signInsIn(scope: Scope, named: PolicyConditions, space: SignInSpace): Bounds {
  const sort = space.where(TARGET, ({ userAction }) => userAction === scope.userAction);
  const resources = (scope.isExact ? appsThemselves(named, space) : space.meeting(named.target).surely).and(
    sort,
  );
  const choices = [...CHOICES].flatMap(([definition, key]) => {
    const values: readonly string[] | undefined = scope[key];
    return values
      ? space.where(definition, (scenario) => values.includes(choiceIn(scenario, definition)))
      : [];
  });
  const kinds = space.where(IDENTITY, (kind) => isOfKind(scope, kind));
  const plain = [kinds, resources, ...choices, space.possible].reduce((a, b) => a.and(b));
  return placesIn(scope, named, space).and(fromDevice(scope.device, space)).among(plain);
}
