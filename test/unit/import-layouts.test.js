import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { csv, policy, USERS } from '../support/small-tenant';
import { guid, imported, page, problemsOf, rowsOf, tenantOf } from '../support/tenants';

const GLOBAL_ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const group = (n, rest) => ({ id: guid(n), displayName: `G${n}`, groupTypes: [], ...rest });
const stub = (n) => ({
  '@odata.type': '#microsoft.graph.user',
  id: guid(n),
  displayName: 'Stale name',
  userPrincipalName: `u${n}@x`,
  department: null,
});

test('EntraExporter: relationships come from paths, owners are not members, and stubs overwrite nothing', () => {
  const at = (folder, n) => `${folder}/${guid(n)}/${guid(n)}.json`;
  const { snapshot } = imported({
    [at('x/Groups', 50)]: group(50),
    [at('x/Groups', 51)]: group(51),
    [at('x/Groups', 52)]: group(52, {
      groupTypes: ['DynamicMembership'],
      membershipRule: 'user.city -eq "A"',
    }),
    [at(`x/Groups/${guid(50)}/Members`, 1)]: stub(1),
    [at(`x/Groups/${guid(50)}/Owners`, 2)]: stub(2),
    [at('x/DirectoryRoles', 60)]: {
      id: guid(60),
      displayName: 'Global Administrator',
      roleTemplateId: GLOBAL_ADMIN,
    },
    [at(`x/DirectoryRoles/${guid(60)}/Members`, 3)]: stub(3),
    [at(`x/DirectoryRoles/${guid(60)}/ScopedMembers`, 70)]: {
      id: guid(70),
      administrativeUnitId: 'au',
      roleMemberInfo: { id: guid(1) },
    },
    [at('x/Users', 1)]: USERS[0],
  });
  expect(rowsOf(snapshot.groups).map((row) => row.members)).toEqual([[guid(1)], [], undefined]);
  expect(rowsOf(snapshot.users)).toMatchObject([
    { displayName: 'Åsa Müller', department: 'Sales, EMEA' },
    { id: guid(3) },
  ]);
  expect(
    snapshot.roleAssignments.map(({ roleId, principalId, scope }) => [roleId, principalId, scope === '/']),
  ).toEqual([
    [GLOBAL_ADMIN, guid(3), true],
    [GLOBAL_ADMIN, guid(1), false],
  ]);
});

test('a member list that does not name its group asks for it', () => {
  const files = {
    'groups.json': [group(50), group(51)],
    'G51 members.csv': csv([
      ['id', 'userPrincipalName', 'objectType', 'Notes'],
      [guid(1), 'a@x', 'user', 'ok'],
    ]),
  };
  const asked = imported(files);
  expect(asked.questions).toMatchObject([{ kind: 'group', members: 1, suggested: guid(51) }]);
  expect(rowsOf(asked.snapshot.groups).map((row) => row.members)).toEqual([undefined, undefined]);
  const answered = imported(files, { 'G51 members.csv': { group: 'g51' } });
  expect([answered.questions, rowsOf(answered.snapshot.groups).map((row) => row.members)]).toEqual([
    [],
    [undefined, [guid(1)]],
  ]);
});

test('a member list that was cut short leaves the others unknown', () => {
  const twenty = Array.from({ length: 20 }, (_, i) => stub(100 + i));
  const tenant = tenantOf({
    'users.json': USERS,
    'groups.json': page('groups(members())', [
      group(50, { members: twenty }),
      group(51),
      group(52, { members: [guid(2)] }),
    ]),
    [`groups/${guid(51)}/members.json`]: page('directoryObjects', [stub(2)], { '@odata.nextLink': 'next' }),
  });
  const answers = (user) => [0, 1, 2].map((row) => tenant.member('users', user).isIn(row).answer);
  expect([answers(0), answers(1)]).toEqual([
    ['unknown', 'unknown', 'no'],
    ['unknown', 'yes', 'yes'],
  ]);
});

