/** A random tenant of which nothing is missing, as the lists that Graph gives. */
import fc from 'fast-check';
import { guid, page } from './graph.js';
import {
  AGENT,
  AZURE_CLI,
  ENROLMENT,
  LAB,
  LEDGER,
  NORWAY,
  OFFICE,
  WIKI,
  WORKLOAD,
  DEVICE_GROUP,
  DEVICES,
  EXCHANGE,
  few,
  GROUPS,
  numbered,
  one,
  PARTNER,
  policyWith,
  PORTAL,
  ROLES,
  sometimes,
  STRENGTH,
  TEAMS,
  UNPARSABLE_GROUP,
  USERS,
} from './random-policies.js';

const PATHS = {
  policies: 'identity/conditionalAccess/policies',
  namedLocations: 'identity/conditionalAccess/namedLocations',
  strengths: 'policies/authenticationStrengthPolicies',
  roleAssignments: 'roleManagement/directory/roleAssignments',
  managedDevices: 'deviceManagement/managedDevices',
  filters: 'deviceManagement/assignmentFilters',
  configurations: 'deviceManagement/deviceConfigurations',
  signIns: 'auditLogs/signIns',
};

export const pageOf = (name, records, rest) => page(PATHS[name] ?? name, records, rest);

export const filesOf = (lists) =>
  Object.fromEntries(Object.entries(lists).map(([name, records]) => [`${name}.json`, pageOf(name, records)]));

const typed = (type, rest) => ({ '@odata.type': `#microsoft.graph.${type}`, ...rest });
const each = (ids, noun, arbitraryFor) =>
  fc.tuple(
    ...ids.map((id, i) =>
      arbitraryFor(i).map((rest) => ({ id, displayName: `${noun} ${parseInt(id)}`, ...rest })),
    ),
  );

const users = each(USERS, 'User', (i) =>
  fc.record({
    userPrincipalName: one(i === 4 ? 'u5_home#EXT#@corp.example' : `u${i + 1}@corp.example`),
    userType: i < 3 ? one('Member') : one('Guest', 'Guest', 'Member'),
    identities:
      i === 4
        ? one(...['ExternalAzureAD', 'mail'].map((issuer) => [{ signInType: 'federated', issuer }]))
        : one([]),
    department: one('Sales', 'Legal', null),
    city: one('Oslo', 'Lyon'),
  }),
);

const deviceIdOf = (i) => guid(211 + i);
const devices = each(DEVICES, 'Device', (i) =>
  fc.record({
    deviceId: one(deviceIdOf(i)),
    model: one('K', 'a', 'ab', null),
    trustType: one('ServerAd', 'AzureAd', 'Workplace'),
    isCompliant: fc.boolean(),
    mdmAppId: one('0000000a-0000-0000-c000-000000000000', null),
    extensionAttributes: fc.record({ extensionAttribute1: one('a', null) }),
    systemLabels: one([], ['a']),
  }),
);

const userRule = one('user.department -eq "Sales"', 'user.city -ne "Oslo" -or user.department -eq null');
const dynamic = (rule) => fc.record({ groupTypes: one(['DynamicMembership']), membershipRule: rule });
const member = fc.oneof(
  { weight: 3, arbitrary: one(...USERS).map((id) => typed('user', { id })) },
  one(...USERS).map((id) => ({ id })),
  one(...DEVICES).map((id) => typed('device', { id })),
  one(...GROUPS).map((id) => typed('group', { id })),
);
const assigned = fc.record({ groupTypes: one([]), members: fc.array(member, { maxLength: 4 }) });
const memberOf = one(`user.memberOf -any (group.objectId -in ["${GROUPS[0]}"])`);
const GROUP_CONTENTS = [
  assigned,
  fc.oneof(assigned, dynamic(userRule)),
  dynamic(fc.oneof(userRule, userRule, memberOf)),
  assigned,
  dynamic(one('device.deviceModel -eq "K"')),
  dynamic(one('user.city -eq (', 'device.deviceModel -eq (')),
];
const groups = each([...GROUPS, DEVICE_GROUP, UNPARSABLE_GROUP], 'Group', (i) => GROUP_CONTENTS[i]);

const ranges = (...cidrs) => ({ ipRanges: cidrs.map((cidrAddress) => ({ cidrAddress })) });
export const NAMED_LOCATIONS = [
  typed('ipNamedLocation', {
    id: OFFICE,
    displayName: 'Office',
    isTrusted: true,
    ...ranges('192.0.2.0/24', '2001:db8::/32'),
  }),
  typed('ipNamedLocation', { id: LAB, displayName: 'Lab', isTrusted: false, ...ranges('192.0.2.0/25') }),
  typed('countryNamedLocation', {
    id: NORWAY,
    displayName: 'Norway',
    countriesAndRegions: ['NO'],
    includeUnknownCountriesAndRegions: false,
  }),
];
/** In both ranges, in the office's alone, and in neither. */
export const ADDRESSES = ['192.0.2.9', '192.0.2.200', '198.51.100.1'];

