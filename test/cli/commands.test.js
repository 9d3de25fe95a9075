import { expect } from 'vitest';
import { APPS, idOf } from '../support/demo';
import { needSamples, sample } from '../support/samples';
import { test } from '../support/scratch-test';
import { graphFiles, policy, utf16 } from '../support/small-tenant';
import { guid, page } from '../support/tenants';

const writeTenant = (scratch) =>
  Object.entries(graphFiles()).forEach(([name, content]) => scratch.write(`export/${name}`, content));
const group = (rule) => ['--dialect', 'group', '--rule', rule];

test('check exits 1 for a rule that the service would refuse', ({ scratch }) => {
  expect(scratch.json('check', ...group('-not user.city -eq "A"'))).toEqual({
    status: 0,
    valid: true,
    diagnostics: [],
  });
  expect(scratch.json('check', ...group('user.cty -eq "A"'))).toMatchObject({
    status: 1,
    valid: false,
    diagnostics: [{ code: 'unknown-property', severity: 'error', start: 0, end: 8 }],
  });
  expect(scratch.run('check', ...group('user.city -eq “A”')).stdout).toContain(
    'user.city -eq “A”\n              ^^^ error curly-quotes',
  );
  expect(
    scratch.run(
      'check',
      '--dialect',
      'intune',
      '--rule',
      'device.isRooted -eq "True"',
      '--platform',
      'windows10AndLater',
    ).status,
  ).toBe(1);
});

test('a snapshot is saved, listed, used by name, renamed and deleted', ({ scratch }) => {
  writeTenant(scratch);
  scratch.write('export/bad.json', '{');
  const counts = {
    users: 2,
    devices: 2,
    managedDevices: 2,
    groups: 0,
    policies: 0,
    namedLocations: 0,
    filters: 0,
    assignments: 0,
    signIns: 0,
  };
  expect(scratch.json('import', 'export', '--name', 'Mine')).toMatchObject({
    status: 0,
    name: 'Mine',
    counts,
    problems: [{ file: 'export/bad.json' }],
  });
  expect(scratch.json('import', 'export', '--name', 'Mine').name).toBe('Mine (2)');
  expect(scratch.json('eval', ...group('user.department -ne null'), '--from', 'mine')).toMatchObject({
    total: 2,
    yes: [guid(1)],
    unknown: [],
  });
  expect(
    scratch.json('snapshots', '--rename', 'Mine (2)', '--to', 'Later', '--delete', 'Mine').snapshots,
  ).toMatchObject([{ name: 'Later', counts }]);
});

test('eval runs each dialect on its own objects, at a given time', ({ scratch }) => {
  writeTenant(scratch);
  const yes = (dialect, rule, ...rest) =>
    scratch.json('eval', '--dialect', dialect, '--rule', rule, '--from', 'export', ...rest).yes;
  expect(yes('ca', 'device.isCompliant -eq True')).toEqual([guid(11)]);
  expect(yes('intune', 'device.deviceName -ne "x"', '--platform', 'macOS')).toEqual([guid(32)]);
  expect(yes('group', 'user.employeeHireDate -ge system.now -minus P7D', '--now', '2024-03-05')).toEqual([
    guid(2),
  ]);
  expect(
    scratch.run('eval', ...group('user.city -eq "A"'), '--from', 'export', '--explain', 'bo@corp.example')
      .stdout,
  ).toContain('city: not in the export');
  expect(
    scratch.json(
      'eval',
      '--dialect',
      'intune',
      '--rule',
      'app.appVersion -startsWith "2."',
      '--set',
      'appVersion=2.1',
    ).yes,
  ).toEqual(['typed']);
});

test('matrix keeps the filter and the policy apart', ({ scratch }) => {
  expect(scratch.json('matrix', '--rule', 'device.isCompliant -eq True').rows.slice(0, 2)).toMatchObject([
    { state: 'unregistered', mode: 'include', filterMatches: 'no', policyApplies: 'no', assumptions: [] },
    {
      state: 'unregistered',
      mode: 'exclude',
      filterMatches: 'no',
      policyApplies: 'yes',
      assumptions: ['exclude-unregistered'],
    },
  ]);
});

test('members counts every dynamic group, and lists one', ({ scratch }) => {
  writeTenant(scratch);
  scratch.write(
    'export/g.json',
    page('groups', [
      { id: 'g', displayName: 'Guests', membershipRule: 'user.userType -eq "Guest"' },
      { id: 'a', groupTypes: [] },
    ]),
  );
  expect(scratch.json('members', '--from', 'export').groups).toMatchObject([
    { id: 'g', displayName: 'Guests', yes: 1, unknown: 0 },
  ]);
  expect(scratch.json('members', '--from', 'export', '--group', 'guests').groups[0].ids).toEqual({
    yes: [guid(2)],
    unknown: [],
  });
});

