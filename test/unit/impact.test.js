import { expect, test } from 'vitest';
import { userReachOf } from '../../electron/access/bulk/reach';
import { conditionHolds } from '../../electron/access/policy/conditions/condition';
import { outcomeOf } from '../../electron/access/policy/outcome';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { scenarioFromLog } from '../../electron/access/sign-in/from-log';
import { SignIn } from '../../electron/access/sign-in/sign-in';
import { diffOf } from '../../electron/analysis/impact/diff';
import { impactOf } from '../../electron/analysis/impact/drafts';
import { policyOfDraft } from '../../electron/importers/drafts';
import { demoTenant } from '../support/demo.js';
import { EXCHANGE, groupOf, policyOf, userOf } from '../support/policies.js';
import { guid, page, tenantWith } from '../support/tenants.js';

const quiet = () => undefined;
const names = ({ refs }) => refs.map(({ name }) => name);
const moves = (list) => list.map(({ subject, joins, leaves }) => [subject.name, names(joins), names(leaves)]);
const demo = demoTenant();

test('whom a policy reaches is the same for all users at once as for each', () => {
  for (const { users } of policySetOf(demo).policies) {
    const all = userReachOf(demo).reachedBy(users);
    const rows = Array.from({ length: all.size }, (_, row) => row);
    expect(rows.map((row) => all.answerAt(row))).toEqual(
      rows.map(
        (row) =>
          conditionHolds(users, new SignIn(demo, { principal: demo.directory.refAt('users', row).key }))
            .answer,
      ),
    );
  }
});

const mfa = policyOf('mfa', { users: { includeGroups: [guid(101)] } }, { displayName: 'MFA' });
const world = (cities, rest) => ({
  users: cities.map((city, i) => userOf(i + 1, { city })),
  groups: [groupOf(100, 'user.city -eq "Oslo"'), groupOf(101, [100])],
  policies: [mfa],
  devices: [{ id: guid(11), deviceId: guid(21), displayName: 'PC' }],
  managedDevices: [
    {
      id: guid(31),
      deviceName: 'PC',
      operatingSystem: 'Windows',
      model: 'A',
      azureADDeviceId: guid(21),
      userId: guid(2),
    },
  ],
  configurations: [
    {
      '@odata.type': '#microsoft.graph.windows10GeneralConfiguration',
      id: guid(80),
      displayName: 'Profile',
      assignments: [
        { target: { '@odata.type': '#microsoft.graph.groupAssignmentTarget', groupId: guid(100) } },
      ],
    },
  ],
  ...rest,
});

test('a draft rule moves members, and the policies and assignments that follow them', () => {
  const result = impactOf(
    tenantWith(world(['Oslo', 'Lyon', undefined])),
    [],
    { kind: 'groups', index: 0, text: 'user.city -eq "Lyon"' },
    quiet,
  );
  expect(moves(result.memberships)).toEqual([
    ['Group 100', ['User 2'], ['User 1']],
    ['Group 101', ['User 2'], ['User 1']],
  ]);
  expect(moves(result.policies)).toEqual([['MFA', ['User 2'], ['User 1']]]);
  expect(moves(result.assignments)).toEqual([['Profile', ['PC'], []]]);
});

test('a draft rule on a property that was not exported moves nobody for sure', () => {
  const [group] = impactOf(
    tenantWith(world(['Oslo', 'Lyon'])),
    [],
    { kind: 'groups', index: 0, text: 'user.state -eq "A"' },
    quiet,
  ).memberships;
  expect(group.summary).toBe('2 users may change.');
});

test('the sign-ins that a draft policy surely blocks are those that the evaluator blocks only with it', () => {
  const draft = {
    ...demo.snapshot.policies.find(({ displayName }) => displayName.startsWith('Trial')),
    state: 'enabled',
  };
  const [before, after] = [policySetOf(demo), policySetOf(demo).withDrafts([draft])];
  const blocked = Array.from({ length: demo.snapshot.signIns.size }, (_, row) =>
    scenarioFromLog(demo, row),
  ).filter(
    (scenario) =>
      outcomeOf(before.decide(scenario).range) === 'challenged' &&
      outcomeOf(after.decide(scenario).range) === 'blocked',
  );
  expect(blocked.length).toBeGreaterThan(0);
  expect(impactOf(demo, [draft], undefined, quiet).outcomes).toContainEqual(
    expect.objectContaining({ before: 'challenged', after: 'blocked', unsure: false, count: blocked.length }),
  );
});

