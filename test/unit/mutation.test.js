/** Damaged input may be refused, but must not crash or hang. RULEBENCH_SEEDS=500-5000 runs other seeds. */
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { InputError } from '../../electron/errors';
import { KINDS } from '../../electron/tenant/snapshot';
import { OPERATIONS } from '../../electron/workbench/api';
import { JOBS } from '../../electron/workbench/jobs';
import { invoke, perform } from '../../electron/workbench/calls/operation';
import { Session } from '../../electron/workbench/session';
import { readWorkbook, writeWorkbook } from '../../electron/workbook/file';
import { inOldestFormat } from '../../electron/workbook/format';
import { reportOf } from '../../electron/workbook/report';
import { runWorkbook } from '../../electron/workbook/run';
import { share } from '../../electron/workbook/share';
import { demoFiles, demoTenant } from '../support/demo';
import { Mutator } from '../support/mutate';
import { test } from '../support/scratch-test';
import { csvFiles, sdkFiles, USERS } from '../support/small-tenant';
import { bytesOf, imported, NOW, problemsOf } from '../support/tenants';
import { Watchdog } from '../support/watchdog';

const [FIRST, LAST] = (process.env.RULEBENCH_SEEDS ?? '1-50').split('-').map(Number);
const UNHURRIED = { timeout: 0 };

/** The importer and the workbook reader turn any exception into a message, so a slip in the code shows only in its wording. */
const SLIP =
  /Cannot (read|set|convert|destructure|use 'in')|is not (a function|iterable)|call stack|Invalid (time value|array length)/;

const BUILT_INS = [Object.prototype, Array.prototype, Object, Object.prototype.toString];
const builtInKeys = () => BUILT_INS.map((object) => Reflect.ownKeys(object));

/** `work` gets a mutator, and `attempt`, which gives undefined for a step that is refused. It says whether its input was accepted. */
async function survives(work) {
  const before = builtInKeys();
  const watchdog = new Watchdog();
  const faults = new Map();
  let accepted = 0;
  for (let seed = FIRST; seed <= LAST; seed++) {
    watchdog.begin(`Seed ${seed} of "${expect.getState().currentTestName}"`);
    const attempt = async (step) => {
      try {
        return await step();
      } catch (error) {
        if (!(error instanceof InputError) || SLIP.test(error.message))
          faults.set(error.stack.split('\n').slice(0, 4).join('\n'), seed);
        return undefined;
      }
    };
    if (await attempt(() => work(new Mutator(seed), attempt))) accepted++;
  }
  await watchdog.stop();
  expect([...faults].map(([stack, seed]) => `Seed ${seed}: ${stack}`)).toEqual([]);
  expect(builtInKeys()).toEqual(before);
  // Were everything refused at the door, nothing behind it would have been tested.
  expect(accepted).toBeGreaterThan((LAST - FIRST) / 10);
}

function caller(dataDir, snapshot, attempt) {
  const session = new Session({ dataDir, now: NOW });
  const id = session.adopt(snapshot);
  const call = (name, args) => attempt(() => invoke(session, OPERATIONS[name], { snapshot: id, ...args }));
  const job = (name, args) => attempt(() => perform(session, JOBS[name], { snapshot: id, ...args }));
  return { call, job };
}

/** Imports the files, and asks what the screens would ask. */
async function explore(files, dataDir, attempt) {
  const { snapshot } = imported(files);
  const slips = problemsOf(snapshot).filter((problem) => SLIP.test(problem));
  if (slips.length > 0) throw new Error(slips[0]);

  const { call, job } = caller(dataDir, snapshot, attempt);
  await call('overview');
  await call('members');
  for (const kind of KINDS) {
    for (const { ref } of (await call('rows', { kind, offset: 0, limit: 4 }))?.rows ?? []) {
      await call('page', { kind, key: ref.key });
      if (kind === 'users')
        await call('why', { scenario: { principal: ref.key, apps: ['Office365'], ip: '192.0.2.1' } });
      if (kind === 'managedDevices') await call('assignments', { kind, key: ref.key });
      if (kind === 'signIns') await call('replayOne', { signIn: ref.key });
    }
  }
  for (const name of ['replay', 'lint', 'gaps', 'audit']) await job(name);
  return snapshot.log.files.length > 0;
}

const DEMO_PAGES = Object.entries(demoFiles()).map(([path, text]) => [path, JSON.parse(text)]);

test('exports with wrong values, types and keys', UNHURRIED, ({ scratch }) =>
  survives((mutator, attempt) => {
    const files = DEMO_PAGES.map(([path, page]) => {
      const start = mutator.below(2) * mutator.below(page.value.length);
      let value = page.value
        .slice(start, start + 3)
        .map((record) => ({ ...record, ...(record.members && { members: record.members.slice(0, 3) }) }));
      for (let left = mutator.below(4); left > 0; left--) value = mutator.json(value);
      return [path, { ...page, value }];
    });
    return explore(Object.fromEntries(files), scratch.dataDir, attempt);
  }),
);

