/** When a job's work is run, and when an earlier run serves. */
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, vi } from 'vitest';
import { dispatch } from '../../electron/workbench/api';
import { saveSnapshot } from '../../electron/workbench/operations/imports';
import { provideJobRunner } from '../../electron/workbench/operations/job-control';
import { doJob } from '../../electron/workbench/results/job-runs';
import { Session } from '../../electron/workbench/session';
import { guid, page } from '../support/graph.js';
import { filesWith, groupOf, policyOf, userOf } from '../support/policies.js';
import { test } from '../support/scratch-test';
import { imported } from '../support/tenants';

const HOUR = 3_600_000;
const TENANT = {
  users: [userOf(1, { city: 'Oslo' })],
  groups: [groupOf(100, 'user.city -eq "Oslo"')],
  policies: [policyOf('mfa', { users: { includeUsers: ['All'], excludeGroups: [guid(100)] } })],
};

afterEach(() => vi.useRealTimers());

/** A workbench as it is after a start. `ran` has the jobs whose work it has begun, and `gate` holds them back. */
function started({ dataDir }, { build = 'one', gate, ...options } = {}) {
  const session = new Session({ dataDir, ...options });
  const [ran, stopped] = [[], []];
  provideJobRunner(session, {
    build,
    start(job) {
      ran.push(job.name);
      const output = Promise.resolve(gate).then(() => doJob(new Session(session.options), job));
      return { output, stop: async () => stopped.push(job.name) };
    },
  });
  const call = async (name, args) => {
    const reply = await dispatch(session, name, args);
    if (!reply.ok) throw new Error(reply.message);
    return reply.value;
  };
  const resultOf = async (id) => (await call('awaitJob', { id })).result ?? resultOf(id);
  const run = async (job, args) => resultOf(await call('startJob', { job, args }));
  const save = async (parts, name = 'Tenant') =>
    (await saveSnapshot(session, imported(filesWith(parts)).snapshot, name)).id;
  return { ran, stopped, call, run, resultOf, save };
}

test('no analysis runs a second time, also after a restart', async ({ scratch }) => {
  const first = started(scratch);
  const [before, snapshot] = [await first.save({ ...TENANT, policies: [] }, 'Old'), await first.save(TENANT)];
  const enable = [TENANT.policies[0].id];
  const jobs = Object.entries({
    ...Object.fromEntries(
      ['lint', 'audit', 'gaps', 'exclusions', 'failures', 'replay'].map((job) => [job, { snapshot }]),
    ),
    impact: { snapshot, enable },
    rollout: { snapshot, enable },
    diff: { before, after: snapshot },
    lastChanges: { snapshot, most: 5 },
  });
  const runAll = (workbench) => Promise.all(jobs.map(([job, args]) => workbench.run(job, args)));
  const results = await runAll(first);
  expect(await runAll(first)).toEqual(results);
  expect(first.ran.toSorted()).toEqual(jobs.map(([job]) => job).sort());

  const second = started(scratch);
  expect(await runAll(second)).toEqual(results);
  expect(second.ran).toEqual([]);
});

test('other arguments, options or code get a run of their own', async ({ scratch }) => {
  const snapshot = await started(scratch).save(TENANT);
  await started(scratch).run('gaps', { snapshot });
  for (const [options, args] of [
    [{}, { allOn: true }],
    [{}, { intended: ['mark'] }],
    [{ allOn: true }, {}],
    [{ now: 1e12 }, {}],
    [{ build: 'two' }, {}],
  ]) {
    const workbench = started(scratch, options);
    await workbench.run('gaps', { snapshot, ...args });
    expect(workbench.ran, JSON.stringify([options, args])).toEqual(['gaps']);
  }
});

test('a name that has passed to another snapshot gives that one’s result', async ({ scratch }) => {
  const { save, run, call } = started(scratch);
  const policiesExcluding = async () => JSON.stringify(await run('exclusions', { snapshot: 'Tenant' }));
  const first = await save(TENANT);
  expect(await policiesExcluding()).toContain(guid(100));
  await call('renameSnapshot', { snapshot: first, name: 'Old' });
  await save({ ...TENANT, policies: [policyOf('mfa', {})] });
  expect(await policiesExcluding()).not.toContain(guid(100));
});

