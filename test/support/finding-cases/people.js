import { allBut, except, holder, on, policies, roleAssignments, rules } from '../findings.js';
import { APP, groupOf, policyOf, userOf } from '../policies.js';
import { guid } from '../tenants.js';

const USER_ADMINISTRATOR = 'fe930be7-5e62-47db-91af-98c3a49a38b1';
const SYNC = 'd29b2b05-8046-44ba-8758-1e26182fcf32';
const P1 = '41781fb2-bc02-4b7c-bd55-b576c07bb09d';
const including = (group) => ({ users: { includeGroups: [guid(group)] } });
const excluded = (fields) => ({
  groups: [groupOf(100, [], { isAssignableToRole: null, isManagementRestricted: null, ...fields })],
  ...policies(policyOf('mfa', except(100))),
});
const oneHolder = (role, scope, ...list) => ({
  users: [userOf(1)],
  roleAssignments: roleAssignments(holder(1, role, scope)),
  policies: list,
});
const forAdmins = (more) => policyOf('mfa', { users: { includeRoles: [USER_ADMINISTRATOR], ...more } });
const GUESTS = { users: { includeUsers: ['GuestsOrExternalUsers'] } };
const licensed = (capabilityStatus, rest) => ({
  users: [userOf(1, { assignedPlans: [{ servicePlanId: P1, capabilityStatus }], ...rest })],
  ...policies(policyOf('mfa')),
});
const withGuest = (rule) => ({
  users: [userOf(1), userOf(2, { userType: 'Guest', userPrincipalName: 'a_b.example#EXT#@corp.example' })],
  ...rules(rule),
});

export default {
  'editable-exclusion': [
    {
      groups: [groupOf(100, 'user.mobile -ne null'), groupOf(101, [100])],
      ...policies(policyOf('mfa', except(101))),
    },
    { ...rules('user.department -eq "IT"'), ...policies(policyOf('mfa', except(100))) },
    {
      ...rules('user.mobile -ne null'),
      ...policies(policyOf('mfa', { users: { includeGroups: [guid(100)] } })),
    },
  ],
  'editable-inclusion': ['user.preferredLanguage -eq "nb-NO"', 'user.department -eq "IT"'].map((rule) => ({
    ...rules(rule),
    ...policies(policyOf('mfa', including(100))),
  })),
  'unprotected-exclusion': [
    {},
    { isAssignableToRole: true },
    { isManagementRestricted: true },
    { isManagementRestricted: undefined },
    { onPremisesSyncEnabled: true },
  ].map(excluded),
  'scoped-role-holders': [
    oneHolder(USER_ADMINISTRATOR, '/administrativeUnits/1', forAdmins()),
    oneHolder(USER_ADMINISTRATOR, '/', forAdmins()),
    oneHolder(USER_ADMINISTRATOR, '/administrativeUnits/1', forAdmins({ includeUsers: [guid(1)] })),
    oneHolder(USER_ADMINISTRATOR, '/administrativeUnits/1', forAdmins({ excludeUsers: [guid(1)] })),
  ],
  'sync-account': [
    policyOf('mfa'),
    policyOf('mfa', { users: { includeUsers: ['All'], excludeRoles: [SYNC] } }),
    policyOf('mfa', on(APP)),
    policyOf('block', { clientAppTypes: ['other'] }),
    policyOf('block', { locations: { includeLocations: ['All'], excludeLocations: ['AllTrusted'] } }),
  ].map((policy) => oneHolder(SYNC, '/', policy)),
  'guests-cannot-register': [
    policies(policyOf('block', { ...GUESTS, ...allBut('Office365') }), policyOf('mfa')),
    policies(policyOf('block', { ...GUESTS, ...allBut('Office365') })),
    policies(policyOf('block', { ...GUESTS, ...on(APP) }), policyOf('mfa')),
    policies(policyOf('block', GUESTS), policyOf('mfa')),
    policies(
      policyOf('block', { ...GUESTS, ...allBut('Office365') }),
      policyOf('mfa', {}, { state: 'disabled' }),
    ),
  ],
  'unlicensed-users': [
    licensed('Deleted'),
    licensed('Enabled'),
    licensed('Deleted', { accountEnabled: false }),
    licensed('Deleted', { userType: 'Guest' }),
    licensed('Deleted', { assignedPlans: undefined }),
  ],
  'no-guest-group': [
    withGuest('user.userType -ne null'),
    withGuest('user.userType -eq "Guest"'),
    withGuest('user.userPrincipalName -contains "#EXT#"'),
    { users: [userOf(1)], ...rules('user.city -eq "A"') },
  ],
};
