/** What an export lacks, or names by something other than an id, in sign-ins and gaps. */
import { describe, expect, test } from 'vitest';
import { explainDecision } from '../../electron/access/explain/why';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { gapsOf } from '../../electron/analysis/gaps';
import { plainText } from '../../electron/tenant/directory';
import { APP, EXCHANGE, groupOf, policyOf, userOf } from '../support/policies';
import { guid, page, tenantWith } from '../support/tenants';

const ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const cutShort = (collection, records) =>
  page(collection, records, { '@odata.nextLink': 'https://graph.microsoft.com/next' });
const why = (parts, scenario) =>
  explainDecision(
    policySetOf(tenantWith(parts)).decide({
      principal: guid(1),
      apps: [EXCHANGE],
      client: 'browser',
      country: 'NO',
      ip: '192.0.2.1',
      ...scenario,
    }),
  );
const gaps = (parts) => gapsOf(policySetOf(tenantWith(parts)));
const passwordGaps = (parts) =>
  gaps(parts)
    .gaps.filter(({ kind, scenario }) => kind === 'password' && scenario.apps && !scenario.roles)
    .map(({ summary }) => summary);

describe('a reference that is no id', () => {
  const norway = { id: guid(201), displayName: 'Norway', countriesAndRegions: ['NO'] };
  const directory = {
    users: [userOf(1), userOf(2, { displayName: 'Kim' }), userOf(3, { displayName: 'Kim' })],
    groups: [
      groupOf(101, [1]),
      groupOf(102, []),
      groupOf(103, [1], { displayName: 'Team' }),
      groupOf(104, [], { displayName: 'Team' }),
    ],
    locations: [norway],
    servicePrincipals: [
      { id: guid(901), appId: APP, displayName: 'Ledger', servicePrincipalType: 'Application' },
    ],
    roles: page('roleManagement/directory/roleAssignments', [
      { principalId: guid(1), roleDefinitionId: ADMIN, directoryScopeId: '/' },
    ]),
  };
  const conditionsNaming = {
    user: (name) => ({ users: { includeUsers: [name] } }),
    group: (name) => ({ users: { includeGroups: [name] } }),
    role: (name) => ({ users: { includeRoles: [name] } }),
    app: (name) => ({ applications: { includeApplications: [name] } }),
    location: (name) => ({ locations: { includeLocations: [name] } }),
  };
  const applies = (kind, name, parts, scenario) =>
    why({ ...directory, ...parts, policies: [policyOf('block', conditionsNaming[kind](name))] }, scenario)
      .policies[0].applies;

  test.each([
    ['user', 'U1@corp.example', 'yes'],
    ['user', 'u2@corp.example', 'no'],
    ['user', 'User 1', 'yes'],
    ['user', 'Kim', 'unknown'],
    ['user', 'nobody@corp.example', 'unknown'],
    ['user', '<BreakGlass>', 'unknown'],
    ['user', `{${guid(1)}}`, 'yes'],
    ['user', guid(77), 'no'],
    ['app', 'Office 365', 'yes'],
    ['app', 'Microsoft Admin Portals', 'no'],
    ['group', 'group 101', 'yes'],
    ['group', '<Group 102>', 'no'],
    ['group', 'Team', 'unknown'],
    ['role', 'Global Administrator', 'yes'],
    ['role', 'Global Reader', 'no'],
    ['role', '%AdminRoles%', 'unknown'],
    ['app', 'Exchange Online', 'yes'],
    ['app', 'Ledger', 'no'],
    ['app', '<Payroll app>', 'unknown'],
    ['location', 'Norway', 'yes'],
    ['location', 'Sweden', 'unknown'],
  ])('the %s "%s" is %s', (kind, name, expected) => {
    expect(applies(kind, name)).toBe(expected);
  });

  test('a display name is unknown where a namesake may be on a missing page, and a UPN is not', () => {
    const users = cutShort('users', [userOf(1)]);
    expect([applies('user', 'User 1', { users }), applies('user', 'u1@corp.example', { users })]).toEqual([
      'unknown',
      'yes',
    ]);
  });

  test('a persona is in a placeholder that it is given, and may be if it has a real group', () => {
    const persona = (...memberOf) =>
      applies('group', '<Admins>', {}, { identity: 'persona', principal: undefined, memberOf });
    expect([persona('<Admins>'), persona('<Others>'), persona(), persona(guid(101))]).toEqual([
      'yes',
      'no',
      'no',
      'unknown',
    ]);
  });
});

