import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { errorPage } from '../support/error-page.js';
import { filesWith, policyOf, userOf } from '../support/policies.js';
import { needSamples, sample } from '../support/samples.js';
import { test } from '../support/scratch-test.js';
import { signInOf, verdictOn } from '../support/sign-in-log.js';
import { guid } from '../support/tenants.js';

const block = policyOf('block', {}, { displayName: 'Block' });
const trial = policyOf(
  'compliantDevice',
  {},
  { displayName: 'Trial', state: 'enabledForReportingButNotEnforced' },
);

function saveYesterday(scratch) {
  for (const [name, content] of Object.entries(filesWith({ users: [userOf(1)], policies: [block, trial] })))
    scratch.write(`yesterday/${name}`, content);
  scratch.json('import', 'yesterday');
  scratch.write('today.json', [
    signInOf(300, 53003, [verdictOn(block, 'failure', 'Block')]),
    signInOf(301, 0, [verdictOn(trial, 'reportOnlyFailure')]),
  ]);
}

test('diagnose reads standard input or a UTF-16 file, and exits with 2 where there is no error', ({
  scratch,
}) => {
  const piped = (input) =>
    spawnSync(process.execPath, [scratch.cli, 'diagnose', '--json', '--data-dir', scratch.dataDir], {
      input,
      encoding: 'utf8',
    });
  const expected = { code: 53003, conditionalAccess: 'yes', signIn: null, policies: [] };
  expect(JSON.parse(piped(errorPage(53003)).stdout)).toMatchObject(expected);
  expect(
    scratch.json('diagnose', scratch.write('error.txt', Buffer.from(`\ufeff${errorPage(53003)}`, 'utf16le'))),
  ).toMatchObject({ ...expected, status: 0 });
  for (const text of ['', 'Hello'])
    expect(piped(text)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('holds no sign-in error'),
    });
});

test("today's log joins yesterday's snapshot, for one run or for good", ({ scratch }) => {
  saveYesterday(scratch);
  const found = { signIn: guid(300), policies: [{ id: block.id, displayName: 'Block' }] };
  scratch.write('error.txt', errorPage(53003));
  expect(scratch.json('diagnose', 'error.txt', '--from', 'yesterday', '--from', 'today.json')).toMatchObject(
    found,
  );
  scratch.json('snapshots', '--rename', 'yesterday', '--to', 'Saved');
  expect(scratch.json('diagnose', 'error.txt', '--from', 'Saved', '--from', 'today.json')).toMatchObject(
    found,
  );
  expect(scratch.json('import', 'today.json', '--into', 'Saved')).toMatchObject({
    name: 'Saved + today',
    counts: { signIns: 2, policies: 2 },
  });
  expect(scratch.run('import', scratch.write('cut.json', '{"value": ['), '--into', 'Saved').status).toBe(2);
  expect(scratch.run('import', 'today.json', '--into', 'Nowhere').stderr).toMatch(/no saved snapshot/);
  expect(scratch.json('snapshots').snapshots.map(({ counts }) => counts.signIns)).toEqual([0, 2]);
});

test("why leads with the log's outcome, until a flag asks about another sign-in", ({ scratch }) => {
  saveYesterday(scratch);
  const why = (...flags) =>
    scratch.json('why', '--from', 'yesterday', '--from', 'today.json', '--sign-in', guid(301), ...flags);
  expect(why()).toMatchObject({ outcome: 'granted', evaluated: { outcome: 'blocked' } });
  expect(why('--platform', 'iOS').outcome).toBe('blocked');
});

test('impact --enable gives what a draft does that only switches the policy on', ({ scratch }) => {
  saveYesterday(scratch);
  const impact = (...flags) =>
    scratch.json('impact', '--from', 'yesterday', '--from', 'today.json', ...flags);
  const enabled = impact('--enable', 'Trial');
  expect(enabled.rollout.sources.log).toEqual({ signIns: 1, blocked: 1, prompted: 0 });
  expect(impact('--draft', scratch.write('draft.json', { ...trial, state: 'enabled' }))).toEqual(enabled);
});

/** From the records themselves: one ended with 50158 under a custom control, and the others have error code 0. */
test('each SEKOIA record gets a true diagnosis with no policies loaded', ({ scratch, skip }) => {
  needSamples(skip, 'SEKOIA-IO+intake-formats');
  const folder = 'SEKOIA-IO+intake-formats';
  const found = Object.fromEntries(
    readdirSync(sample(folder))
      .filter((name) => name.endsWith('.json'))
      .map((name) => [name, scratch.json('diagnose', sample(folder, name))]),
  );
  const { 'sign-in_activity.json': failed, ...others } = found;
  expect(failed).toMatchObject({
    code: 50158,
    conditionalAccess: 'yes',
    policies: [{ displayName: 'Check Point Harmony MFA', unmet: ['"Checkpoint Custom Control"'] }],
  });
  expect(Object.values(others)).toMatchObject(
    Array(8).fill({ code: 0, conditionalAccess: 'no', ending: 'success', policies: [], advice: [] }),
  );
  expect(others['sign-in_activity3.json'].mfa.askedBy).toEqual(['perUser']);
  expect(others['sign-in_activity5.json'].mfa.askedBy).toEqual(['policy']);
});
