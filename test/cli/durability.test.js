import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { Inventory } from '../../electron/store/inventory';
import { TABLE_KINDS } from '../../electron/tenant/snapshot';
import { saveSnapshot } from '../../electron/workbench/operations/imports';
import { Session } from '../../electron/workbench/session';
import { CLI } from '../support/cli';
import { demoFiles } from '../support/demo';
import { test } from '../support/scratch-test';
import { graphFiles, USERS } from '../support/small-tenant';
import { imported, rowsOf } from '../support/tenants';

const save = (dataDir, name, files = graphFiles()) =>
  saveSnapshot(new Session({ dataDir }), imported(files).snapshot, name);

/** The names of the snapshots, each of which must open whole. */
async function stateOf(dataDir) {
  const inventory = new Inventory(dataDir);
  const entries = await inventory.list();
  for (const entry of entries) expect(inventory.open(entry).users.size).toBe(2);
  return entries.map(({ name }) => name).join();
}

test('a snapshot comes back as it was saved, readable by its owner only', async ({ scratch }) => {
  const { snapshot } = imported(demoFiles());
  const entry = await save(scratch.dataDir, 'Demo', demoFiles());
  const content = (of) =>
    JSON.parse(
      JSON.stringify({ ...of, ...Object.fromEntries(TABLE_KINDS.map((kind) => [kind, rowsOf(of[kind])])) }),
    );
  expect(content(new Inventory(scratch.dataDir).open(entry))).toEqual(content(snapshot));
  if (process.platform !== 'win32')
    expect(statSync(join(scratch.dataDir, 'snapshots', entry.id, 'users.json')).mode & 0o777).toBe(0o600);
});

test.for([
  ['kill', ['import', 'u.json', '--name', 'New'], 'Old,New'],
  ['kill', ['snapshots', '--rename', 'Old', '--to', 'New'], 'New'],
  ['kill', ['snapshots', '--delete', 'Old'], ''],
  ['full', ['import', 'u.json', '--name', 'New'], 'Old,New'],
])('%s at every step of %j leaves the old or the new state', async ([fault, args, after], { scratch }) => {
  scratch.write('u.json', USERS);
  await save(scratch.path('before'), 'Old');
  const states = [];
  for (let step = 1, status; status !== 0; step++) {
    rmSync(scratch.dataDir, { recursive: true, force: true });
    cpSync(scratch.path('before'), scratch.dataDir, { recursive: true });
    const preload = new URL('../support/die-at.js', import.meta.url).href;
    const run = spawnSync(
      process.execPath,
      ['--import', preload, CLI, '--data-dir', scratch.dataDir, ...args],
      { cwd: scratch.folder, env: { ...process.env, FAULT: `${fault} ${step}` } },
    );
    status = run.status;
    if (fault === 'full' && status !== 0) expect(String(run.stderr)).toMatch(/cannot be written: ENOSPC/);
    states.push(await stateOf(scratch.dataDir));
  }
  expect([...new Set(states)]).toEqual(['Old', after]);
});

test('a lock left by a killed process is taken over', async ({ scratch }) => {
  await save(scratch.dataDir, 'Old');
  cpSync(join(scratch.dataDir, 'staging'), join(scratch.dataDir, 'lock'), { recursive: true });
  await save(scratch.dataDir, 'New');
  expect(await stateOf(scratch.dataDir)).toBe('Old,New');
});

const DAMAGE = {
  truncated: (text) => text.slice(0, text.length / 2),
  emptied: () => '',
  garbled: (text) => `${text.slice(0, -9)}#${text.slice(-8)}`,
  replaced: () => '[]',
};

test.for(Object.keys(DAMAGE))(
  'a %s file is named, and the other snapshots still open',
  async (kind, { scratch }) => {
    const [hurt, whole] = [await save(scratch.dataDir, 'Hurt'), await save(scratch.dataDir, 'Whole')];
    const inventory = new Inventory(scratch.dataDir);
    const folder = join(scratch.dataDir, 'snapshots', hurt.id);
    for (const name of readdirSync(folder).filter((file) => file !== 'entry.json')) {
      const text = readFileSync(join(folder, name), 'utf8');
      writeFileSync(join(folder, name), DAMAGE[kind](text));
      expect(() => inventory.open(hurt)).toThrow(`${name} is damaged`);
      expect(inventory.open(whole).users.size).toBe(2);
      writeFileSync(join(folder, name), text);
    }

    const catalogue = join(scratch.dataDir, 'catalogue.json');
    writeFileSync(catalogue, DAMAGE[kind](readFileSync(catalogue, 'utf8')));
    expect((await inventory.list()).map(({ name }) => name).sort()).toEqual(['Hurt', 'Whole']);
    expect(inventory.notices).toEqual([expect.stringMatching(/catalogue.json is damaged.*kept as/)]);
    expect(readdirSync(scratch.dataDir).filter((name) => name.includes('.damaged-'))).toHaveLength(1);
  },
);

test.for(Object.keys(DAMAGE))(
  'a %s entry matters only once the catalogue is lost too',
  async (kind, { scratch }) => {
    const hurt = await save(scratch.dataDir, 'Hurt');
    await save(scratch.dataDir, 'Whole');
    const path = join(scratch.dataDir, 'snapshots', hurt.id, 'entry.json');
    writeFileSync(path, DAMAGE[kind](readFileSync(path, 'utf8')));
    expect(await stateOf(scratch.dataDir)).toBe('Hurt,Whole');

    rmSync(join(scratch.dataDir, 'catalogue.json'));
    const inventory = new Inventory(scratch.dataDir);
    expect((await inventory.list()).map(({ name }) => name)).toEqual(['Whole']);
    expect(inventory.notices).toEqual([expect.stringContaining('entry.json is damaged')]);
  },
);

test('an inventory from a newer version is refused and left untouched', async ({ scratch }) => {
  const path = scratch.write('data/catalogue.json', '{"formatVersion":99}');
  await expect(save(scratch.dataDir, 'New')).rejects.toThrow('newer Rulebench');
  expect(readFileSync(path, 'utf8')).toBe('{"formatVersion":99}');
});

test('the app and several commands can save at once', async ({ scratch }) => {
  scratch.write('u.json', USERS);
  const commands = ['A', 'B', 'C', 'D'].map((name) =>
    once(scratch.spawn('import', 'u.json', '--name', name), 'exit'),
  );
  await Promise.all([...commands, save(scratch.dataDir, 'E'), save(scratch.dataDir, 'F')]);
  expect((await stateOf(scratch.dataDir)).split(',').sort()).toEqual([...'ABCDEF']);
});
