/** Who signs in: the users, workloads or agents that a policy is for. */
import { assuming, definite, type Verdict } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import type { Conditions } from '../../../tenant/policy';
import type { Tenant } from '../../../tenant/tenant';
import type { Principal } from '../../sign-in/principal';
import { GUEST_TYPES, keysOf, type Scenario } from '../../sign-in/scenario';
import { withAttributeFilter } from './attribute-filter';
import { ClassKey } from './class-key';
import {
  type ClassifierForEach,
  criteriaIn,
  type Criterion,
  type Definition,
  type Example,
  type Selection,
} from './condition';
import {
  EVERY_GUEST,
  evidenceOfGuest,
  guestCriteria,
  type GuestCriterion,
  isToSharedChannels,
  namesGuest,
} from './guests';
import { NamingTable } from './naming-table';
import { evidenceOfNamed, isNamed, named, type Named, namesPrincipal, usersNamedBy } from './users';
import { ALL_AGENT_USERS, namesWorkload, workloadCriteria, type WorkloadCriterion } from './workloads';

export type IdentityCriterion = (
  (Criterion & { kind: 'allUsers' }) | Named | GuestCriterion | WorkloadCriterion
) & {
  /** A role or kind of guest that a policy on Exchange ActiveSync includes. */
  widensForActiveSync?: boolean;
};

interface Input {
  principal: Principal;
  /** It decides no answer, and only whether one rests on an assumption. */
  scenario: Pick<Scenario, 'apps' | 'client'>;
}

const ANOTHER_TENANT = '00000000-0000-0000-0000-00000000ffff';

const OTHER_KINDS: Example[] = [
  { scenario: { identity: 'workload' }, names: ['service principals'] },
  { scenario: { identity: 'agent' }, names: ['agent identities'] },
  { scenario: { identity: 'agentUser' }, names: ['agent users'] },
];

function userCriteria(written: string, tenant: Tenant): IdentityCriterion[] {
  switch (fold(written)) {
    case 'none':
      return [];
    case 'all':
      return [{ kind: 'allUsers', fact: 'users:all', label: ['all users'] }];
    case 'allagentidusers':
      return [ALL_AGENT_USERS];
    case 'guestsorexternalusers':
      return guestCriteria(EVERY_GUEST);
    default:
      return [named('user', written, tenant)];
  }
}

function criteriaOnSide(
  side: 'include' | 'exclude',
  conditions: Conditions,
  tenant: Tenant,
): IdentityCriterion[] {
  const { users = {}, clientApplications: workloads = {}, agents = {} } = conditions;
  return [
    ...(users[`${side}Users`] ?? []).flatMap((id) => userCriteria(id, tenant)),
    ...(users[`${side}Groups`] ?? []).map((id) => named('group', id, tenant)),
    ...(users[`${side}Roles`] ?? []).map((id) => named('role', id, tenant)),
    ...guestCriteria(users[`${side}GuestsOrExternalUsers`]),
    ...(workloads[`${side}ServicePrincipals`] ?? []).flatMap((id) =>
      workloadCriteria('workload', id, tenant),
    ),
    ...(workloads[`${side}AgentIdServicePrincipals`] ?? []).flatMap((id) =>
      workloadCriteria('agent', id, tenant),
    ),
    ...(agents[`${side}AgentUsers`] ?? []).flatMap((id): IdentityCriterion[] =>
      fold(id) === 'all' ? [ALL_AGENT_USERS] : userCriteria(id, tenant),
    ),
  ];
}

function homeTenantsIn(criteria: readonly IdentityCriterion[]): string[] {
  const lists = criteria.map((one) =>
    one.kind === 'guests' && Array.isArray(one.tenants) ? one.tenants : [],
  );
  return [...new Set(lists.flat())];
}

/** Numbers the kinds of person: all that a criterion reads of one, besides their id, groups and roles. */
export function kindNumbering(homeTenants: readonly string[] = []): (principal: Principal) => number {
  const start = new ClassKey();
  let kinds = 0;
  return ({ userKinds, described: { homeTenant } }) => {
    const isListed = homeTenant && homeTenants.length > 0 && homeTenants.includes(fold(homeTenant));
    const home = isListed ? homeTenant : Boolean(homeTenant);
    const key = start.and(userKinds.likeliest).and(home).andAll(userKinds.kinds);
    return (key.value ??= kinds++) as number;
  };
}

/** One person is often asked about again, with another app, device or place. */
function samePerson(
  { principal: { described }, scenario: { apps, client } }: Input,
  start: ClassKey,
): ClassKey {
  const { identity, principal, guestType, homeTenant, roles, memberOf } = described;
  const how = start.and(client === 'exchangeActiveSync').and(isToSharedChannels(apps));
  return how.and(identity).and(guestType).and(homeTenant).and(principal).andAll(roles).andAll(memberOf);
}