const diff = (older, newer) => diffOf(tenantWith(older), tenantWith(newer), quiet);
const told = ({ objects }) =>
  objects.map(({ subject, change, details }) => [subject.name, change, ...details]);
const cut = (collection, items) =>
  page(collection, items, { '@odata.nextLink': 'https://graph.microsoft.com/next' });
const POLICIES = 'identity/conditionalAccess/policies';
const NOTHING = { objects: [], memberships: [], policies: [], assignments: [], outcomes: [] };
const withConditions = (policy, conditions) => ({
  ...policy,
  conditions: { ...policy.conditions, ...conditions },
});

test('two snapshots differ in names and sentences, whatever the order of their rows', () => {
  const changed = withConditions(mfa, { users: { includeGroups: [guid(101)], excludeUsers: [guid(3)] } });
  const newer = world(['Oslo', 'Oslo', 'Oslo'], { policies: [changed] });
  const result = diff(world(['Oslo', 'Lyon']), { ...newer, users: newer.users.slice(1).reverse() });
  expect(told(result)).toEqual([
    ['MFA', 'changed', 'Users: now excludes User 3.'],
    ['User 3', 'added'],
    ['User 2', 'changed', 'city was "Lyon", and is now "Oslo".'],
    ['User 1', 'removed'],
  ]);
  expect(moves(result.policies)).toEqual([['MFA', ['User 2'], ['User 1']]]);
});

test('what only one export has is not called a change', () => {
  const { users, groups } = world([undefined, undefined]);
  const result = diff(world(['Oslo', 'Lyon']), { users, groups });
  expect(result).toMatchObject({ objects: [], policies: [], assignments: [], outcomes: [], complete: false });
  expect(result.notes.join()).toMatch(/older snapshot has Conditional Access[^]*city of 2 users/);
  expect(result.summary).not.toContain('No object changed');
});

test('an equal copy differs in nothing, however much is unknown', () => {
  expect(diffOf(demo, demoTenant(), quiet)).toMatchObject(NOTHING);
  expect(diff(world([undefined]), world([undefined]))).toMatchObject({
    ...NOTHING,
    summary: expect.stringMatching(/^No object changed\./),
  });
});

const grant = (controls) => ({ grantControls: { operator: 'OR', ...controls } });
const strength = (...allowedCombinations) =>
  grant({ authenticationStrength: { id: guid(70), allowedCombinations } });
const filter = (mode) =>
  withConditions(mfa, { devices: { deviceFilter: { mode, rule: 'device.model -eq "A"' } } });
const session = (sessionControls) => ({ sessionControls });

const frequency = (value, type) => session({ signInFrequency: { isEnabled: true, value, type } });
const users = (rest) => withConditions(mfa, { users: { includeGroups: [guid(101)], ...rest } });

