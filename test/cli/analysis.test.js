import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { CLI } from '../support/cli';
import { filesWith, groupOf, policyOf, userOf } from '../support/policies';
import { needSamples, sample } from '../support/samples';
import { test } from '../support/scratch-test';

function write(scratch, folder, parts) {
  for (const [name, content] of Object.entries(filesWith(parts))) scratch.write(`${folder}/${name}`, content);
  return folder;
}

test('lint exits 1 at --fail-on, and a dismissal lasts until it is taken back', ({ scratch }) => {
  const lint = (...flags) => scratch.json('lint', '--from', 'export', ...flags);
  write(scratch, 'export', {
    policies: [policyOf('block', {}, { displayName: 'All' })],
    groups: [groupOf(1, 'user.city -match "a|b"')],
  });
  const { status, findings } = lint();
  expect([status, findings[0]]).toMatchObject([1, { code: 'lockout', severity: 'error', subject: 'All' }]);
  expect(scratch.run('lint', '--from', 'export', '--dismiss', findings[0].id).status).toBe(2);
  lint('--dismiss', findings[0].id, '--reason', 'A test tenant');
  expect(lint()).toMatchObject({
    status: 0,
    findings: [{ code: 'slow-rule' }],
    dismissed: [{ dismissed: 'A test tenant' }],
  });
  expect(lint('--fail-on', 'info').status).toBe(1);
  const sarif = (...flags) =>
    JSON.parse(scratch.run('lint', '--from', 'export', '--format', 'sarif', ...flags).stdout);
  expect(sarif().runs[0].results).toMatchObject([
    { ruleId: 'lockout', suppressions: [{ justification: 'A test tenant' }] },
    { level: 'note' },
  ]);
  const { version, runs } = sarif('--omit-dismissed');
  expect([version, runs[0].results, runs[0].properties.dismissed]).toMatchObject([
    '2.1.0',
    [{ level: 'note' }],
    [{ ruleId: 'lockout', justification: 'A test tenant' }],
  ]);
  expect(lint('--restore', findings[0].id).status).toBe(1);
});

test('repeats are one finding, and each keeps its own dismissal', ({ scratch }) => {
  const lint = (from, ...flags) => scratch.json('lint', '--from', from, ...flags);
  const noTarget = { applications: { includeApplications: ['None'] } };
  const policies = ['A', 'B', 'C', 'D'].map((displayName) => policyOf('mfa', noTarget, { displayName }));
  write(scratch, 'before', { policies: policies.slice(0, 3) });
  write(scratch, 'after', { policies });
  const listed = ({ findings }) =>
    findings.map((one) => (one.repeats ?? [one]).map(({ subject }) => subject));

  const first = lint('before');
  const [{ id, subject }] = first.findings;
  expect([subject, listed(first)]).toEqual(['Each of 3 Conditional Access policies', [['A', 'B', 'C']]]);
  const withoutA = lint('before', '--dismiss', `never-applies:${policies[0].id}`, '--reason', 'A template');
  expect([withoutA.findings[0].id, listed(withoutA)]).toEqual([id, [['B', 'C']]]);
  expect(listed(lint('before', '--dismiss', id, '--reason', 'Templates'))).toEqual([]);
  expect(listed(lint('after'))).toEqual([['D']]);
  expect(listed(lint('after', '--restore', id))).toEqual([['A', 'B', 'C', 'D']]);
});

test('lint says in every format what it could not check', ({ scratch }) => {
  write(scratch, 'export', { groups: [groupOf(1, [])] });
  const output = (format) => scratch.run('lint', '--from', 'export', '--format', format).stdout;
  const note = expect.stringContaining('policies were not exported');
  expect(JSON.parse(output('json'))).toMatchObject({ findings: [], complete: false, notes: [note] });
  expect(output('text')).toEqual(note);
  expect(JSON.parse(output('sarif')).runs[0].invocations).toMatchObject([
    { toolExecutionNotifications: [{ level: 'warning', message: { text: note } }] },
  ]);
});

test("a gap's request can be given to why", ({ scratch }) => {
  const { gaps } = scratch.json('gaps', '--from', 'demo', '--intended', 'Emergency access');
  expect(gaps.filter(({ intended }) => intended)).toHaveLength(1);
  expect(
    scratch.json('why', '--from', 'demo', '--request', scratch.write('request.json', gaps[0].request))
      .outcome,
  ).toBe('granted');
});

