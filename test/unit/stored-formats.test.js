/** What any version has written must open in every later one. test/fixtures/write.js holds the export behind the fixtures. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { FORMAT_VERSION } from '../../electron/store/durable-file';
import { dispatch } from '../../electron/workbench/api';
import { Session } from '../../electron/workbench/session';
import { readWorkbook } from '../../electron/workbook/file';
import { WORKBOOK_VERSION } from '../../electron/workbook/format';
import { runWorkbook } from '../../electron/workbook/run';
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

test.for(named('workbook-'))('%s opens, and gives the results that it gave', (name) => {
  const workbook = readWorkbook(readFileSync(fixture(name)));
  expect(workbook).toMatchObject({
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