test('a new reason for a mark, and a new name of the earlier snapshot, are shown', async ({ scratch }) => {
  const { save, run, call } = started(scratch);
  const [before, snapshot] = [await save(TENANT, 'Monday'), await save(TENANT, 'Friday')];
  expect((await run('lastChanges', { snapshot, most: 5 })).since.name).toBe('Monday');
  await call('renameSnapshot', { snapshot: before, name: 'Last week' });
  expect((await run('lastChanges', { snapshot, most: 5 })).since.name).toBe('Last week');

  const id = `group:${guid(100)}`;
  for (const reason of ['Scanners', 'Printers']) {
    await call('review', { id, reason });
    expect(JSON.stringify(await run('exclusions', { snapshot, intended: [id] }))).toContain(reason);
  }
});

test.for([
  ['nothing reads the clock', {}, [1, 1, 1]],
  [
    'a rule reads it',
    { groups: [groupOf(100, 'user.employeeHireDate -ge (System.Now -minus P1D)')] },
    [1, 2, 3],
  ],
  [
    'a role starts in two days',
    {
      roleAssignments: page('roleManagement/directory/roleAssignments', [
        {
          principalId: guid(1),
          roleDefinitionId: guid(5),
          directoryScopeId: '/',
          startDateTime: '2026-06-17T12:00:00Z',
        },
      ]),
    },
    [1, 1, 2],
  ],
])('where %s, a result is kept for as long as it holds', async ([, parts, expected], { scratch }) => {
  const start = Date.parse('2026-06-15T12:00:00Z');
  const workbench = started(scratch);
  const snapshot = await workbench.save({ ...TENANT, ...parts });
  vi.useFakeTimers({ toFake: ['Date'], now: start });
  await workbench.run('gaps', { snapshot });
  const runs = [];
  for (const hours of [0.5, 2, 72]) {
    vi.setSystemTime(start + hours * HOUR);
    await workbench.run('gaps', { snapshot });
    runs.push(workbench.ran.length);
  }
  expect(runs).toEqual(expected);
});

test('a damaged result is worked out again, and none outlasts a deleted snapshot', async ({ scratch }) => {
  const { save, run, call, ran } = started(scratch);
  const [before, after] = [await save(TENANT, 'Old'), await save({ ...TENANT, users: [] })];
  const result = await run('diff', { before, after });
  const folder = join(scratch.dataDir, 'results');
  writeFileSync(join(folder, readdirSync(folder)[0]), '{"formatVersion":3,');
  expect(await run('diff', { before, after })).toEqual(result);
  expect(ran).toEqual(['diff', 'diff']);

  await call('deleteSnapshot', { snapshot: before });
  expect(existsSync(folder)).toBe(false);
  await expect(run('diff', { before, after })).rejects.toThrow('no longer exists');
});

test('two screens share a run, which stops only when both have left', async ({ scratch }) => {
  let open;
  const { save, call, ran, stopped, resultOf } = started(scratch, {
    gate: new Promise((resolve) => (open = resolve)),
  });
  const snapshot = await save(TENANT);
  const begin = (job) => call('startJob', { job, args: { snapshot } });
  const [left, stays, one, other] = [
    await begin('gaps'),
    await begin('gaps'),
    await begin('lint'),
    await begin('lint'),
  ];
  expect(ran).toEqual(['gaps', 'lint']);
  for (const id of [left, left, one, other]) await call('cancelJob', { id });
  expect(stopped).toEqual(['lint']);
  await expect(resultOf(left)).rejects.toThrow('Cancelled.');

  const again = await begin('lint');
  expect(ran).toEqual(['gaps', 'lint', 'lint']);
  open();
  expect((await resultOf(stays)).gaps.length).toBeGreaterThan(0);
  await resultOf(again);
});

test('what changes during a run is not kept under what it was before', async ({ scratch }) => {
  let open;
  const { save, call, run, resultOf } = started(scratch, {
    gate: new Promise((resolve) => (open = resolve)),
  });
  const [first, second] = [
    await save(TENANT, 'A'),
    await save({ ...TENANT, policies: [policyOf('mfa', {})] }, 'B'),
  ];
  const rename = (snapshot, name) => call('renameSnapshot', { snapshot, name });
  const byName = await call('startJob', { job: 'exclusions', args: { snapshot: 'A' } });
  const changes = await call('startJob', { job: 'lastChanges', args: { snapshot: second, most: 5 } });
  await rename(first, 'Z');
  await rename(second, 'A');
  open();
  await Promise.all([byName, changes].map(resultOf));
  await rename(second, 'B');
  await rename(first, 'A');
  expect(JSON.stringify(await run('exclusions', { snapshot: 'A' }))).toContain(guid(100));
  expect((await run('lastChanges', { snapshot: second, most: 5 })).since.name).toBe('A');
});
