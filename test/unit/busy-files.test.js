/** Renames and removals fail here as they do on Windows while a virus scanner holds a file. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, vi } from 'vitest';
import { z } from 'zod';
import { Inventory } from '../../electron/store/inventory';
import { Recovery } from '../../electron/store/recovery';
import { saveSnapshot } from '../../electron/workbench/operations/imports';
import { Session } from '../../electron/workbench/session';
import { test } from '../support/scratch-test';
import { graphFiles } from '../support/small-tenant';
import { imported } from '../support/tenants';

/** `codeFor` gives the code with which a call fails, if it does. */
const scanner = vi.hoisted(() => ({ codeFor: undefined }));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const held =
    (call) =>
    (path, ...rest) => {
      const code = scanner.codeFor?.(call, path);
      if (code) throw Object.assign(new Error(`${code}: ${path}`), { code });
      return fs[call](path, ...rest);
    };
  return { ...fs, renameSync: held('renameSync'), rmSync: held('rmSync') };
});

afterEach(() => {
  scanner.codeFor = undefined;
  vi.useRealTimers();
});

/** The next calls of this kind fail with these codes. Gives those that are left. */
function hold(wanted, ...codes) {
  scanner.codeFor = (call) => call === wanted && codes.shift();
  return codes;
}

const save = (dataDir, name) => saveSnapshot(new Session({ dataDir }), imported(graphFiles()).snapshot, name);

async function usersByName(dataDir) {
  const inventory = new Inventory(dataDir);
  return (await inventory.list()).map((entry) => [entry.name, inventory.open(entry).users.size]);
}

test('an import waits for a busy folder, and others can save meanwhile', async ({ scratch: { dataDir } }) => {
  let held;
  let other;
  let isFree = false;
  scanner.codeFor = (call, path) => {
    if (call !== 'renameSync' || path !== (held ??= path) || isFree) return undefined;
    other ??= Promise.resolve().then(async () => (isFree = await save(dataDir, 'Tenant')));
    return 'EPERM';
  };
  expect((await save(dataDir, 'Tenant')).name).toBe('Tenant (2)');
  expect(await usersByName(dataDir)).toEqual([
    ['Tenant', 2],
    ['Tenant (2)', 2],
  ]);
});

test('a folder that stays busy is copied', async ({ scratch }) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  scanner.codeFor = (_call, path) => {
    vi.setSystemTime(Date.now() + 60_000);
    return path.includes('staging') && 'EBUSY';
  };
  await save(scratch.dataDir, 'Held');
  expect(await usersByName(scratch.dataDir)).toEqual([['Held', 2]]);
});

test('a rename that fails for another reason is not repeated', async ({ scratch: { dataDir } }) => {
  hold('renameSync', 'EIO');
  await expect(save(dataDir, 'Lost')).rejects.toThrow('EIO');
  expect(readdirSync(join(dataDir, 'staging'))).toEqual([]);
});

test('a damaged catalogue is set aside, and a snapshot deleted, once they are free', async ({ scratch }) => {
  const { id } = await save(scratch.dataDir, 'Old');
  scratch.write('data/catalogue.json', 'damaged');
  const left = hold('renameSync', 'EPERM', 'EACCES', 'EBUSY');
  expect(await usersByName(scratch.dataDir)).toEqual([['Old', 2]]);
  expect(left).toEqual([]);

  hold('rmSync', 'EPERM');
  await new Inventory(scratch.dataDir).delete(id);
  expect(existsSync(join(scratch.dataDir, 'snapshots', id))).toBe(false);
});

test('unsaved work is moved and dropped once it is free', ({ scratch }) => {
  const recovery = new Recovery(scratch.dataDir, z.object({ title: z.string() }));
  recovery.keep('a', { title: 'Draft' });
  hold('renameSync', 'EBUSY');
  expect(recovery.take('a', 'b')).toEqual({ title: 'Draft' });
  hold('rmSync', 'EPERM');
  recovery.keep('b', null);
  expect(recovery.read('b')).toBeNull();
});
