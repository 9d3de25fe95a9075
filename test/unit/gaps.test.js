import { expect, test } from 'vitest';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { gapsOf } from '../../electron/analysis/gaps';
import { merged } from '../../electron/analysis/gaps/merge';
import { plainText } from '../../electron/tenant/directory';
import { demoTenant, idOf } from '../support/demo.js';
import { page } from '../support/graph.js';
import { APP, EXCHANGE, groupOf, policyOf, userOf } from '../support/policies.js';
import { guid, tenantWith } from '../support/tenants.js';

const [A, B, OFFICE, NORWAY] = [101, 102, 201, 202].map(guid);
const GLOBAL_ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const MODERN = { clientAppTypes: ['browser', 'mobileAppsAndDesktopClients'] };
const LEGACY = { clientAppTypes: ['exchangeActiveSync', 'other'] };
const locations = [
  { id: OFFICE, displayName: 'Office', isTrusted: true, ipRanges: [{ cidrAddress: '192.0.2.0/24' }] },
  {
    id: NORWAY,
    displayName: 'Norway',
    countriesAndRegions: ['NO'],
    includeUnknownCountriesAndRegions: false,
  },
];
const except = (...excludeGroups) => ({ users: { includeUsers: ['All'], excludeGroups } });
const outside = (place) => ({ locations: { includeLocations: ['All'], excludeLocations: [place] } });
const setOf = (policies, rest) =>
  policySetOf(tenantWith({ policies, locations, groups: [groupOf(101, [1]), groupOf(102, [])], ...rest }));
const ofKind = (set, kind = 'password') => gapsOf(set).gaps.filter((gap) => gap.kind === kind);
/** Of those who are no administrators, to apps. */
const summaries = (set, kind) =>
  ofKind(set, kind).flatMap(({ summary, scenario }) =>
    scenario.roles || scenario.userAction ? [] : summary,
  );

test('a tenant that asks everyone for MFA and a compliant device has no gap', () => {
  expect(gapsOf(setOf([policyOf('mfa'), policyOf('compliantDevice')]))).toMatchObject({
    gaps: [],
    certain: true,
  });
});

test('a gap names who, what, how, the cause, a severity and a fix', () => {
  const policies = [
    policyOf('block', { ...LEGACY, ...except(A) }, { displayName: 'No legacy' }),
    policyOf('mfa', MODERN, { displayName: 'MFA' }),
  ];
  const [gap, ...others] = ofKind(setOf(policies, { users: [userOf(1), userOf(2)] }));
  expect([
    others,
    gap.severity,
    gap.summary,
    plainText(gap.cause),
    gap.examples.map(({ name }) => name),
  ]).toEqual([
    [],
    'high',
    'Members and local guests in Group 101 (1 person) can sign in to any app with only a password, using legacy authentication.',
    '"No legacy" excludes Group 101. "MFA" covers only a browser or a mobile or desktop app.',
    ['User 1'],
  ]);
  expect(gap.fix.drafts).toMatchObject([
    { key: policies[0].id, body: { conditions: { users: { includeUsers: ['All'] } } } },
  ]);
  expect(JSON.stringify(gap.fix.drafts)).not.toContain(A);
});

test('limits are not merged across resources', () => {
  const policies = [
    policyOf('mfa', {
      applications: { includeApplications: ['All'], excludeApplications: [APP] },
      ...outside(OFFICE),
    }),
    policyOf('block', LEGACY),
  ];
  const cases = ofKind(setOf(policies))
    .flatMap((gap) => gap.cases)
    .filter(({ scenario }) => !scenario.roles && scenario.apps);
  expect(cases.map(({ claim }) => claim).sort()).toEqual([
    ' can sign in to any app with only a password, from Office',
    ` can sign in to app ${APP} with only a password`,
  ]);
});