test.for([
  [
    {},
    grant({ termsOfUse: [guid(71)] }),
    'It now requires the terms of use. Before: requires multifactor authentication.',
  ],
  [
    {},
    grant({ builtInControls: ['block'] }),
    'It now blocks access. Before: requires multifactor authentication.',
  ],
  [
    grant({ termsOfUse: [guid(71)] }),
    grant({ termsOfUse: [guid(72)] }),
    'It now requires different terms of use.',
  ],
  [
    grant({ builtInControls: ['mfa', 'compliantDevice'] }),
    grant({ operator: 'AND', builtInControls: ['mfa', 'compliantDevice'] }),
    /now requires multifactor authentication and a compliant device.*authentication or a compliant/,
  ],
  [strength('fido2'), strength('fido2', 'password,sms'), 'allowed methods) added: "password,sms".'],
  [filter('include'), filter('exclude'), /^Device: now .*except.*device.model -eq "A".* Before: /],
  [frequency(4, 'hours'), frequency(4, 'days'), /4 days\. Before: .*4 hours\.$/],
  [{}, frequency(7, 'days'), /^Session control added: .*7 days\.$/],
  [session({ networkProfile: { id: 'a' } }), session({ networkProfile: { id: 'b' } }), '"b"'],
  [
    {},
    withConditions(mfa, { signInRiskLevels: ['high'] }),
    'Sign-in risk: now high. Before: not configured.',
  ],
  [{}, users({ includeUsers: ['All'] }), 'Users: now includes all users.'],
  [
    {},
    users({
      excludeGuestsOrExternalUsers: {
        guestOrExternalUserTypes: 'internalGuest',
        externalTenants: { membershipKind: 'all' },
      },
    }),
    /^Users: now excludes local guest\w* ?\w*\.$/i,
  ],
  [
    withConditions(mfa, { times: { from: 8 } }),
    withConditions(mfa, { times: { from: '8' } }),
    'was 8, and is now "8"',
  ],
  [
    withConditions(mfa, { signInRiskLevels: ['high'] }),
    {},
    'Sign-in risk: no longer configured. Before: high.',
  ],
  [{}, { state: 'disabled' }, 'The state was On, and is now Off.'],
])('a change in a policy is told in one sentence: $2', ([older, newer, words]) => {
  expect(told(diff({ policies: [{ ...mfa, ...older }] }, { policies: [{ ...mfa, ...newer }] }))).toEqual([
    [
      'MFA',
      'changed',
      typeof words === 'string' ? expect.stringContaining(words) : expect.stringMatching(words),
    ],
  ]);
});

test('"all of" and "one of" a single control are the same', () => {
  const all = { ...mfa, ...grant({ operator: 'AND', builtInControls: ['mfa'] }) };
  expect(diff(world(['Oslo']), world(['Oslo'], { policies: [all] }))).toMatchObject(NOTHING);
});

test('a part of a policy that one export has lost is noted', () => {
  const result = diff({ policies: [mfa] }, { policies: [withConditions(mfa, { users: undefined })] });
  expect(result.objects).toEqual([]);
  expect(result.notes.join()).toMatch(/Users of 1 Conditional Access policy \(MFA\)/);
});

test('a renamed group changes no policy and no assignment', () => {
  const older = world([undefined]);
  const groups = older.groups.map((group) => ({ ...group, displayName: `New ${group.displayName}` }));
  const result = diff(older, { ...older, groups });
  expect(result.objects.map(({ subject }) => subject.kind)).toEqual(['groups', 'groups']);
  expect(result).toMatchObject({ ...NOTHING, objects: result.objects });
});

test('an object is removed if an empty list lacks it, and not if a cut-short one does', () => {
  const other = policyOf('block');
  expect(told(diff({ policies: [mfa] }, { policies: [] }))).toEqual([['MFA', 'removed']]);
  const result = diff({ policies: [mfa, other] }, { policies: cut(POLICIES, [other]) });
  expect(result).toMatchObject({ objects: [], complete: false });
  expect(result.notes.join()).toContain('(MFA)');
});

test('a role holder and the scope of the assignment are compared', () => {
  const holding = (...scopes) => ({
    users: [userOf(1)],
    holders: page(
      'roleManagement/directory/roleAssignments',
      scopes.map((directoryScopeId) => ({
        principalId: guid(1),
        roleDefinitionId: '62e90394-69f5-4237-9190-012177145e10',
        directoryScopeId,
      })),
    ),
  });
  expect(told(diff(holding(), holding('/')))).toEqual([
    ['Global Administrator', 'changed', 'Now assigned to User 1.'],
  ]);
  expect(told(diff(holding('/'), holding('/administrativeUnits/a')))[0]).toContain(
    'Now assigned to User 1 (scoped to /administrativeUnits/a).',
  );
});

test('a user without an id is matched by UPN, or else noted', () => {
  const older = { users: [userOf(1, { city: 'Oslo' }), userOf(2)] };
  const result = diff(older, {
    users: [userOf(1, { id: undefined, city: 'Lyon' }), userOf(3, { id: undefined })],
  });
  expect(told(result)).toEqual([['User 1', 'changed', 'city was "Oslo", and is now "Lyon".']]);
  expect(result.notes.join()).toMatch(/User 3[^]*User 2/);
});