test('compare, prove and translate', ({ scratch }) => {
  expect(
    scratch.json(
      'compare',
      '--dialect',
      'group',
      '--rule',
      'user.accountEnabled -eq true',
      '--with',
      'user.accountEnabled -ne false',
    ),
  ).toMatchObject({ status: 0, relation: 'narrower', onlyFirst: null, onlySecond: { accountEnabled: null } });
  expect(
    scratch.json('prove', '--dialect', 'ca', '--rule', 'device.model -ne "A" -or device.model -ne "B"')
      .always,
  ).toBe(true);
  expect(
    scratch.json(
      'translate',
      '--dialect',
      'intune',
      '--to',
      'group',
      '--rule',
      'device.deviceOwnership -eq "Corporate"',
    ),
  ).toEqual({ status: 0, rule: 'device.deviceOwnership -eq "Company"', exact: true, notes: [] });
});

test('diff takes saved snapshots and folders, and impact a draft rule', ({ scratch }) => {
  const world = (city) => ({ users: [userOf(1, { city })], groups: [groupOf(2, 'user.city -eq "Oslo"')] });
  scratch.json('import', write(scratch, 'old', world('Lyon')), '--name', 'May');
  expect(scratch.run('diff', 'May', write(scratch, 'new', world('Oslo'))).stdout).toMatch(
    /city was "Lyon", and is now "Oslo"[^]*Group 2: 1 user in/,
  );
  expect(scratch.json('diff', 'May', 'old')).toMatchObject({ objects: [], memberships: [], outcomes: [] });
  expect(
    scratch.json('impact', '--from', 'May', '--group', 'Group 2', '--rule', 'user.city -ne null').memberships,
  ).toMatchObject([{ joins: { count: 1 } }]);
});

test('the public baselines raise no false finding', ({ scratch, skip }) => {
  needSamples(skip, 'j0eyv+ConditionalAccessBaseline', 'Cloudshield-io+Conditional-Access-Framework');
  const found = (name) =>
    scratch
      .json('lint', '--from', sample(name))
      .findings.map(({ code, subject }) => `${code}: ${subject.replace(/^(CA\d+)-.*/, '$1')}`)
      .sort();
  expect(found('j0eyv+ConditionalAccessBaseline')).toEqual([
    // CA205, CA208 and CA401 target all resources but some. So does CA105, which MFA can meet.
    'basic-scopes: Each of 3 Conditional Access policies',
    // It blocks guests from all but My Apps and Office 365, and CA400 requires MFA of them.
    'guests-cannot-register: CA401',
    // It includes the app "None".
    'never-applies: CA104',
    // No group is role-assignable.
    'unprotected-exclusion: Each of 23 groups',
  ]);
  expect(found('Cloudshield-io+Conditional-Access-Framework')).toEqual([
    // CA252 and CA253 require a compliant device, and filter for compliant devices.
    'already-compliant: Each of 2 Conditional Access policies',
    // CA330 is the same policy as CA401 above.
    'basic-scopes: CA330',
    'guests-cannot-register: CA330',
    // Its range is 192.168.1.2/32.
    'private-range: ALLOWED NETWORKS - SERVICE ACCOUNTS',
    'resilience-off: CA122',
    // CA250 to CA253 take one platform each, and CA033 lets Linux through.
    'uncovered-platforms: Each of 4 Conditional Access policies',
    // Only CA100 and CA101 are on. Each excludes a group of its own and the emergency accounts.
    'unprotected-exclusion: Each of 3 groups',
  ]);
});

test('no signal handler is left to hold back Ctrl+C during long work', ({ scratch }) => {
  const probe =
    'data:text/javascript,process.on("exit",()=>console.error(process.listenerCount("SIGINT")+process.listenerCount("SIGTERM")))';
  const { stderr } = spawnSync(
    process.execPath,
    ['--import', probe, CLI, '--data-dir', scratch.dataDir, 'gaps', '--from', 'demo'],
    { encoding: 'utf8' },
  );
  expect(stderr.trim()).toBe('0');
});