test('what a policy for a group or a block stops is said to be left out', () => {
  const policies = [
    policyOf('mfa', { users: { includeGroups: [A] } }),
    policyOf('block', LEGACY),
    policyOf('block', outside(NORWAY)),
  ];
  expect(summaries(setOf(policies, { users: [userOf(1), userOf(2)] }))).toEqual([
    'Members and guests (1 person) can sign in to any app with only a password. Not counting legacy authentication; places outside Norway; people in Group 101.',
  ]);
});

test("an administrators' hole is not hidden behind that of everyone", () => {
  const forAdmins = {
    users: { includeRoles: [GLOBAL_ADMIN] },
    platforms: { includePlatforms: ['windows', 'macOS', 'iOS', 'android'] },
  };
  const [first] = ofKind(setOf([policyOf('mfa'), policyOf('compliantDevice', forAdmins)]), 'unregistered');
  expect([first.severity, first.summary]).toEqual([
    'high',
    expect.stringMatching(/Global Administrator .* on Linux, Windows Phone or an unrecognised platform/),
  ]);
});

test('nor is an exclusion from their own policy, behind the same exclusion from that for everyone', () => {
  const forAdmins = policyOf('mfa', { users: { includeRoles: [GLOBAL_ADMIN], excludeGroups: [A] } });
  const gaps = ofKind(setOf([policyOf('mfa', except(A)), forAdmins]));
  expect(gaps.map(({ summary }) => summary)).toContainEqual(
    expect.stringMatching(/in Group 101 with the role Global Administrator/),
  );
});

test('a small gap of an exclusion hides no wider one from an unregistered device', () => {
  const onLedger = { applications: { includeApplications: [APP] } };
  const others = { applications: { includeApplications: ['All'], excludeApplications: [APP] } };
  const set = setOf([
    policyOf('mfa', { ...onLedger, ...except(A) }),
    policyOf('mfa', others),
    policyOf('compliantDevice', except(A)),
  ]);
  expect(summaries(set, 'unregistered')).toEqual([expect.stringMatching(/Group 101 can sign in to any app/)]);
});

test('nor is a hole by legacy authentication', () => {
  const gaps = ofKind(setOf([policyOf('block', { ...LEGACY, ...except(A) })]));
  expect(gaps.filter(({ summary }) => /Group 101.*also using legacy/.test(summary))).toMatchObject([
    { severity: 'high' },
  ]);
});

test('a hole in the policies for one group is a gap of that group', () => {
  const forGroup = {
    users: { includeGroups: [A] },
    platforms: { includePlatforms: ['windows', 'macOS', 'iOS', 'android'] },
  };
  expect(summaries(setOf([policyOf('mfa', forGroup)]))).toContainEqual(
    expect.stringMatching(/in Group 101 .* on Linux/),
  );
});

test('a policy on one app does not cut up what is true of all others', () => {
  const onLedger = {
    users: { includeGroups: [A] },
    applications: { includeApplications: [APP] },
    ...outside(OFFICE),
  };
  expect(summaries(setOf([policyOf('mfa', onLedger)], { users: [userOf(1), userOf(2)] }))).toEqual([
    `Members and guests (2 people) can sign in to any app except app ${APP} with only a password, also using legacy authentication.`,
  ]);
});

test('an app whose own policy leaves the same gap is not said to be an exception', () => {
  const atRisk = { applications: { includeApplications: [APP] }, signInRiskLevels: ['high'] };
  const everywhere = policyOf('block', { signInRiskLevels: ['high'] });
  expect(summaries(setOf([everywhere, policyOf('mfa', atRisk)]))[0]).toMatch(
    /to any app with only a password/,
  );
});

test('devices are named by the filter that lets them by', () => {
  const rule = 'device.trustType -eq "AzureAD"';
  expect(
    summaries(setOf([policyOf('mfa', { devices: { deviceFilter: { mode: 'exclude', rule } } })]))[0],
  ).toContain(`is not enrolled and matches ${rule}`);
});