test('someone unknown on both sides may change only if what their answer reads differs', () => {
  const rule = 'user.city -eq "Oslo" -and user.state -ne "A" -or user.department -eq "B"';
  const side = (first, second) => ({
    users: [userOf(1, { city: 'Oslo', ...first }), userOf(2, { city: 'Oslo', ...second })],
    groups: [groupOf(100, rule)],
  });
  const [group] = diff(side({}, { jobTitle: 'A' }), side({ city: 'Lyon' }, { jobTitle: 'B' })).memberships;
  expect(names(group.unsure)).toEqual(['User 1']);
});

test.for([
  ['enabledForReportingButNotEnforced', 'enabled', '1 user newly reached. It goes from Report-only to On.'],
  [
    'enabled',
    'enabledForReportingButNotEnforced',
    '1 user no longer reached. It goes from On to Report-only.',
  ],
  [
    'disabled',
    'enabledForReportingButNotEnforced',
    '1 user newly reached in report-only mode. It goes from Off to Report-only.',
  ],
  ['enabled', undefined, '1 user may change. It is not known whether it is enforced.'],
])('a policy goes from %s to %s', ([was, is, summary]) => {
  const side = (state) => world(['Oslo'], { policies: [{ ...mfa, state }] });
  expect(diff(side(was), side(is)).policies).toMatchObject([{ summary }]);
});

const risky = policyOf('block', { userRiskLevels: ['high'] });
const signIns = page('auditLogs/signIns', [
  {
    id: guid(500),
    createdDateTime: '2026-06-01T00:00:00Z',
    userId: guid(1),
    appId: EXCHANGE,
    resourceId: EXCHANGE,
    clientAppUsed: 'Browser',
    deviceDetail: { deviceId: '', operatingSystem: 'Windows' },
  },
]);
const drafted = (policies, body) =>
  impactOf(
    tenantWith({ users: [userOf(1), userOf(2)], policies, signIns }),
    [policyOfDraft({ key: body.id, body })],
    undefined,
    quiet,
  );

test.for([
  ['a new name', { ...risky, displayName: 'Renamed' }],
  [
    'a platform that the sign-in has',
    withConditions(risky, { platforms: { includePlatforms: ['windows'] } }),
  ],
  [
    'an exclusion of someone else',
    withConditions(risky, { users: { includeUsers: ['All'], excludeUsers: [guid(2)] } }),
  ],
  ['a policy for someone else', policyOf('block', { users: { includeUsers: [guid(2)] } })],
])('%s leaves an unknown sign-in alone', ([, body]) => {
  expect(drafted([risky], body)).toMatchObject({ replayed: 1, outcomes: [] });
});

test('equal unknown ranges may still be a change, and the reason is given', () => {
  const result = drafted([risky], withConditions(risky, { userRiskLevels: ['medium', 'high'] }));
  expect(result.outcomes).toMatchObject([
    { unsure: true, count: 1, reason: expect.stringMatching(/user risk/i) },
  ]);
  expect(result.signInSummary).toBe('1 of 1 logged sign-in may end differently, and none is sure to.');
});

test('a draft moves nothing if it asks no more than an unchanged policy surely does', () => {
  expect(drafted([risky, policyOf('mfa')], policyOf('mfa', { userRiskLevels: ['low'] })).outcomes).toEqual(
    [],
  );
});

const terms = policyOf([], {}, grant({ termsOfUse: [guid(71)] }));
const asMfa = { ...terms, ...grant({ builtInControls: ['mfa'] }) };

test('a sign-in ends differently where a second factor and terms of use change places', () => {
  const challenged = { before: 'challenged', after: 'challenged', unsure: false, count: 1 };
  const weakened = drafted([asMfa], terms);
  expect(weakened.outcomes).toMatchObject([{ ...challenged, secondFactor: 'noLongerNeeded' }]);
  expect(weakened.outcomes[0].summary).toBe(
    '1 logged sign-in would no longer need a second factor, and would be asked only to accept terms of use.',
  );
  expect(weakened.signInSummary).toBe('1 of 1 logged sign-in would end differently.');
  expect(drafted([terms], asMfa).outcomes).toMatchObject([{ ...challenged, secondFactor: 'nowNeeded' }]);
});