const app = (id, appId, displayName, tier) => ({
  id,
  appId,
  displayName,
  appOwnerOrganizationId: guid(40),
  signInAudience: 'AzureADMyOrg',
  servicePrincipalType: 'Application',
  customSecurityAttributes: { Apps: { Tier: tier } },
});
const SERVICE_PRINCIPALS = [
  app(WORKLOAD, LEDGER, 'Ledger', 'high'),
  app(guid(58), WIKI, 'Wiki', 'low'),
  typed('agentIdentity', {
    id: AGENT,
    appId: guid(53),
    displayName: 'Helper',
    agentIdentityBlueprintId: guid(54),
  }),
];

const roleAssignments = fc.array(
  fc.record({
    roleDefinitionId: one(...ROLES),
    principalId: one(...USERS, GROUPS[0]),
    directoryScopeId: one('/', '/', '/administrativeUnits/1'),
  }),
  { minLength: 2, maxLength: 4 },
);

const managedDevices = fc.tuple(
  ...[0, 1, 2].map((i) =>
    fc.record({
      id: one(guid(71 + i)),
      deviceName: one(`Managed ${i}`),
      azureADDeviceId: one(deviceIdOf(i)),
      userId: one(USERS[i], ''),
      operatingSystem: one('Windows', 'Windows', 'macOS'),
      model: one('K', 'L'),
    }),
  ),
);
const FILTERS = ['K', 'L'].map((model, i) => ({
  id: guid(76 + i),
  displayName: `Model ${model}`,
  platform: 'windows10AndLater',
  rule: `device.model -eq "${model}"`,
}));
const filtered = fc.record({
  deviceAndAppManagementAssignmentFilterId: one(...FILTERS.map(({ id }) => id)),
  deviceAndAppManagementAssignmentFilterType: one('include', 'exclude'),
});
const groupId = one(...GROUPS, DEVICE_GROUP);
const assignment = fc
  .oneof(
    fc
      .tuple(groupId, sometimes(filtered, 2))
      .map(([id, filter]) => typed('groupAssignmentTarget', { groupId: id, ...filter })),
    fc
      .tuple(one('allDevices', 'allLicensedUsers'), sometimes(filtered, 2))
      .map(([all, filter]) => typed(`${all}AssignmentTarget`, filter)),
    groupId.map((id) => typed('exclusionGroupAssignmentTarget', { groupId: id })),
  )
  .map((target) => ({ target }));
/** Intune takes each group once. */
const whom = ({ target }) => target.groupId ?? target['@odata.type'];
const configurations = each([guid(81), guid(82), guid(83)], 'Profile', () =>
  fc
    .uniqueArray(assignment, { minLength: 1, maxLength: 3, selector: whom })
    .map((assignments) => typed('windows10GeneralConfiguration', { assignments })),
);

const signInsUnder = (policies) =>
  fc.tuple(
    ...[0, 1, 2, 3, 4, 5].map((i) =>
      fc.record({
        id: one(guid(301 + i)),
        createdDateTime: one('2026-06-01T08:00:00Z'),
        userId: one(USERS[i % 4]),
        userPrincipalName: one(`u${(i % 4) + 1}@corp.example`),
        resourceId: one(EXCHANGE, LEDGER, PORTAL),
        clientAppUsed: one('Browser', 'Browser', 'IMAP4'),
        ipAddress: one(...ADDRESSES),
        location: one({ countryOrRegion: 'NO' }, { countryOrRegion: 'SE' }),
        deviceDetail: fc.record({
          deviceId: one('', deviceIdOf(0), deviceIdOf(1)),
          operatingSystem: one('Windows10', 'Linux'),
        }),
        riskLevelDuringSignIn: one('none', 'high'),
        authenticationProtocol: one('none', 'none', 'deviceCode'),
        authenticationContextClassReferences: one([], [{ id: 'c1', detail: 'required' }]),
        appliedConditionalAccessPolicies: fc.tuple(
          ...policies.map(({ id, displayName }) =>
            one('success', 'notApplied').map((result) => ({ id, displayName, result })),
          ),
        ),
      }),
    ),
  );

export function wholeTenant({ count, policy = policyWith() }) {
  return fc
    .array(policy, { minLength: count, maxLength: count })
    .map(numbered)
    .chain((policies) =>
      fc.record({
        users,
        devices,
        groups,
        roleAssignments,
        managedDevices,
        configurations,
        policies: one(policies),
        signIns: signInsUnder(policies),
        namedLocations: one(NAMED_LOCATIONS),
        servicePrincipals: one(SERVICE_PRINCIPALS),
        filters: one(FILTERS),
        strengths: one([{ id: STRENGTH, displayName: 'Keys', allowedCombinations: ['fido2'] }]),
      }),
    );
}

/** A sign-in of an exported user, with every input given. */
export const fullScenario = fc.record({
  principal: one(...USERS),
  homeTenant: one(PARTNER, guid(42)),
  apps: few(EXCHANGE, TEAMS, PORTAL, LEDGER, WIKI, ENROLMENT, AZURE_CLI).map((apps) => apps.slice(0, 1)),
  device: sometimes(
    one(...DEVICES).map((key) => ({ key })),
    2,
  ),
  platform: one('windows', 'iOS', 'linux'),
  client: one('browser', 'browser', 'mobileAppsAndDesktopClients', 'other'),
  ip: one(...ADDRESSES),
  country: one('NO', 'SE'),
  signInRisk: one('none', 'none', 'high'),
  methods: one(undefined, undefined, ['password', 'sms'], ['fido2']),
});