test.each([
  [GLOBAL_ADMIN, 'User 1 is an administrator'],
  ['d29b2b05-8046-44ba-8758-1e26182fcf32', 'Directory sync needs this exclusion'],
])('a holder of the role %s inside an exclusion is pointed out', (roleDefinitionId, text) => {
  const roleAssignments = page('roleManagement/directory/roleAssignments', [
    { roleDefinitionId, principalId: guid(1), directoryScopeId: '/' },
  ]);
  const [gap] = ofKind(setOf([policyOf('mfa', except(A))], { users: [userOf(1)], roleAssignments }));
  expect(plainText([...gap.cause, ...gap.fix.summary])).toContain(text);
});

test('sign-ins that cannot happen are no gap', () => {
  const onExchange = {
    applications: { includeApplications: [EXCHANGE] },
    clientAppTypes: ['exchangeActiveSync'],
  };
  expect(
    ofKind(
      setOf([
        policyOf('mfa', MODERN),
        policyOf('block', { clientAppTypes: ['other'] }),
        policyOf('block', onExchange),
      ]),
    ),
  ).toEqual([]);
  const devices = { deviceFilter: { mode: 'exclude', rule: 'device.deviceOwnership -eq "Corporate"' } };
  expect(ofKind(setOf([policyOf('mfa', { devices })]))).toEqual([]);
});

test.each([
  ['user.objectId -ne null', []],
  ['user.accountEnabled -eq true', []],
  ['user.userType -eq "Member"', ['Guests']],
  ['user.department -ne null', ['Members']],
])('MFA for the group %s leaves open: %j', (rule, who) => {
  const set = setOf([policyOf('mfa', { users: { includeGroups: [A] } })], { groups: [groupOf(101, rule)] });
  expect([...new Set(summaries(set).map((summary) => summary.split(' ')[0]))]).toEqual(who);
});

test('nobody is taken to be in a group that cannot hold them', () => {
  const groups = [
    groupOf(101, 'device.deviceOSType -eq "Windows"'),
    groupOf(102, 'user.userType -eq "Guest"'),
  ];
  expect(summaries(setOf([policyOf('mfa', except(A, B))], { groups }))).toEqual([
    expect.stringMatching(/^Guests in Group 102/),
  ]);
});

test('anyone can install a protected app', () => {
  const policy = policyOf('compliantApplication');
  expect(summaries(setOf([policy]))[0]).toMatch(/with only a password, .*iOS or Android/);
});

test('a compliant device alone leaves Intune enrolment open to a password', () => {
  const set = setOf([policyOf('compliantDevice')]);
  expect(summaries(set)).toEqual([expect.stringContaining('can sign in to Microsoft Intune Enrollment and')]);
  expect(ofKind(set, 'unregistered')).toEqual([]);
});

test('token protection stops an unregistered device, and not whoever registers one with a password', () => {
  const conditions = {
    clientAppTypes: ['mobileAppsAndDesktopClients'],
    platforms: { includePlatforms: ['windows'] },
  };
  const set = setOf([
    policyOf([], conditions, {
      grantControls: null,
      sessionControls: { secureSignInSession: { isEnabled: true } },
    }),
    policyOf('block', { clientAppTypes: ['browser', 'exchangeActiveSync', 'other'] }),
    policyOf('block', { platforms: { includePlatforms: ['all'], excludePlatforms: ['windows'] } }),
  ]);
  expect(ofKind(set)[0].scenario.device.values.isCompliant).not.toBe('true');
  expect(ofKind(set, 'unregistered')).toEqual([]);
});

test('naming every platform leaves the unrecognised one open', () => {
  const platforms = { includePlatforms: ['windows', 'macOS', 'iOS', 'android', 'linux', 'windowsPhone'] };
  expect(summaries(setOf([policyOf('mfa', { platforms })]))).toEqual([
    expect.stringContaining('to any app with only a password, on an unrecognised platform'),
  ]);
});