test('a second factor that another policy asks for is still needed, or may be', () => {
  expect(drafted([asMfa, policyOf('mfa')], terms).outcomes).toEqual([]);
  expect(drafted([asMfa, policyOf('mfa', { userRiskLevels: ['high'] })], terms).outcomes).toMatchObject([
    { unsure: true, secondFactor: undefined, reason: expect.stringMatching(/user risk/i) },
  ]);
});

test('a draft beside missing policies is unsure, and says why', () => {
  const result = drafted(cut(POLICIES, [policyOf('mfa')]), policyOf('block'));
  expect(result).toMatchObject({ complete: false, outcomes: [{ after: 'blocked', unsure: true }] });
  expect(result.notes.join()).toMatch(/policies are missing/);
});

test('list items are compared as records, in any order', () => {
  const plan = (n, capabilityStatus) => ({ servicePlanId: guid(n), service: 'exchange', capabilityStatus });
  const side = (...assignedPlans) => ({ users: [userOf(1, { assignedPlans })] });
  const older = side(plan(60, 'Enabled'), plan(61, 'Deleted'));
  expect(diff(older, side(plan(61, 'Deleted'), plan(60, 'Enabled'))).objects).toEqual([]);
  expect(diff(older, side(plan(60, 'Deleted'), plan(61, 'Enabled'))).objects).toHaveLength(1);
  expect(diff(older, side(plan(60), plan(61)))).toMatchObject({ objects: [], complete: false });
});

test('a device that a filter leaves unknown may change with the filter, and not with its name', () => {
  const target = {
    '@odata.type': '#microsoft.graph.allDevicesAssignmentTarget',
    deviceAndAppManagementAssignmentFilterId: guid(90),
    deviceAndAppManagementAssignmentFilterType: 'include',
  };
  const side = (displayName, maker) =>
    world(['Oslo'], {
      configurations: [{ ...world([]).configurations[0], assignments: [{ target }] }],
      filters: [
        {
          id: guid(90),
          displayName,
          platform: 'windows10AndLater',
          rule: `device.manufacturer -eq "${maker}"`,
        },
      ],
    });
  expect(diff(side('Old', 'A'), side('New', 'A')).assignments).toEqual([]);
  expect(diff(side('Old', 'A'), side('Old', 'B')).assignments).toMatchObject([{ unsure: { count: 1 } }]);
});

test('a draft says so where there are no users to count', () => {
  const result = impactOf(
    tenantWith({ policies: [mfa] }),
    [policyOfDraft({ key: 'new', body: risky })],
    undefined,
    quiet,
  );
  expect(result).toMatchObject({ complete: false, notes: [expect.stringContaining('no users to count')] });
});

test('empty text and null are the same value', () => {
  expect(diff(world(['']), world([null]))).toMatchObject(NOTHING);
  expect(told(diff(world(['']), world(['Lyon'])))).toEqual([
    ['User 1', 'changed', 'city was empty, and is now "Lyon".'],
  ]);
});

const blocking = { ...mfa, ...grant({ builtInControls: ['block'] }) };
const draftOn = (parts, body) =>
  impactOf(tenantWith(parts), [policyOfDraft({ key: body.id, body })], undefined, quiet);

test('a new grant affects those whom the policy reaches, and may affect those whom it may', () => {
  const cities = ['Oslo', 'Oslo', 'Lyon', undefined];
  for (const { policies } of [
    draftOn(world(cities), blocking),
    diff(world(cities), world(cities, { policies: [blocking] })),
  ]) {
    expect(policies).toMatchObject([{ joins: { count: 0 }, leaves: { count: 0 }, unsure: { count: 0 } }]);
    expect([names(policies[0].changed), names(policies[0].maybeChanged)]).toEqual([
      ['User 1', 'User 2'],
      ['User 4'],
    ]);
    expect(policies[0].summary).toBe(
      'The change affects 2 users that it reaches before and after, and may affect 1 more. It now blocks access. Before: requires multifactor authentication.',
    );
  }
});

test.for([
  ['a session control', frequency(1, 'hours'), [1]],
  ['a condition', withConditions(mfa, { clientAppTypes: ['browser'] }), [1]],
  ['a name', { displayName: 'Renamed' }, []],
  ['nothing', {}, []],
  ['the grant, and switches the policy off,', { ...blocking, state: 'disabled' }, [0]],
])('a draft that changes %s counts those who stay affected', ([, rest, counts]) => {
  const { policies } = draftOn(world(['Oslo', 'Lyon']), { ...mfa, ...rest });
  expect(policies.map(({ changed }) => changed.count)).toEqual(counts);
});

