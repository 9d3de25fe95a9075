/** What any version has written must open in every later one. test/fixtures/write.js holds the export behind the fixtures. */
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { FORMAT_VERSION } from '../../electron/store/durable-file';
import { Inventory } from '../../electron/store/inventory';
import { Reviews } from '../../electron/store/reviews';
import { SnapshotFiles } from '../../electron/store/snapshot-files';
import { dispatch } from '../../electron/workbench/api';
import { Session } from '../../electron/workbench/session';
import { readWorkbook, writeWorkbook } from '../../electron/workbook/file';
import { WORKBOOK_VERSION } from '../../electron/workbook/format';
import { runWorkbook } from '../../electron/workbook/run';
import { imported } from '../support/tenants';
import { test } from '../support/scratch-test';

const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url);
const named = (prefix) => readdirSync(fixture('')).filter((name) => name.startsWith(prefix));

test("today's formats have fixtures, which npm run fixtures writes", () => {
  expect(named('inventory-')).toContain(`inventory-${FORMAT_VERSION}`);
  expect(named('workbook-')).toContain(`workbook-${WORKBOOK_VERSION}.rulebook`);
});

test.for(named('inventory-'))('%s opens with all that it held', async (name, { scratch }) => {
  cpSync(fixture(name), scratch.dataDir, { recursive: true });
  const session = new Session({ dataDir: scratch.dataDir });
  const call = async (operation, args) => {
    const reply = await dispatch(session, operation, args);
    if (!reply.ok) throw new Error(reply.message);
    return reply.value;
  };
  const { snapshots, notices } = await call('listSnapshots', {});
  expect(notices).toEqual([]);
  expect(snapshots).toMatchObject([
    { name: 'Fixture', counts: { users: 2, devices: 1, groups: 2, managedDevices: 1, policies: 1 } },
  ]);
  const snapshot = snapshots[0].id;
  expect((await call('overview', { snapshot })).completeness).toMatchObject({
    users: 'whole',
    devices: 'whole',
    groups: 'whole',
    managedDevices: 'whole',
    policies: 'whole',
    namedLocations: 'whole',
    filters: 'whole',
    signIns: 'notExported',
    roleAssignments: 'notExported',
  });

  for (const [dialect, text, yes, unknown = []] of [
    ['group', 'user.displayName -eq "Åsa Müller"', ['asa']],
    ['group', 'user.department -eq null -and user.accountEnabled -eq false', ['bo']],
    ['group', 'user.city -eq null', [], ['asa', 'bo']],
    ['group', 'user.employeeHireDate -ge 2022-01-01T00:00:00Z', ['bo']],
    ['group', 'user.otherMails -any (_ -endsWith "home.example")', ['asa']],
    ['group', 'user.assignedPlans -any (assignedPlan.service -eq "exchange")', ['asa']],
    ['ca', 'device.trustType -eq "ServerAD"', ['pc']],
    ['intune', 'device.model -eq "T14"', ['managed']],
  ])
    expect(await call('evaluate', { snapshot, dialect, text }), text).toMatchObject({ yes, unknown });

  const members = async (group) => (await call('members', { snapshot, group })).groups[0].ids.yes;
  expect([await members('Sales'), await members('Pilots')]).toEqual([['asa'], ['bo']]);
  expect(await call('storedRules', { snapshot, dialect: 'intune' })).toMatchObject([
    { name: 'Laptops', platform: 'windows10AndLater', text: 'device.model -eq "T14"' },
  ]);

  for (const [principal, ip, outcome] of [
    ['asa', '198.51.100.7', 'blocked'],
    ['asa', '192.0.2.7', 'granted'],
    ['bo', '198.51.100.7', 'granted'],
  ]) {
    const scenario = { principal, ip, apps: ['00000002-0000-0ff1-ce00-000000000000'] };
    expect((await call('why', { snapshot, scenario })).account.outcome, `${principal} ${ip}`).toBe(outcome);
  }
  expect((await call('unsavedWorkbook', {})).workbook.title).toBe('Fixture');
});

test.for(named('large-'))('%s opens with its first and last rows', async (name, { scratch }) => {
  cpSync(fixture(name), scratch.dataDir, { recursive: true });
  const { users } = (await new Session({ dataDir: scratch.dataDir }).tenant('Large')).snapshot;
  expect([users.size, users.missingCount('city')]).toEqual([33_000, 0]);
  expect(users.row(0)).toMatchObject({ id: '1', city: null });
  expect(users.row(32_999)).toMatchObject({ id: (33_000).toString(36), city: 'Oslo' });
});

/** Written by version 0.1.0 from two faulty exports, which each snapshot's log describes. */
test('format 1 did not record what is complete, so its log tells', async ({ scratch }) => {
  cpSync(fixture('incomplete-1'), scratch.dataDir, { recursive: true });
  const inventory = new Inventory(scratch.dataDir);
  const paged = inventory.open(await inventory.find('Paged'));
  // The users lack page 2 of 3, the policies their last page, and the devices a row.
  expect(paged.completeness).toMatchObject({
    users: 'cutShort',
    policies: 'cutShort',
    devices: 'cutShort',
    groups: 'whole',
    namedLocations: 'empty',
    roleAssignments: 'notExported',
  });
  expect(paged.policies[0].lost).toEqual(['conditions.devices.deviceFilter.rule']);

  // The one user is a group's member, and one of two policy files is truncated.
  const stubs = inventory.open(await inventory.find('Stubs'));
  expect(stubs.users.size).toBe(1);
  expect(stubs.completeness).toMatchObject({
    users: 'notExported',
    policies: 'cutShort',
    groups: 'whole',
    roleAssignments: 'whole',
  });
});