test('the one address range between two locations is found', () => {
  const inner = {
    id: guid(203),
    displayName: 'Lab',
    isTrusted: false,
    ipRanges: [{ cidrAddress: '192.0.2.0/25' }],
  };
  const policies = [
    policyOf('mfa', outside(OFFICE)),
    policyOf('block', { locations: { includeLocations: [inner.id] } }),
  ];
  const [gap] = ofKind(setOf(policies, { locations: [...locations, inner] }));
  expect([gap.request.signInConditions.ipAddress, gap.claim]).toEqual([
    '192.0.2.128',
    expect.stringContaining('from Office but outside Lab'),
  ]);
});

test('an excluded user is a gap only if no group of theirs is caught, and is the witness', () => {
  const mfa = policyOf('mfa', { users: { includeUsers: ['All'], excludeUsers: [guid(1), guid(2)] } });
  const gaps = ofKind(
    setOf([mfa, policyOf('mfa', { users: { includeGroups: [A] } })], { users: [userOf(1), userOf(2)] }),
  );
  expect(gaps).toMatchObject([
    {
      summary: expect.stringMatching(/^User 2 can sign in to any app with only a password/),
      request: { signInIdentity: { userId: guid(2) } },
    },
  ]);
});

test('real people with several exclusions are found, and are no combination for anyone else', () => {
  const numbers = [101, 102, 103, 104];
  const groups = numbers.map((n) => groupOf(n, n % 2 === 0 ? [1] : []));
  const policies = [
    policyOf('mfa', except(guid(101), guid(102))),
    policyOf('mfa', except(guid(103), guid(104))),
  ];
  const gaps = ofKind(setOf(policies, { groups, users: [userOf(1), userOf(2)] }));
  expect(gaps.map(({ severity, examples }) => [severity, examples.map(({ name }) => name)])).toEqual([
    ['high', ['User 1']],
    ['low', []],
  ]);
});

test('what the export cannot tell is unknown, and no gap', () => {
  const { gaps, maps, notes } = gapsOf(
    setOf([policyOf('mfa', { somethingNew: { on: true } }, { displayName: 'MFA' })]),
  );
  expect(gaps.filter(({ kind }) => kind === 'password')).toEqual([]);
  expect(maps.password.rows[0].cells[0].exposure).toBe('unknown');
  expect(notes.join()).toMatch(/There may be more gaps\. .* whether "MFA" applies.*conditions\.somethingNew/);
  expect(gapsOf(policySetOf(tenantWith({ users: [userOf(1)] })))).toMatchObject({
    gaps: [],
    complete: false,
  });
});

test("the demo's three exclusions from MFA are its gaps, and one can be marked as intended", () => {
  const marks = new Set([`group:${idOf('Emergency access')}`]);
  const { gaps } = gapsOf(policySetOf(demoTenant()));
  const marked = merged(
    gaps.filter(({ kind }) => kind === 'password').flatMap(({ cases }) => cases),
    marks,
  );
  expect(marked.map(({ traits, intended }) => [traits[0].ref.name, intended]).sort()).toEqual([
    ['Emergency access', true],
    ['Phone accounts', false],
    ['Travelling abroad', false],
  ]);
});

test('with more kinds of device than are tried, a cell that rests on the filters is unknown', () => {
  const filtered = (mode, n) =>
    policyOf('mfa', { devices: { deviceFilter: { mode, rule: `device.model -contains "m${n}"` } } });
  const { maps, complete } = gapsOf(
    setOf([filtered('exclude', 6), ...[1, 2, 3, 4, 5, 6].map((n) => filtered('include', n))]),
  );
  expect([complete, maps.password.rows[0].cells[0].exposure]).toEqual([false, 'unknown']);
});

test('many exclusions are one statement, and the heat map still fits a screen', () => {
  const numbers = Array.from({ length: 160 }, (_, i) => 1000 + i);
  const { gaps, maps } = gapsOf(
    setOf([policyOf('mfa', except(...numbers.map(guid)))], { groups: numbers.map((n) => groupOf(n, [])) }),
  );
  expect(gaps.filter(({ kind }) => kind === 'password').map(({ traits }) => traits.length)).toEqual([160]);
  // Four kinds of people, and five of the groups.
  expect([maps.password.rows.length, maps.password.omitted]).toEqual([9, 155]);
});