const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, new Uint8Array(bytesOf(content))]),
    ),
    { mtime: NOW },
  );

test('exports with damaged text and bytes', UNHURRIED, ({ scratch }) => {
  const texts = { ...csvFiles(), 'u.json': JSON.stringify(USERS), 'u.yaml': stringify(USERS) };
  const binaries = { ...sdkFiles(), 'all.zip': zip(texts), 'u.gz': gzipSync(bytesOf(USERS), { mtime: NOW }) };
  return survives((mutator, attempt) => {
    const [textName, text] = mutator.pick(Object.entries(texts));
    const [binaryName, bytes] = mutator.pick(Object.entries(binaries));
    const files = { [textName]: mutator.text(mutator.text(text)), [`b/${binaryName}`]: mutator.bytes(bytes) };
    return explore(files, scratch.dataDir, attempt);
  });
});

test('paths inside a zip are only names', ({ scratch }) => {
  const outside = scratch.path('absolute.json');
  const names = ['../up.json', '..\\..\\back.json', outside, '__proto__/constructor.json'];
  const users = names.map((name, i) => [name, [{ id: String(i), userPrincipalName: `${i}@corp.example` }]]);
  scratch.write('in/export.zip', zip(Object.fromEntries(users)));
  expect(scratch.json('import', 'in/export.zip', '--name', 'Zip').counts.users).toBe(4);
  const written = readdirSync(scratch.folder, { recursive: true });
  expect(written.filter((path) => /(up|back|absolute|constructor)\.json$/.test(path))).toEqual([]);
});

const WORKBOOKS = ['../../resources/workbooks/', '../fixtures/']
  .map((folder) => new URL(folder, import.meta.url))
  .flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.rulebook'))
      .sort()
      .map((name) => readFileSync(new URL(name, folder))),
  );

test.for([
  ['wrong values, types and keys', (mutator, bytes) => stringify(mutator.json(readWorkbook(bytes)))],
  [
    'damaged text and bytes',
    (mutator, bytes) => (mutator.below(4) ? mutator.text(String(bytes)) : mutator.bytes(bytes)),
  ],
])('workbooks with %s', UNHURRIED, ([, damage]) => {
  const own = demoTenant();
  return survives(async (mutator, attempt) => {
    const bytes = Buffer.from(damage(mutator, mutator.pick(WORKBOOKS)));
    const workbook = readWorkbook(bytes);
    const tenant = mutator.pick([own, undefined]);
    const report = await attempt(() =>
      reportOf(workbook, runWorkbook(workbook, tenant, false, tenant && { tenant, marks: [] })),
    );
    expect(report ?? '').not.toContain('<script');
    await attempt(() =>
      readWorkbook(writeWorkbook(share(workbook, { secret: 'sixteen letters!' }).workbook)),
    );

    const edited = { ...workbook, title: 'Edited', blocks: workbook.blocks.toReversed() };
    expect(readWorkbook(writeWorkbook(edited, bytes))).toEqual(inOldestFormat(edited));
    return true;
  });
});

const RULES = [
  ['group', '(user.department -in ["Sales", "R&D"]) -and -not (user.jobTitle -match "^(Sr|Jr)\\.? .*")'],
  [
    'group',
    'user.assignedPlans -any (assignedPlan.service -eq "SCO" -and assignedPlan.capabilityStatus -eq "Enabled")',
  ],
  [
    'group',
    'user.employeeHireDate -ge system.now -minus P30D -or user.proxyAddresses -all (_ -contains "a")',
  ],
  ['group', "user.memberof -any (group.objectId -in ['00000001-1111-4222-8333-444444444444'])"],
  ['group', 'Direct Reports for "00000001-1111-4222-8333-444444444444"'],
  ['intune', '(device.operatingSystemVersion -ge 10.0.22000.1) and (device.model -notIn ["A", "B"])'],
  [
    'ca',
    'device.extensionAttribute1 -eq "SAW" -or (device.isCompliant -ne True -and device.systemLabels -contains "M")',
  ],
];

test('rules with damaged text', UNHURRIED, ({ scratch }) => {
  const { snapshot } = demoTenant();
  return survives(async (mutator, attempt) => {
    const { call, job } = caller(scratch.dataDir, snapshot, attempt);
    let parsed = false;
    for (const [dialect, valid] of RULES) {
      const text = mutator.text(valid);
      const rule = { dialect, text, position: mutator.below(text.length + 1) };
      const outline = (await call('analyse', rule))?.outline;
      if (outline) await call('print', { dialect, outline });
      await call('explainRule', { ...rule, values: { department: 'Sales', model: null } });
      await job('insights', rule);
      await call('compare', { ...rule, other: valid });
      await call('translateRule', { ...rule, to: dialect === 'ca' ? 'group' : 'ca' });
      await call('completeRule', rule);
      await call('hoverRule', rule);
      await call('suggestCases', { block: { type: 'rule', name: 'Rule', dialect, rule: text, cases: [] } });
      if (dialect === 'ca') await call('matrix', rule);
      parsed ||= Boolean(outline);
    }
    return parsed;
  });
});
