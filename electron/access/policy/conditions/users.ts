import { and, assuming, definite, NO, or, unknown, type Verdict, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import type { Ref } from '../../../tenant/directory';
import type { Conditions, Guests } from '../../../tenant/policy';
import type { Tenant } from '../../../tenant/tenant';
import { listed } from '../../../words';
import type { UserKind } from '../../sign-in/guests';
import { GUEST_TYPES, type GuestType, keysOf } from '../../sign-in/scenario';
import type { SignIn } from '../../sign-in/sign-in';
import type { Criterion, Evidence } from './condition';
import { groupEvidence } from '../../explain/group-evidence';

const TEAMS_AND_SHAREPOINT = ['cc15fd57-2c6c-4117-a88c-83b1d56b4bbe', '00000003-0000-0ff1-ce00-000000000000'];

export function principalRef({ tenant, scenario, identity, isPersona }: SignIn): Ref {
  if (scenario.principal === undefined)
    return {
      key: '',
      name: isPersona ? 'This persona' : `This ${identity === 'agentUser' ? 'agent user' : identity}`,
    };
  return tenant.directory.ref(
    identity === 'workload' || identity === 'agent' ? 'servicePrincipals' : 'users',
    scenario.principal,
  );
}

/** Groups, roles and All users reach people only: no workload, agent or agent user. */
function forPeople(test: (signIn: SignIn) => Verdict): Criterion['test'] {
  return (signIn) => (signIn.identity === 'user' ? test(signIn) : NO);
}

export const ALL_AGENT_USERS: Criterion = {
  id: 'agent-users:all',
  label: ['all agent users'],
  test: (signIn) => definite(signIn.identity === 'agentUser'),
};

export function namedUser(id: string, tenant: Tenant): Criterion[] {
  switch (fold(id)) {
    case 'none':
      return [];
    case 'all':
      return [{ id: 'users:all', label: ['all users'], test: forPeople(() => YES) }];
    case 'allagentidusers':
      return [ALL_AGENT_USERS];
    case 'guestsorexternalusers':
      return [
        guests({ guestOrExternalUserTypes: keysOf(GUEST_TYPES), externalTenants: { membershipKind: 'all' } }),
      ];
    default: {
      const test = (signIn: SignIn): Verdict =>
        signIn.identity === 'user' || signIn.identity === 'agentUser' ? signIn.isPrincipal(id) : NO;
      return [{ id: `user:${fold(id)}`, label: [tenant.directory.ref('users', id)], test }];
    }
  }
}

function group(id: string, tenant: Tenant): Criterion {
  const node = tenant.groups.node(id);
  return {
    id: `group:${fold(id)}`,
    label: ['members of ', tenant.directory.ref('groups', id)],
    test: forPeople((signIn) => signIn.user.isIn(node)),
    evidence: (signIn) =>
      signIn.identity === 'user' ? groupEvidence(tenant, signIn.user, principalRef(signIn), node) : [],
  };
}

function role(id: string, tenant: Tenant): Criterion {
  const ref = tenant.directory.ref('roles', id);
  const evidence = (signIn: SignIn): Evidence[] => {
    const who = principalRef(signIn);
    const holdings = signIn.identity === 'user' ? tenant.roles.holdings(signIn.user, id) : [];
    return holdings.flatMap(({ through, ignored, verdict }): Evidence[] => {
      if (ignored)
        return verdict.answer === 'yes'
          ? [{ text: [who, ' has ', ref, `, but ${ignored}, so it does not count`] }]
          : [];
      return through === undefined
        ? [{ text: [who, ' > ', ref] }]
        : groupEvidence(tenant, signIn.user, who, through, ref);
    });
  };
  return {
    id: `role:${fold(id)}`,
    label: [ref],
    test: forPeople((signIn) => signIn.holdsRole(id)),
    evidence,
  };
}

function homeTenantPasses({ externalTenants }: Guests, signIn: SignIn): Verdict {
  const kind = externalTenants?.membershipKind?.toLowerCase();
  if (kind === 'all') return YES;
  if (!kind && !externalTenants?.members) return assuming(YES, 'guest-tenants-default');
  const members = externalTenants?.members;
  const { homeTenant } = signIn.scenario;
  let passes = unknown('The policy names tenants, and the export has lost the list.');
  if (members)
    passes = homeTenant
      ? definite(members.some((id) => fold(id) === fold(homeTenant)))
      : unknown("The user's home tenant is not given.");
  return or(
    passes,
    signIn.isKind((one) => one === 'internalGuest').answer === 'yes'
      ? assuming(YES, 'guest-tenants-default')
      : NO,
  );
}

function guests(setting: Guests): Criterion {
  const named = new Set(setting.guestOrExternalUserTypes?.map(fold));
  const types = keysOf(GUEST_TYPES).filter((type) => named.has(fold(type)));
  const tenants = setting.externalTenants?.members;
  const isNamed = (kind: UserKind): boolean => types.includes(kind as GuestType);
  const overlaps = (kind: UserKind): boolean =>
    kind === 'b2bDirectConnectUser'
      ? isNamed('b2bCollaborationGuest') || isNamed('b2bCollaborationMember')
      : kind.startsWith('b2b') && isNamed('b2bDirectConnectUser');

  const test = (signIn: SignIn): Verdict => {
    let ofType = signIn.isKind(isNamed);
    if (
      ofType.answer === 'no' &&
      signIn.userKinds.kinds.some(overlaps) &&
      signIn.scenario.apps?.some((app) => TEAMS_AND_SHAREPOINT.includes(fold(app)))
    ) {
      ofType = assuming(ofType, 'direct-connect-overlap');
    }
    return and(ofType, homeTenantPasses(setting, signIn));
  };
  const who =
    types.length === keysOf(GUEST_TYPES).length
      ? 'guests and external users'
      : listed(types.map((type) => `${GUEST_TYPES[type]}s`));
  return {
    id: `guests:${types.join()}:${tenants?.join() ?? setting.externalTenants?.membershipKind ?? ''}`,
    label: [tenants ? `${who} from ${listed(tenants, 'or', 3)}` : who],
    test: forPeople(test),
    evidence: (signIn) => {
      const kinds = signIn.userKinds.kinds.slice(0, signIn.userKinds.likeliest ? 1 : undefined);
      return [
        {
          text: [
            principalRef(signIn),
            ` is a ${listed(
              kinds.map((kind) => (kind === 'none' ? 'member of this tenant' : GUEST_TYPES[kind])),
              'or',
            )}`,
          ],
        },
      ];
    },
  };
}

export function userCriteria(
  { users = {} }: Conditions,
  side: 'include' | 'exclude',
  tenant: Tenant,
): Criterion[] {
  const guestSetting = users[`${side}GuestsOrExternalUsers`];
  const hasGuests = guestSetting?.guestOrExternalUserTypes?.some((type) => fold(type) !== 'none');
  return [
    ...(users[`${side}Users`] ?? []).flatMap((id) => namedUser(id, tenant)),
    ...(users[`${side}Groups`] ?? []).map((id) => group(id, tenant)),
    ...(users[`${side}Roles`] ?? []).map((id) => role(id, tenant)),
    ...(hasGuests ? [guests(guestSetting!)] : []),
  ];
}