/** Exported people of one kind differ only in whether the includes name them, and whether the excludes do. */
function classify(
  selections: readonly Selection<IdentityCriterion>[],
  tenant: Tenant,
): ClassifierForEach<Input> {
  const kindOf = kindNumbering(homeTenantsIn(criteriaIn(selections)));
  let table: NamingTable | undefined;
  return {
    forAll: { classOf: samePerson },
    classesOf({ principal }) {
      const row = principal.exportedUserRow;
      if (row === undefined) return undefined;
      table ??= new NamingTable(
        selections.map(({ include, exclude }) => ({
          included: usersNamedBy(include, tenant),
          excluded: usersNamedBy(exclude, tenant),
        })),
      );
      return table.classesOf(row, kindOf(principal));
    },
  };
}

/** A member, and each kind of guest from each home tenant. The search adds the users, groups and roles. */
function kindsOfPerson(criteria: readonly IdentityCriterion[]): Example[] {
  const tenants = homeTenantsIn(criteria);
  const guests = keysOf(GUEST_TYPES).flatMap((guestType) => {
    const homeTenants =
      tenants.length > 0 && guestType !== 'internalGuest' ? [ANOTHER_TENANT, ...tenants] : [undefined];
    return homeTenants.map((homeTenant): Example => ({
      scenario: { identity: 'persona', guestType, homeTenant },
      names: [`${GUEST_TYPES[guestType]}s${homeTenant ? ' from some tenants' : ''}`],
    }));
  });
  return [{ scenario: { identity: 'persona' }, names: ['members'], isDefault: true }, ...guests];
}

function names(criterion: IdentityCriterion, { principal, scenario }: Input, tenant: Tenant): Verdict {
  if (criterion.kind === 'allUsers') return definite(principal.identity === 'user');
  if (criterion.kind === 'guests') return namesGuest(criterion, principal, scenario.apps);
  return isNamed(criterion)
    ? namesPrincipal(criterion, principal, tenant)
    : namesWorkload(criterion, principal, tenant);
}

function includesOf(conditions: Conditions, tenant: Tenant): IdentityCriterion[] {
  const includes = criteriaOnSide('include', conditions, tenant);
  if (!conditions.clientAppTypes?.some((client) => fold(client) === 'exchangeactivesync')) return includes;
  return includes.map((one) => ({
    ...one,
    widensForActiveSync: one.kind === 'role' || one.kind === 'guests',
  }));
}

export const IDENTITY: Definition<IdentityCriterion, Input> = {
  name: 'identity',
  label: 'Users',
  policyKeys: ['users', 'clientApplications', 'agents'],
  selectionIn(conditions, tenant) {
    const { clientApplications, agents } = conditions;
    let selection: Selection<IdentityCriterion> = {
      include: includesOf(conditions, tenant),
      exclude: criteriaOnSide('exclude', conditions, tenant),
    };
    selection = withAttributeFilter(
      selection,
      clientApplications?.servicePrincipalFilter,
      'service principal',
    );
    selection = withAttributeFilter(selection, clientApplications?.agentIdServicePrincipalFilter, 'agent');
    return withAttributeFilter(selection, agents?.agentFilter, 'agent user');
  },

  inputOf: ({ principal, scenario }) => ({ principal, scenario }),
  test(criterion, input, tenant) {
    const verdict = names(criterion, input, tenant);
    const mayReachAll = criterion.widensForActiveSync && input.scenario.client === 'exchangeActiveSync';
    return mayReachAll && verdict.answer === 'no' ? assuming(verdict, 'activesync-keeps-scope') : verdict;
  },

  classify,
  examples: (criteria) => [...kindsOfPerson(criteria), ...OTHER_KINDS],
  covers: (wide, narrow) => wide.kind === 'allUsers' && (isNamed(narrow) || narrow.kind === 'guests'),

  missing(criterion, { principal }) {
    const { described, isPersona, userKinds } = principal;
    if (described.principal === undefined && !isPersona) return { input: 'principal' };
    if (criterion.kind !== 'guests') return undefined;
    if (userKinds.kinds.length > 1 && !userKinds.likeliest) return { input: 'guestType' };
    return Array.isArray(criterion.tenants) && !described.homeTenant ? { input: 'homeTenant' } : undefined;
  },
  evidence(criterion, { principal }, tenant) {
    if (criterion.kind === 'guests') return evidenceOfGuest(principal);
    return isNamed(criterion) ? evidenceOfNamed(criterion, principal, tenant) : [];
  },
};
