/** From files to a saved snapshot, and from there to an answer. */
import { deepStrictEqual } from 'node:assert';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesAt } from '../../electron/importers/files/input';
import { columnsOf } from '../../electron/store/table-codec';
import { buildTextColumn } from '../../electron/table/build';
import { Table } from '../../electron/table/table';
import { invoke } from '../../electron/workbench/calls/operation';
import { readFiles, saveSnapshot } from '../../electron/workbench/operations/imports';
import { analyse } from '../../electron/workbench/operations/rules';
import { times } from '../tenant/random';
import {
  COPY,
  dataFolder,
  LATER,
  exportFolder,
  peakMegabytes,
  sessionOf,
  type Setting,
  SNAPSHOT,
  stopwatch,
} from './step';

/** The baseline. No file is kept, which spares it the cost of a growing heap. */
export function readAndParse(setting: Setting): { seconds: number } {
  const folder = exportFolder(setting);
  const elapsed = stopwatch();
  for (const name of readdirSync(folder)) JSON.parse(readFileSync(join(folder, name)).toString());
  return { seconds: elapsed() };
}

export async function importAndSave(setting: Setting): Promise<{ seconds: number; megabytes: number }> {
  rmSync(dataFolder(setting), { recursive: true, force: true });
  const session = sessionOf(setting);
  const elapsed = stopwatch();
  const { snapshot } = readFiles(session, filesAt([exportFolder(setting)]));
  const { counts } = await saveSnapshot(session, snapshot, SNAPSHOT);
  const seconds = elapsed();

  const { users, dynamicGroups, assignedGroups, policies, filters, signIns } = setting.size;
  const groups = dynamicGroups + assignedGroups;
  deepStrictEqual([...snapshot.log.problems, ...snapshot.log.skipped], []);
  deepStrictEqual(counts, { ...counts, users, devices: users, groups, policies, filters, signIns });
  return { seconds, megabytes: peakMegabytes() };
}

export async function openAndAnswer(setting: Setting): Promise<{ seconds: number }> {
  const elapsed = stopwatch();
  const text = 'user.department -eq "Sales" -and user.userPrincipalName -contains "berg"';
  await invoke(sessionOf(setting), analyse, { snapshot: SNAPSHOT, dialect: 'group', text });
  return { seconds: elapsed() };
}

/** The snapshots to compare with. In the later one, a user in 500 has the next one's department, and a policy is off. */
export async function saveOthers(setting: Setting): Promise<null> {
  const session = sessionOf(setting);
  const { snapshot } = await session.tenant(SNAPSHOT);
  const { users, policies } = snapshot;
  const departments = times(users.size, (row) => users.cell('department', row % 500 === 0 ? row + 1 : row));
  const columns = new Map(columnsOf(users)).set('department', buildTextColumn(departments));
  const switchedOff = policies.find(({ state }) => state === 'enabled');
  const later = {
    ...snapshot,
    users: new Table(users.size, columns),
    policies: policies.map((policy) => (policy === switchedOff ? { ...policy, state: 'disabled' } : policy)),
  };
  await saveSnapshot(session, snapshot, COPY);
  await saveSnapshot(session, later, LATER);
  return null;
}
