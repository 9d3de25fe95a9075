/** The flags that turn an unknown, or a tenant that enforces nothing, into an answer. */
import { expect } from 'vitest';
import { guid } from '../support/graph';
import { filesWith, policyOf, userOf } from '../support/policies';
import { test } from '../support/scratch-test';

const REPORT_ONLY = { state: 'enabledForReportingButNotEnforced' };
const OFFICE = {
  id: guid(201),
  displayName: 'Office',
  isTrusted: true,
  ipRanges: [{ cidrAddress: '192.0.2.0/24' }],
};
const WHY = ['why', '--from', 'in', '--app', 'Exchange Online', '--client', 'browser'];

function save(scratch, parts, folder = 'in') {
  for (const [file, content] of Object.entries(filesWith(parts))) scratch.write(`${folder}/${file}`, content);
}

test('each unknown names its flag, and that flag settles it', ({ scratch }) => {
  const conditions = {
    platforms: { includePlatforms: ['iOS'] },
    locations: { includeLocations: ['All'], excludeLocations: ['AllTrusted'] },
  };
  save(scratch, { policies: [policyOf('compliantApplication', conditions)], locations: [OFFICE] });
  const ask = (...flags) => {
    const { outcome, settleWith } = scratch.json(...WHY, ...flags);
    return [outcome, ...settleWith.map(({ flag }) => flag.split(' ')[0])];
  };
  expect(ask()).toEqual(['unknown', '--platform', '--location']);
  expect(ask('--location', 'office')).toEqual(['granted']);
  expect(ask('--location', 'trusted')).toEqual(['granted']);
  const away = ['--platform', 'iOS', '--location', 'elsewhere'];
  expect(scratch.run(...WHY, ...away).stdout).toContain('--fact control:compliantApplication=yes');
  expect(ask(...away, '--fact', 'control:compliantApplication=no')).toEqual(['blocked']);
  expect(scratch.run(...WHY, '--location', 'Office', '--location', 'trusted').status).toBe(2);
  expect(scratch.run(...WHY, '--location', 'Ofice').stderr).toContain('Office');
});

test('a tenant that enforces nothing says so first, and --all-on judges it anyway', ({ scratch }) => {
  const policies = [policyOf('mfa', {}, REPORT_ONLY), policyOf('compliantDevice', {}, { state: 'disabled' })];
  save(scratch, { policies, users: [userOf(1)] });
  for (const command of [WHY, ['gaps', '--from', 'in'], ['lint', '--from', 'in'], ['diff', 'in', 'in']]) {
    expect(scratch.run(...command).stdout).toMatch(
      /^Nothing is enforced: all 2 policies are report-only or off/,
    );
    expect(scratch.json(...command, '--all-on').notEnforced).toBeUndefined();
  }
  expect(scratch.json(...WHY).outcome).toBe('granted');
  expect(scratch.json(...WHY, '--all-on').outcome).toBe('blocked');
  expect(scratch.json('gaps', '--from', 'in', '--all-on').gaps).toEqual([]);
});

test('with --all-on a report-only draft counts too, and a change of state is no change in reach', ({
  scratch,
}) => {
  const policy = policyOf('mfa', {}, REPORT_ONLY);
  save(scratch, { policies: [policy], users: [userOf(1)] });
  save(scratch, { policies: [{ ...policy, state: 'enabled' }], users: [userOf(1)] }, 'on');
  scratch.write('draft.json', policyOf('block', {}, REPORT_ONLY));
  expect(scratch.json(...WHY, '--draft', 'draft.json').outcome).toBe('granted');
  expect(scratch.json(...WHY, '--draft', 'draft.json', '--all-on').outcome).toBe('blocked');
  expect(scratch.json('diff', 'in', 'on').policies[0].joins.count).toBe(1);
  expect(scratch.json('diff', 'in', 'on', '--all-on').policies).toEqual([]);
});