test('an administrator who is excluded from MFA is not hidden by a policy on the portals alone', () => {
  const onPortals = {
    users: { includeRoles: [GLOBAL_ADMIN] },
    applications: { includeApplications: ['MicrosoftAdminPortals'] },
  };
  const policies = [policyOf('mfa', except(A)), policyOf('mfa', onPortals)];
  const roleAssignments = page('roleManagement/directory/roleAssignments', [
    { roleDefinitionId: GLOBAL_ADMIN, principalId: guid(1), directoryScopeId: '/' },
  ]);
  for (const rest of [{}, { users: [userOf(1), userOf(2)], roleAssignments }]) {
    const high = ofKind(setOf(policies, rest)).filter(({ severity }) => severity === 'high');
    expect(high.flatMap(({ scenario }) => scenario.roles ?? [])).toContain(GLOBAL_ADMIN);
  }
});

test('someone who is excluded from MFA by one group and from the device by another is found', () => {
  const policies = [policyOf('mfa', except(A)), policyOf('compliantDevice', except(B))];
  const rest = {
    users: [1, 2, 3].map((n) => userOf(n)),
    groups: [groupOf(101, [1, 2]), groupOf(102, [2, 3])],
  };
  expect(ofKind(setOf(policies, rest))[0]).toMatchObject({
    severity: 'high',
    summary: expect.stringMatching(
      /in Group 101 and Group 102 \(1 person\) can sign in to any app with only a password/,
    ),
    examples: [{ name: 'User 2' }],
  });
});

test('a disabled account is not counted as getting in', () => {
  const users = [userOf(1, { accountEnabled: false }), userOf(2)];
  expect(ofKind(setOf([policyOf('mfa', except(A))], { users }))).toMatchObject([
    { users: 0, severity: 'low' },
  ]);
});

test('exclusions that are told as one keep the role that the gap is about', () => {
  const excludeGroups = [111, 112, 113].map(guid);
  const policies = [
    policyOf('mfa', except(...excludeGroups)),
    policyOf('mfa', { users: { includeRoles: [GLOBAL_ADMIN], excludeGroups } }),
  ];
  const told = ofKind(setOf(policies, { groups: [] })).map(({ summary }) => summary.replace(/ can .*/, ''));
  expect(told.sort()).toEqual([
    'Members and guests in any of 3 excluded groups',
    expect.stringMatching(/^People with the role Global Administrator.*, and in any of 3 excluded groups,$/),
  ]);
});

test('the list is not certain where the export does not show who has an exclusion', () => {
  const policies = [policyOf('mfa', except(A)), policyOf('compliantDevice', except(A))];
  const groups = [groupOf(101, 'user.department -eq "Sales"')];
  const gapsWith = (fields) => gapsOf(setOf(policies, { groups, users: [userOf(1, fields)] }));
  const isAboutUser = (note) => note.includes('every policy that is for User 1');
  expect(gapsWith({ department: 'Sales' }).notes.some(isAboutUser)).toBe(false);
  expect(gapsWith({}).notes.some(isAboutUser)).toBe(true);
  expect(gapsWith({}).certain).toBe(false);
});

test('exclusions that are told as one name every policy, and say that their groups are empty', () => {
  const numbers = [111, 112, 113];
  const policies = [1, 2].map(() => policyOf('mfa', except(...numbers.map(guid))));
  const set = setOf([...policies, policyOf('block', LEGACY)], {
    users: [userOf(1)],
    groups: numbers.map((n) => groupOf(n, [])),
  });
  const gap = ofKind(set).find(({ summary }) => summary.includes(' in any of 3 excluded groups'));
  expect(gap.summary).toContain('(nobody just now)');
  expect(gap.policies.map(({ key }) => key)).toEqual(policies.map(({ id }) => id));
  expect(plainText(gap.cause)).toContain('exclude Group 111, Group 112 and Group 113.');
});