test('DCToolbox: every id is the same placeholder', () => {
  const { snapshot } = imported({
    'backup.json': ['A', 'B', 'B'].map((name) => policy(name, {}, ['mfa'], { id: 'REMOVETHISLINE' })),
  });
  expect(snapshot.policies.map(({ key }) => key)).toEqual(['A', 'B', 'B#2']);
});

test('SDK policies: shells of nulls are no conditions, and cut-off parts are lost', () => {
  const shell = {
    Devices: { DeviceFilter: { Mode: null, Rule: null } },
    Platforms: { IncludePlatforms: null },
  };
  const Conditions = {
    ...shell,
    Users: { IncludeUsers: 'a b', ExcludeUsers: '' },
    Locations: '@{IncludeLocations=System.Object[]}',
    ClientAppTypes: [1],
  };
  const { snapshot } = imported({
    'p.json': {
      Id: '1',
      DisplayName: 'P',
      State: 'Enabled',
      Conditions,
      GrantControls: { Operator: null, AuthenticationStrength: { Id: null } },
    },
  });
  expect(snapshot.policies).toMatchObject([
    { state: 'enabled', lost: ['conditions.locations', 'conditions.clientAppTypes'] },
  ]);
  expect([snapshot.policies[0].conditions, snapshot.policies[0].grantControls]).toEqual([
    { users: { includeUsers: ['a', 'b'] } },
    undefined,
  ]);
  expect(problemsOf(snapshot)[0]).toContain('-Depth');
});

test('IntuneCD in YAML: groups and filters are joined by name', () => {
  const target = {
    '@odata.type': '#microsoft.graph.exclusionGroupAssignmentTarget',
    groupName: 'Pilot',
    groupType: 'DynamicMembership',
    membershipRule: 'user.city -eq "A"',
    deviceAndAppManagementAssignmentFilterId: 'Laptops',
    deviceAndAppManagementAssignmentFilterType: 'exclude',
  };
  const { snapshot } = imported({
    [`Filters/Laptops__${guid(7)}.yaml`]: stringify({
      displayName: 'Laptops',
      platform: 'macOS',
      rule: '(device.model -eq "A")',
    }),
    'Compliance Policies/Policies/Mac.yaml': stringify({
      '@odata.type': '#microsoft.graph.macOSCompliancePolicy',
      displayName: 'Mac',
      assignments: [{ target }],
    }),
  });
  expect(snapshot.intunePolicies).toMatchObject([
    {
      category: 'compliance',
      assignments: [{ groupId: 'Pilot', exclude: true, filterId: guid(7), filterMode: 'exclude' }],
    },
  ]);
  expect(rowsOf(snapshot.groups)).toMatchObject([{ key: 'Pilot', membershipRule: 'user.city -eq "A"' }]);
});

test('assignments in a side file find their policy', () => {
  const { snapshot } = imported({
    'Apps/Editor.json': {
      '@odata.type': '#microsoft.graph.win32LobApp',
      id: 'a',
      displayName: 'Editor',
      roleScopeTagIds: [],
    },
    'Apps/Assignments/Editor.json': [
      {
        id: 'x',
        intent: 'required',
        target: { '@odata.type': '#microsoft.graph.allDevicesAssignmentTarget' },
      },
    ],
  });
  expect(snapshot.intunePolicies).toMatchObject([
    { category: 'app', assignments: [{ target: 'allDevices', intent: 'required' }] },
  ]);
});

test("the admin center's role assignments name built-in roles", () => {
  const header = ['roleDisplayName', 'displayName', 'userPrincipalName', 'id', 'objectType', 'scope'];
  const { snapshot } = imported({
    'r.csv': csv([
      header,
      ['Global Administrator', 'A', 'a@x', guid(1), 'User', 'Directory'],
      ['Global Administrator', 'B', 'b@x', guid(2), 'User', 'Paris'],
    ]),
  });
  expect(snapshot.roleAssignments).toMatchObject([
    { roleId: GLOBAL_ADMIN, principalId: guid(1), scope: '/' },
    { principalId: guid(2), scope: 'Paris' },
  ]);
  expect(snapshot.completeness.roleAssignments).toBe('whole');
});

