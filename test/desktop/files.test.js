import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { test } from '../support/desktop-test';
import { BUILDER_CONFIG, packageInto } from '../support/packaged-app';

const NAME = `Zoë's plan.${BUILDER_CONFIG.fileAssociations[0].ext}`;
const OPENED = { name: NAME, base64: btoa('old') };

test('a workbook is opened from the dialog, saved in place, and saved elsewhere', async ({
  start,
  scratch,
}) => {
  const { call, system } = await start();
  expect(await call('file:open')).toBeNull();
  expect(await call('file:save', { name: '../a.rulebook', base64: '' })).toBeNull();
  expect(system.dialogs[1].defaultPath).toBe('.._a.rulebook');

  const first = (system.picked = scratch.write(NAME, 'old'));
  const opened = await call('file:open');
  expect(opened).toMatchObject(OPENED);
  const second = (system.picked = scratch.path('copy.rulebook'));
  await call('file:save', { ...opened, base64: btoa('new') });
  await call('file:save', { name: NAME, base64: btoa('copy') });
  expect([first, second].map((path) => readFileSync(path, 'utf8'))).toEqual(['new', 'copy']);

  const later = await start();
  expect(await later.call('file:recent')).toEqual([second, first]);
  expect(await later.call('file:openRecent', first)).toMatchObject({ base64: btoa('new') });
});

test('a file that has changed on disk is not overwritten', async ({ start, scratch }) => {
  const { call } = await start({ args: [scratch.write(NAME, 'old')] });
  const opened = await call('file:requested');
  const path = scratch.write(NAME, 'theirs');
  await expect(call('file:save', opened)).rejects.toThrow('has changed on disk');
  expect(readFileSync(path, 'utf8')).toBe('theirs');
});

test('a workbook that could not be opened again is not saved', async ({ start, scratch }) => {
  const { call } = await start({ system: { picked: scratch.path(NAME) } });
  const base64 = Buffer.alloc(5 * 1024 * 1024 + 1).toString('base64');
  await expect(call('file:save', { name: NAME, base64 })).rejects.toThrow('larger than 5 MB');
  expect(existsSync(scratch.path(NAME))).toBe(false);
});

test("a download's dialog is titled with the file's name", async ({ start }) => {
  const { download } = await start();
  expect(download('blob:rulebench://app/1', 'users.csv')).toBe('Save users.csv');
});

test('the page cannot name a path', async ({ start, scratch }) => {
  const { call } = await start();
  const [existing, absent] = [scratch.write(NAME, 'old'), scratch.path('absent.rulebook')];
  await expect(call('file:openRecent', existing)).rejects.toThrow('no longer there');
  await expect(call('file:save', { name: absent, handle: absent, base64: '' })).rejects.toThrow(
    'no file yet',
  );
  expect(await call('file:open', existing)).toBeNull();
  expect(await call('file:requested', existing)).toBeNull();
  expect(existsSync(absent)).toBe(false);
});

test.for([
  ['an argument', (path) => ({ args: ['--flag', path] })],
  ['a URL', (path) => ({ args: [pathToFileURL(path).href] })],
  ["macOS's event", (path) => ({ beforeReady: ({ app, prevented }) => prevented(app, 'open-file', path) })],
])(
  'a double click that starts the app opens the workbook, given as %s',
  async ([, given], { start, scratch }) => {
    const { call } = await start(given(scratch.write(NAME, 'old')));
    expect(await call('file:requested')).toMatchObject(OPENED);
    expect(await call('file:requested')).toBeNull();
  },
);

test('a double click while the app runs tells the page', async ({ start, scratch }) => {
  const { app, prevented, call, commands } = await start();
  const path = scratch.write(NAME, 'old');
  app.emit('second-instance', {}, ['rulebench', '--flag', NAME], scratch.folder);
  expect(await call('file:requested')).toMatchObject(OPENED);
  expect(prevented(app, 'open-file', path)).toBe(true);
  expect(await call('file:requested')).toMatchObject(OPENED);
  expect(commands).toEqual(['opened', 'opened']);
});

test('a damaged list of recent files starts afresh, and damaged unsaved work is named and kept', async ({
  start,
  scratch,
}) => {
  for (const name of ['recent', 'unsaved-workbook'])
    scratch.write(`data/${name}.json`, '{"formatVersion":1,"sha');
  const { call } = await start();
  expect(await call('file:recent')).toEqual([]);
  await expect(call('unsavedWorkbook', {})).rejects.toThrow(/unsaved-workbook.json is damaged.*kept as/);
  expect(readdirSync(scratch.dataDir).filter((name) => name.includes('.damaged-'))).toHaveLength(1);
  expect(await call('unsavedWorkbook', {})).toBeNull();
});

test.for(['kill', 'full'])(
  '%s at every step of a save leaves the old workbook or the new',
  (fault, { scratch }) => {
    const folder = packageInto(scratch);
    const support = (name) => new URL(`../support/${name}`, import.meta.url);
    const states = [];
    for (let step = 1, status; status !== 0 && step < 30; step++) {
      const path = scratch.write(NAME, 'old');
      ({ status } = spawnSync(
        process.execPath,
        ['--import', support('die-at.js').href, fileURLToPath(support('save-workbook.js')), folder, path],
        { env: { ...process.env, FAULT: `${fault} ${step}`, RULEBENCH_DATA_DIR: scratch.dataDir } },
      ));
      states.push(readFileSync(path, 'utf8'));
    }
    expect([...new Set(states)]).toEqual(['old', 'new']);
  },
);