test('reviews of format 1 open', async ({ scratch }) => {
  await new Reviews(scratch.dataDir).set('finding', 'Intended');
  const path = join(scratch.dataDir, 'reviews.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace(/"formatVersion":\d+/, '"formatVersion":1'));
  expect([...new Reviews(scratch.dataDir).all()]).toEqual([['finding', 'Intended']]);
});

test('completeness survives saving, and is checked on reading', ({ scratch }) => {
  const { snapshot } = imported({ 'devices.json': [], 'users.json': '[{"id' });
  const files = new Inventory(scratch.dataDir).stage();
  files.write(snapshot);
  expect(files.read().completeness).toMatchObject({
    devices: 'empty',
    users: 'cutShort',
    groups: 'notExported',
  });
  files.write({ ...snapshot, completeness: { users: 'most' } });
  expect(() => files.read()).toThrow('wrong shape');
});

test.for(named('workbook-'))('%s opens, and gives the results that it gave', (name) => {
  const workbook = readWorkbook(readFileSync(fixture(name)));
  const common = workbook.blocks.filter(({ type }) => type !== 'requirement' && type !== 'facts');
  expect({ ...workbook, blocks: common }).toMatchObject({
    title: 'Fixture',
    now: '2026-06-15T12:00:00Z',
    blocks: [
      { type: 'note', text: 'Sales may sign in from the **office** only.\n' },
      { type: 'rule', dialect: 'group', rule: 'user.department -eq "Sales"', cases: [{ object: 'asa' }] },
      { type: 'matrix', mode: 'exclude', rule: 'device.trustType -eq "ServerAD"' },
      { type: 'access', policies: [{ body: { displayName: 'Sales: office only' } }] },
    ],
  });
  const { blocks, passed, failed } = runWorkbook(workbook);
  expect(blocks.flatMap(({ cases }) => cases.map(({ actual }) => actual))).toEqual(['yes', 'blocked']);
  expect({ passed, failed }).toEqual({ passed: 2, failed: 0 });
});

test.for(named('workbook-'))('%s is written as it was, even afresh', (name) => {
  const bytes = readFileSync(fixture(name));
  expect(String(writeWorkbook(readWorkbook(bytes)))).toBe(String(bytes));
});

test("format 2's requirements are proved on the inventory that they were written for", async ({
  scratch,
}) => {
  cpSync(fixture('inventory-2'), scratch.dataDir, { recursive: true });
  const session = new Session({ dataDir: scratch.dataDir });
  const tenant = await session.tenant((await session.inventory.find('Fixture')).id);
  const workbook = readWorkbook(readFileSync(fixture('workbook-2.rulebook')));
  expect(workbook.blocks.at(-1).hours).toBe(8);
  // The one policy blocks Sales outside the office, and sets no sign-in frequency.
  const { blocks } = runWorkbook(workbook, undefined, false, { tenant, marks: [] });
  expect(blocks.slice(-2).map(({ cases }) => cases[0].actual)).toEqual(['holds', 'fails']);
});

test('a large column is read when it is first used, and is checked then', ({ scratch }) => {
  const value = Array.from({ length: 3000 }, (_, i) => ({
    id: `user-${i}`,
    userPrincipalName: `someone.with.a.long.name.${i}@corp.example`,
    otherMails: [`another.long.address.${i}@home.example`],
    city: 'Oslo',
  }));
  const { snapshot } = imported({ 'users.json': value });
  const files = new Inventory(scratch.dataDir).stage();
  files.write(snapshot);
  const { users } = files.read();
  expect(users.fieldNames).toEqual(snapshot.users.fieldNames);
  expect(users.row(2999)).toMatchObject(value[2999]);

  const apart = readdirSync(files.folder).filter((name) => name.startsWith('users-column-'));
  expect(apart).toHaveLength(2);
  for (const name of apart) {
    const path = join(files.folder, name);
    writeFileSync(path, readFileSync(path, 'utf8').replace('.2999@', '.2998@'));
  }
  const damaged = files.read().users;
  expect(damaged.text('city', 0)).toBe('Oslo');
  for (const field of ['userPrincipalName', 'otherMails', 'userPrincipalName'])
    expect(() => damaged.cell(field, 0)).toThrow(/users-column-\d+\.json is damaged/);
});

test('a table that format 2 cut into parts opens whole', ({ scratch }) => {
  cpSync(fixture('inventory-2'), scratch.dataDir, { recursive: true });
  const folder = join(scratch.dataDir, 'snapshots', readdirSync(join(scratch.dataDir, 'snapshots'))[0]);
  const { size, columns } = JSON.parse(readFileSync(join(folder, 'users.json'), 'utf8')).data;
  const write = (name, part) => {
    const data = JSON.stringify({ size, ...part });
    const sha256 = createHash('sha256').update(data).digest('hex');
    writeFileSync(join(folder, name), `{"formatVersion":2,"sha256":"${sha256}","data":${data}}`);
  };
  write('users.json', { columns: columns.slice(0, 2), continued: true });
  write('users-1.json', { columns: columns.slice(2) });
  const { users } = new SnapshotFiles(folder).read();
  expect(users.fieldNames).toEqual(columns.map(({ field }) => field));
  expect(users.row(0)).toMatchObject({ id: 'asa', department: 'Sales', otherMails: ['asa@home.example'] });
});