test('a new grant is told where there are no users to count', () => {
  const everyone = policyOf('mfa');
  expect(
    draftOn({ policies: [everyone] }, { ...everyone, ...grant({ builtInControls: ['block'] }) }).policies,
  ).toMatchObject([
    { summary: 'It now blocks access. Before: requires multifactor authentication. It is for all users.' },
  ]);
});

const withApp = (city, ...assigned) =>
  world(['Lyon', city], {
    groups: [groupOf(100, 'user.city -eq "Oslo"'), groupOf(102, 'user.city -eq "Lyon"')],
    configurations: [
      {
        '@odata.type': '#microsoft.graph.win32LobApp',
        id: guid(81),
        displayName: 'App',
        assignments: assigned.map(([intent, group]) => ({
          intent,
          target: { '@odata.type': '#microsoft.graph.groupAssignmentTarget', groupId: guid(group) },
        })),
      },
    ],
  });

test('a device is affected where the intent that wins for it changes', () => {
  const [required, uninstall] = [
    ['required', 100],
    ['uninstall', 100],
  ];
  const affected = (older, newer) =>
    diff(older, newer).assignments.map(({ changed, maybeChanged }) => [changed.count, maybeChanged.count]);
  expect(diff(withApp('Oslo', required), withApp('Oslo', uninstall)).assignments).toMatchObject([
    {
      summary:
        'The change affects 1 managed device that it reaches before and after. Required becomes Uninstall.',
    },
  ]);
  expect(affected(withApp(undefined, required), withApp('Oslo', uninstall))).toEqual([[0, 0]]);
  expect(affected(withApp('Lyon', required), withApp('Lyon', uninstall))).toEqual([]);
  // Required beats Uninstall.
  expect(affected(withApp('Oslo', required), withApp('Oslo', required, uninstall))).toEqual([]);
  const both = [required, ['uninstall', 102]];
  expect(affected(withApp('Oslo', ...both), withApp('Lyon', ...both))).toEqual([[1, 0]]);
});

test('diff says once that it does not compare the settings of Intune policies', () => {
  const { summary, notes } = diff(world(['Oslo']), world(['Oslo']));
  expect([summary, ...notes].join().match(/only the assignments are compared/g)).toHaveLength(1);
  expect(diff({ policies: [mfa] }, { policies: [mfa] }).summary).not.toContain('Intune');
});

test.for(['#microsoft.graph.user', undefined])(
  'users without ids neither leave nor lose a role (members typed as %s)',
  (type) => {
    const role = '62e90394-69f5-4237-9190-012177145e10';
    const member = { '@odata.type': type, id: guid(1) };
    const whole = world(['Oslo', 'Oslo'], {
      groups: [groupOf(100, 'user.city -eq "Oslo"'), groupOf(101, [], { members: [member] })],
      policies: [mfa, policyOf('block', { users: { includeRoles: [role], includeUsers: [guid(2)] } })],
      holders: page('roleManagement/directory/roleAssignments', [
        { principalId: guid(1), principal: type && member, roleDefinitionId: role, directoryScopeId: '/' },
      ]),
      signIns,
    });
    const withoutIds = { ...whole, users: whole.users.map((user) => ({ ...user, id: undefined })) };
    for (const result of [diff(whole, withoutIds), diff(withoutIds, whole)]) {
      const movements = [...result.memberships, ...result.policies, ...result.assignments];
      expect(told(result)).toEqual([]);
      expect(
        movements.flatMap(({ joins, leaves, changed }) => [joins, leaves, changed].flatMap(names)),
      ).toEqual([]);
      expect(result.outcomes.filter(({ unsure }) => !unsure)).toEqual([]);
      expect(result.complete).toBe(false);
      expect(result.notes.join()).toMatch(/has no id for/);
    }
  },
);

test('two equal exports without users do not speak of anyone being affected', () => {
  expect(diff({ policies: [mfa] }, { policies: [mfa] }).notes).toEqual([
    'Neither snapshot has users, so it is not known whether any of them changed.',
  ]);
});
