import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { invoke, perform } from '../../electron/workbench/calls/operation';
import * as imports from '../../electron/workbench/operations/imports';
import { Session } from '../../electron/workbench/session';
import { test as base } from '../support/scratch-test';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, appendFileSync: vi.fn(fs.appendFileSync) };
});

const MB = 1024 * 1024;
const usersText = (...ids) =>
  JSON.stringify(ids.map((id) => ({ id, userPrincipalName: `${id}@corp.example` })));
const partOf = (file, path, text, size = text.length) => ({ file, path, size, base64: btoa(text) });

const test = base.extend({
  upload: async ({ scratch }, use) => {
    const session = new Session({ dataDir: scratch.dataDir });
    const staging = join(scratch.dataDir, 'staging');
    const { id } = await invoke(session, imports.beginImport, {});
    await use({
      session,
      id,
      send: (...parts) => invoke(session, imports.sendParts, { id, parts }),
      read: () => perform(session, imports.readImport, { id }),
      save: () => invoke(session, imports.saveImport, { id, name: 'Tenant' }),
      staged: () => readdirSync(staging, { recursive: true }).map((name) => join(staging, name)),
    });
  },
});

test('parts are joined by file, and can be read twice', async ({ upload: { send, read, save, session } }) => {
  const [a, b] = [usersText('a1', 'a2'), usersText('b')];
  await send(partOf(0, 'a.json', a.slice(0, 9), a.length), partOf(1, 'b.json', b.slice(0, 5), b.length));
  expect(
    await send(partOf(1, 'b.json', b.slice(5), b.length), partOf(0, 'a.json', a.slice(9), a.length)),
  ).toBeNull();
  await read();
  await read();
  const { users, log } = session.inventory.open(await save());
  expect([users.size, log.problems]).toEqual([3, []]);
});

test('5,000 files lie in two that only their owner can read, and the job gets none of them', async ({
  upload: { send, read, staged, session, id },
  scratch,
}) => {
  await send(...Array.from({ length: 5000 }, (_, i) => partOf(i, `../../u${i}.json`, usersText(`u${i}`))));
  expect(readdirSync(scratch.folder, { recursive: true })).toHaveLength(2 + staged().length);
  const modes = staged().map((path) => statSync(path).mode & 0o777);
  expect(modes).toHaveLength(3);
  if (process.platform !== 'win32') expect(modes).toEqual([0o700, 0o600, 0o600]);
  expect(JSON.stringify(imports.readImport.prepare(session, { id, answers: {} })).length).toBeLessThan(1000);
  expect((await read()).counts.users).toBe(5000);
});

test.for([
  ['saved', ({ save }) => save()],
  ['discarded', ({ session, id }) => invoke(session, imports.discardImport, { id })],
  [
    'replaced',
    async ({ session }) => {
      // One earlier upload is kept, for another tab.
      const later = [
        await invoke(session, imports.beginImport, {}),
        await invoke(session, imports.beginImport, {}),
      ];
      for (const { id } of later) await invoke(session, imports.discardImport, { id });
    },
  ],
])('an upload that is %s leaves nothing behind', async ([, end], { upload }) => {
  await upload.send(partOf(0, 'u.json', usersText('a')));
  await upload.read();
  await end(upload);
  expect(upload.staged()).toEqual([]);
});

test('what a dead process left is swept at the next start, and what is in use stays', async ({
  upload,
  scratch,
}) => {
  await upload.send(partOf(0, 'u.json', usersText('a')));
  const dead = scratch.write(`data/staging/${spawnSync(process.execPath, ['-v']).pid}.a/bytes`, 'x');
  const old = scratch.write(`data/staging/${process.pid}.b/bytes`, 'x');
  utimesSync(join(old, '..'), 0, 0);
  await new Session({ dataDir: scratch.dataDir }).inventory.list();
  expect([dead, old].filter(existsSync)).toEqual([]);
  expect((await upload.read()).counts.users).toBe(1);
});

test('a full disk is named, and gets its room back', async ({ upload: { send, read, staged } }) => {
  await send(partOf(0, 'a.json', usersText('a')));
  appendFileSync.mockImplementationOnce(() => {
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  await expect(send(partOf(1, 'b.json', usersText('b')))).rejects.toThrow(/The disk is full.*staging/);
  expect(staged()).toEqual([]);
  await expect(read()).rejects.toThrow('no longer open');
});

test('a file that is longer than was declared is read whole', async ({ upload: { send, read } }) => {
  const text = usersText('a');
  await send(partOf(0, 'u.json', text.slice(0, 5), 3), partOf(0, 'u.json', text.slice(5), 3));
  expect((await read()).counts.users).toBe(1);
});

test('declared sizes past the limit for an import end it before the bytes arrive', async ({
  upload: { send },
}) => {
  await send(partOf(0, 'a.json', '[', 2000 * MB), partOf(1, 'b.json', '[', 2000 * MB));
  await expect(send(partOf(2, 'c.json', '[', 97 * MB))).rejects.toThrow('at most 4,096 MB');
});

test('a file that is cut short, too large or unreadable is named, and the rest imports', async ({
  upload: { send, read, save, session },
}) => {
  const table = 'id,userPrincipalName\n1,a@corp.example\n';
  const answer = await send(
    partOf(0, 'short.csv', table, 1000),
    partOf(1, 'huge.json', '', 5000 * MB),
    partOf(2, 'long.csv', table.repeat(2000), 501 * MB),
    { ...partOf(3, 'locked.json', '', 10), failure: 'It is in use.' },
    partOf(4, 'u.json', usersText('a')),
  );
  expect(answer).toEqual({ refused: [1, 2, 3] });
  await read();
  const { users, log } = session.inventory.open(await save());
  expect(users.size).toBe(1);
  expect(Object.fromEntries(log.problems.map(({ file, message }) => [file, message]))).toEqual({
    'short.csv': 'Only 38 of its 1,000 bytes arrived.',
    'huge.json': expect.stringContaining('limit for one file is 2,047 MB'),
    'long.csv': expect.stringContaining('Past 500 MB'),
    'locked.json': 'It cannot be opened: It is in use.',
  });
});