describe('missing policies', () => {
  const users = [userOf(1)];
  const page1 = (control) => cutShort('identity/conditionalAccess/policies', [policyOf(control)]);

  test.each([
    ['none exported', {}, 'unknown', ['granted', 'blocked']],
    ['an empty list', { policies: [] }, 'granted', ['granted', 'granted']],
    ['a page that asks for MFA', { policies: page1('mfa') }, 'unknown', ['challenged', 'blocked']],
    ['a page that blocks', { policies: page1('block') }, 'blocked', ['blocked', 'blocked']],
  ])('%s', (_, parts, outcome, [best, worst]) => {
    const account = why({ users, ...parts });
    expect(account).toMatchObject({ outcome, range: { best, worst } });
    expect(/missing/.test(account.reasons.join())).toBe(outcome === 'unknown');
  });

  test('the headline says what the exported ones come to', () => {
    expect(plainText(why({ users, policies: page1('mfa') }).headline)).toMatch(
      /missing from the export.*it is challenged/,
    );
  });

  test('a gap may be closed by one of them, and a tenant that has none is wide open', () => {
    const partial = gaps({ policies: page1('mfa') });
    expect(partial).toMatchObject({ complete: false, certain: false });
    expect(partial.gaps[0].summary).toContain('unless a policy that is missing');
    expect(passwordGaps({ policies: [] })).toEqual([
      'Members and guests can sign in to any app with only a password, also using legacy authentication.',
    ]);
  });
});

test.each([
  ['no users', { users: undefined }, 'unknown'],
  ['only the excluded users', { users: { excludeUsers: [guid(2)] } }, 'unknown'],
  ['no target', { applications: null }, 'unknown'],
  ['a filter without its rule', { devices: { deviceFilter: { mode: 'include' } } }, 'unknown'],
  ['an empty list of users', { users: { includeUsers: [] } }, 'granted'],
  ['"None" for its apps', { applications: { includeApplications: ['None'] } }, 'granted'],
])('a block with %s', (_, conditions, outcome) => {
  expect(why({ users: [userOf(1)], policies: [policyOf('block', conditions)] }).outcome).toBe(outcome);
});

test('an address in no exported location is not known to be untrusted while locations are missing', () => {
  const office = {
    id: guid(201),
    displayName: 'Office',
    isTrusted: true,
    ipRanges: [{ cidrAddress: '192.0.2.0/24' }],
  };
  const parts = {
    users: [userOf(1)],
    policies: [
      policyOf('block', { locations: { includeLocations: ['All'], excludeLocations: ['AllTrusted'] } }),
    ],
  };
  const from = (ip, locations) => why({ ...parts, locations }, { ip }).outcome;
  const some = cutShort('identity/conditionalAccess/namedLocations', [office]);
  expect([
    from('192.0.2.1', some),
    from('198.51.100.1', some),
    from('198.51.100.1', [office]),
    from('192.0.2.1', []),
  ]).toEqual(['granted', 'unknown', 'blocked', 'blocked']);
});

describe('what a control takes', () => {
  const requiring = (grantControls) => ({ policies: [{ ...policyOf('mfa'), grantControls }] });
  const terms = { termsOfUse: [guid(61)] };

  test.each([
    ['terms of use', { operator: 'OR', ...terms }, true],
    ['MFA or terms of use', { operator: 'OR', builtInControls: ['mfa'], ...terms }, true],
    ['MFA and terms of use', { operator: 'AND', builtInControls: ['mfa'], ...terms }, false],
    ['a custom control', { operator: 'OR', customAuthenticationFactors: ['Token'] }, false],
    [
      'a strength that allows a password',
      { operator: 'OR', authenticationStrength: { id: guid(62), allowedCombinations: ['password'] } },
      true,
    ],
  ])('with %s, a password is enough: %s', (_, grantControls, isEnough) => {
    expect(passwordGaps(requiring(grantControls)).length > 0).toBe(isEnough);
  });

  test('accepting terms is still a prompt', () => {
    expect(why({ users: [userOf(1)], ...requiring({ operator: 'OR', ...terms }) }).outcome).toBe(
      'challenged',
    );
  });
});

test.each([
  ['is disabled', policyOf('mfa', {}, { state: 'disabled' })],
  ['is report-only', policyOf('mfa', {}, { state: 'enabledForReportingButNotEnforced' })],
  [
    'is for workloads',
    policyOf('block', {
      users: { includeUsers: ['None'] },
      clientApplications: { includeServicePrincipals: ['All'] },
    }),
  ],
])('a filter on apps that cannot be judged hides no gap where its policy %s', (_, other) => {
  const applicationFilter = { mode: 'include', rule: 'CustomSecurityAttribute.A_b -eq "c"' };
  const filtered = { ...other, conditions: { ...other.conditions, applications: { applicationFilter } } };
  const mfa = policyOf('mfa', {
    applications: { includeApplications: ['All'], excludeApplications: ['MicrosoftAdminPortals'] },
  });
  expect(passwordGaps({ policies: [mfa, filtered] })).toEqual([
    expect.stringMatching(/^Members and guests can sign in to the admin portals/),
  ]);
});