test("the AzureAD module's names", () => {
  const { snapshot } = imported({
    'd.csv': csv([
      ['ObjectId', 'DeviceId', 'DisplayName', 'DeviceOSType', 'DeviceTrustType'],
      ['1', '2', 'PC', 'Windows', 'AzureAd'],
    ]),
  });
  expect(rowsOf(snapshot.devices)).toMatchObject([
    { id: '1', deviceId: '2', operatingSystem: 'Windows', trustType: 'AzureAd' },
  ]);
});

const logged = { id: 'p', displayName: 'P', result: 'notApplied' };
const signIn = {
  id: 's',
  createdDateTime: '2026-01-02T03:04:05Z',
  userId: 'u',
  resourceId: 'r',
  ipAddress: '192.0.2.1',
  deviceDetail: { deviceId: 'd', isCompliant: true },
  location: { countryOrRegion: 'FR' },
};
const graphSignIn = {
  ...signIn,
  appliedConditionalAccessPolicies: [
    { ...logged, conditionsSatisfied: 'application,users', conditionsNotSatisfied: 'location' },
  ],
};
const masked = [{ ...logged, conditionsSatisfied: 3, conditionsNotSatisfied: 8 }];
const diagnostic = {
  time: signIn.createdDateTime,
  resourceId: '/tenants/t',
  category: 'SignInLogs',
  properties: { ...signIn, appliedConditionalAccessPolicies: masked },
};
const analytics = {
  'TimeGenerated [UTC]': '2026-01-02 03:04:05',
  Id: 's',
  UserId: 'u',
  ResourceId: '/tenants/t',
  ResourceIdentity: 'r',
  IPAddress: '192.0.2.1',
  DeviceDetail_string: JSON.stringify(signIn.deviceDetail),
  LocationDetails: JSON.stringify(signIn.location),
  ConditionalAccessPolicies: JSON.stringify(masked),
};

test.each([
  ['Graph', page('auditLogs/signIns', [graphSignIn])],
  ['the portal', [graphSignIn]],
  ['Event Hub', { records: [diagnostic] }],
  ['Log Analytics JSON', [analytics]],
  [
    'the Log Analytics API',
    {
      tables: [
        {
          name: 'PrimaryResult',
          columns: Object.keys(analytics).map((name) => ({ name })),
          rows: [Object.values(analytics)],
        },
      ],
    },
  ],
  ['Log Analytics CSV', csv([Object.keys(analytics), Object.values(analytics)])],
])('a sign-in from %s', (_, content) => {
  expect(rowsOf(imported({ log: content }).snapshot.signIns)).toMatchObject([
    {
      id: 's',
      createdDateTime: '2026-01-02T03:04:05Z',
      resourceId: 'r',
      deviceId: 'd',
      isCompliant: 'true',
      country: 'FR',
      policies: [{ ...logged, satisfied: 'application,users', notSatisfied: 'location' }],
    },
  ]);
});

test("the portal's sign-in CSV has no verdict per policy", () => {
  const header = [
    'Date (UTC)',
    'Request ID',
    'User',
    'Username',
    'Incoming token type',
    'Application ID ',
    'Resource',
    'Resource ID ',
    'IP address',
    'Location',
    'Join Type',
    'Incoming token type',
    'Conditional Access',
  ];
  const values = [
    '2026-01-02T03:04:05Z',
    's',
    'A',
    'a@x',
    'none',
    'app',
    'Mail',
    'r',
    '192.0.2.1',
    'Bordeaux, Gironde, FR',
    'Azure AD joined',
    'none',
    'Success',
  ];
  const [row] = rowsOf(imported({ 'log.csv': csv([header, values]) }).snapshot.signIns);
  expect(row).toMatchObject({
    appId: 'app',
    resourceId: 'r',
    resourceDisplayName: 'Mail',
    country: 'FR',
    trustType: 'AzureAd',
    conditionalAccessStatus: 'Success',
  });
  expect(row.policies).toBeUndefined();
});
