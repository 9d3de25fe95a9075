/** The ways in which an export comes to lack something. Each takes a tenant's lists, and gives its files. */
import { filesOf, pageOf } from './random-tenant';

/**
 * The fields whose absence shows. A policy's optional conditions and exclusions are not among them:
 * Graph's own requests leave those out to mean "not configured".
 */
const FIELDS = {
  users: ['id', 'department', 'city', 'userType', 'identities', 'userPrincipalName'],
  devices: ['id', 'deviceId', 'model', 'trustType', 'isCompliant', 'mdmAppId', 'extensionAttributes'],
  groups: ['members', 'membershipRule', 'groupTypes'],
  policies: [
    'state',
    'conditions',
    'conditions.users',
    'conditions.applications',
    'conditions.devices.deviceFilter.mode',
    'conditions.devices.deviceFilter.rule',
    'grantControls',
    'grantControls.operator',
    'grantControls.builtInControls',
    'conditions.platforms.includePlatforms',
    'conditions.locations.includeLocations',
  ],
  namedLocations: ['ipRanges', 'isTrusted', 'countriesAndRegions'],
  servicePrincipals: ['customSecurityAttributes', 'appId'],
  roleAssignments: ['roleDefinitionId', 'principalId'],
  strengths: ['allowedCombinations'],
  managedDevices: ['azureADDeviceId', 'userId', 'operatingSystem', 'model'],
  filters: ['rule'],
  configurations: [
    'assignments',
    'assignments.0.target.groupId',
    'assignments.0.target.@odata',
    'assignments.0.target.deviceAndAppManagementAssignmentFilterId',
    'assignments.0.target.deviceAndAppManagementAssignmentFilterType',
  ],
  signIns: [
    'userId',
    'resourceId',
    'clientAppUsed',
    'ipAddress',
    'location',
    'deviceDetail',
    'riskLevelDuringSignIn',
    'authenticationProtocol',
    'authenticationContextClassReferences',
  ],
};

/** A policy that has a session control need have no grant. */
const absenceShows = (record, path) => path !== 'grantControls' || !record.sessionControls;

const WITH_IDS = [
  'users',
  'devices',
  'groups',
  'policies',
  'namedLocations',
  'servicePrincipals',
  'filters',
  'managedDevices',
];

function withoutPath(value, [key, ...rest]) {
  if (value === null || typeof value !== 'object') return value;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  if (rest.length > 0) copy[key] &&= withoutPath(copy[key], rest);
  else delete copy[key === '@odata' ? '@odata.type' : key];
  return copy;
}

const editing = (name, edit) => (lists) => filesOf({ ...lists, [name]: lists[name].map(edit) });

const withoutFile = (name) => (lists) =>
  filesOf(Object.fromEntries(Object.entries(lists).filter(([other]) => other !== name)));

const withoutPage = (name) => (lists) => ({
  ...filesOf(lists),
  [`${name}.json`]: pageOf(name, lists[name].slice(0, Math.ceil(lists[name].length / 2)), {
    '@odata.nextLink': 'https://graph.microsoft.com/beta/next?$skiptoken=2',
  }),
});

const LISTS = Object.keys(FIELDS);

export const REMOVALS = [
  ...LISTS.map((name) => [`the file of ${name}`, withoutFile(name)]),
  ...LISTS.map((name) => [`a page of ${name}`, withoutPage(name)]),
  ...Object.entries(FIELDS).flatMap(([name, paths]) =>
    paths.map((path) => [
      `${path} of ${name}`,
      editing(name, (record) => (absenceShows(record, path) ? withoutPath(record, path.split('.')) : record)),
    ]),
  ),
  ...WITH_IDS.map((name) => [
    `an id of ${name}`,
    editing(name, (record, i) => (i === 0 ? withoutPath(record, ['id']) : record)),
  ]),
];