test('why takes a request, flags, a persona, a draft or a logged sign-in', ({ scratch }) => {
  const why = (...args) => scratch.json('why', '--from', 'demo', ...args);
  const request = (deviceInfo) => ({
    signInIdentity: { userId: idOf('Ada Lindqvist') },
    signInContext: { includeApplications: [APPS.azure] },
    signInConditions: { clientAppType: 'browser', country: 'NO', deviceInfo },
  });
  expect(why('--request', scratch.write('none.json', utf16(JSON.stringify(request())))).outcome).toBe(
    'blocked',
  );
  expect(
    why('--request', scratch.write('saw.json', request({ deviceId: idOf('SAW-01 device') }))).outcome,
  ).toBe('challenged');
  expect(why('--request', scratch.write('other.json', request({ isCompliant: true }))).outcome).toBe(
    'blocked',
  );

  const persona = [
    '--role',
    'Global Administrator',
    '--app',
    'Azure management',
    '--country',
    'NO',
    '--client',
    'browser',
  ];
  const { outcome, policies } = why(...persona);
  expect([outcome, policies[0]]).toMatchObject([
    'blocked',
    {
      id: idOf('Admins: SAW only'),
      displayName: 'Admins: SAW only',
      applies: 'yes',
      reasons: expect.any(Array),
    },
  ]);
  expect(why(...persona, '--member-of', 'Emergency access').outcome).toBe('granted');
  expect(
    why(...persona, '--draft', scratch.write('d.json', policy('Admins: SAW only', {}, ['mfa']))),
  ).toMatchObject({ outcome: 'challenged', originalOutcome: 'blocked' });
  expect(why('--sign-in', idOf(`${idOf('Bruno Okafor')} 0.02`))).toMatchObject({
    outcome: 'blocked',
    summary: expect.stringContaining('"Admins: SAW only" blocks access'),
    evaluated: { summary: 'Blocked by Admins: SAW only.' },
  });
});

test('replay exits 1 on a disagreement', ({ scratch }) => {
  const log = (result) => [
    {
      id: 's',
      userId: 'u',
      resourceId: APPS.exchange,
      appliedConditionalAccessPolicies: [
        { id: 'P', result },
        { id: 'gone', result },
      ],
    },
  ];
  const replay = (result) =>
    scratch.json(
      'replay',
      '--from',
      scratch.write('p.json', [policy('P')]),
      '--from',
      scratch.write('log.json', log(result)),
    );
  expect(replay('failure')).toMatchObject({
    status: 0,
    signIns: 1,
    verdicts: 2,
    agreed: 1,
    disagreed: 0,
    undecided: 1,
  });
  expect(replay('notApplied')).toMatchObject({ status: 1, agreed: 0, disagreed: 1, undecided: 1 });
});

test('assignments answers for a device and for a policy', ({ scratch }) => {
  const { policies } = scratch.json('assignments', '--from', 'demo', '--device', 'KIOSK-01');
  expect(policies.find(({ displayName }) => displayName === 'Windows compliance')).toMatchObject({
    applies: 'no',
    reasons: expect.arrayContaining(['The exclude filter Kiosk PCs matches.']),
  });
  expect(scratch.json('assignments', '--from', 'demo', '--policy', 'Build tools').yes).toEqual([]);
});

test.for([
  [['check', '--dialect', 'sql', '--rule', 'x'], /Allowed choices/],
  [['check', '--dialect', 'intune', '--rule', 'x', '--platform', 'beos'], /"beos" is not a platform/],
  [['nonsense'], /unknown command/],
  [['import', 'absent.json'], /absent.json: There is no such file/],
  [['import', 'cut.json'], /cut.json: Line 1: It is not valid JSON/],
  [['members', '--from', 'nowhere'], /nowhere: there is no such file, folder or saved snapshot/],
  [['members', '--from', 'demo', '--now', 'soon'], /--now takes a date/],
  [['why', '--from', 'demo', '--request', 'cut.json'], /cut.json: It is not valid JSON/],
  [['why', '--from', 'demo', '--ip', '300.1.1.1'], /not an IPv4 or IPv6 address/],
  [
    ['eval', ...group('user.city -eq "A"'), '--from', 'twins.json', '--explain', 'Twin'],
    /names 2 users[^]*a@x[^]*b@x/,
  ],
])('%j exits 2 with its cause and no stack trace', ([args, cause], { scratch }) => {
  scratch.write('cut.json', '{"value": [');
  scratch.write(
    'twins.json',
    ['a@x', 'b@x'].map((userPrincipalName) => ({ displayName: 'Twin', userPrincipalName })),
  );
  const { status, stdout, stderr } = scratch.run(...args, '--json');
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a name cannot send escape codes to the terminal', ({ scratch }) => {
  const file = scratch.write('u.json', [{ id: '1', userPrincipalName: 'a', displayName: '\x1b[2Jevil' }]);
  expect(scratch.run('eval', ...group('user.objectId -ne null'), '--from', file).stdout).toContain(
    '   [2Jevil',
  );
});

test('the public samples import and answer', ({ scratch, skip }) => {
  needSamples(skip, 'j0eyv+ConditionalAccessBaseline', 'JupiterOne+graph-azure');
  expect(scratch.json('import', sample('j0eyv+ConditionalAccessBaseline')).counts).toMatchObject({
    policies: 36,
    groups: 36,
    namedLocations: 3,
  });
  expect(
    scratch.json('eval', ...group('user.objectId -ne null'), '--from', sample('JupiterOne+graph-azure')).yes,
  ).toHaveLength(38);
});