test('"no gap" is certain only where the export can tell', () => {
  const device = policyOf('compliantDevice');
  const unreadable = policyOf('mfa', { somethingNew: { on: true } });
  const stopsUnregistered = policyOf('block', {
    devices: { deviceFilter: { mode: 'exclude', rule: 'device.trustType -eq "Workplace"' } },
  });
  expect(gaps({ policies: [device, policyOf('mfa'), unreadable] })).toMatchObject({
    gaps: [],
    certain: true,
  });
  expect(gaps({ policies: [stopsUnregistered, unreadable] })).toMatchObject({
    gaps: [],
    certain: false,
    notes: expect.arrayContaining([expect.stringContaining('conditions.somethingNew')]),
  });
});

test('a user who may be a guest is not counted in a gap of members, nor taken to meet what no guest can', () => {
  const guests = {
    guestOrExternalUserTypes: 'internalGuest,b2bCollaborationGuest',
    externalTenants: { membershipKind: 'all' },
  };
  const users = [userOf(1), userOf(2, { userType: undefined, userPrincipalName: undefined })];
  const policies = [
    policyOf('passwordChange', { users: { includeUsers: [guid(2)] } }),
    policyOf('block', { users: { includeUsers: ['All'], excludeUsers: [guid(1), guid(2)] } }),
  ];
  expect(gaps({ users, policies }).gaps.map(({ examples }) => examples.map(({ name }) => name))).toEqual([
    ['User 1'],
  ]);
  const gap = gaps({
    users,
    policies: [policyOf('block', { users: { includeGuestsOrExternalUsers: guests } })],
  }).gaps.find(({ scenario }) => !scenario.roles);
  expect(gap.users).toBe(1);
});

describe('a policy that has lost what the service would have required', () => {
  const outcome = (conditions, rest) =>
    why({ users: [userOf(1)], policies: [policyOf('block', conditions, rest)] }, { platform: 'linux' })
      .outcome;
  const lists = { customAuthenticationFactors: [], termsOfUse: [] };

  test.each([
    ['its only control', { operator: 'OR', builtInControls: [], ...lists }],
    ['its built-in controls', { operator: 'AND', ...lists, termsOfUse: [guid(61)] }],
  ])('%s', (_, grantControls) => expect(outcome({}, { grantControls })).toBe('unknown'));

  test.each([
    [{ platforms: { excludePlatforms: ['iOS'] } }],
    [{ locations: { excludeLocations: [] } }],
    [{ users: { includeUsers: [], excludeGroups: [] } }],
  ])('the includes of %j', (conditions) => expect(outcome(conditions)).toBe('unknown'));

  test('a policy with session controls alone has lost nothing', () => {
    const sessionControls = { persistentBrowser: { isEnabled: true, mode: 'never' } };
    const grantControls = { operator: 'OR', builtInControls: [], ...lists };
    expect(outcome({}, { grantControls, sessionControls })).toBe('granted');
  });
});

describe('a role assignment', () => {
  const held = { principalId: guid(1), roleDefinitionId: ADMIN, directoryScopeId: '/' };
  const other = { ...held, principalId: guid(2) };
  const from = (startDateTime) => ({ ...held, scheduleInfo: { startDateTime } });

  test.each([
    ['without its role', [other, { ...held, roleDefinitionId: undefined }], 'unknown'],
    ['without its holder', [other, { ...held, id: 'a1', principalId: undefined }], 'unknown'],
    ['that has begun', [from('2026-01-01T00:00:00Z')], 'blocked'],
    ['that has not begun', [from('2030-01-01T00:00:00Z')], 'granted'],
    ['that is held now and again later', [held, from('2030-01-01T00:00:00Z')], 'blocked'],
  ])('%s', (_, assignments, expected) => {
    const parts = {
      users: [userOf(1), userOf(2)],
      policies: [policyOf('block', { users: { includeRoles: [ADMIN] } })],
      roles: page('roleManagement/directory/roleAssignmentSchedules', assignments),
    };
    expect(why(parts).outcome).toBe(expected);
  });
});

test('a user without an id may be the member whom a memberOf rule finds by id', () => {
  const mirror = `user.memberOf -any (group.objectId -in ["${guid(101)}"])`;
  const tenant = tenantWith({
    users: [userOf(1, { id: undefined })],
    groups: [groupOf(101, [1]), groupOf(102, mirror)],
  });
  expect(tenant.selectedByRule(1).unknown.count()).toBe(1);
});
