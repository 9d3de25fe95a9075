import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { test } from '../support/desktop-test';

const PLACE = { x: 2000, y: 40, width: 1000, height: 700 };
const TWO_SCREENS = { displays: [0, 1920].map((x) => ({ x, y: 0, width: 1920, height: 1080 })) };

test('a second instance quits, and brings the first to the front', async ({ start, scratch }) => {
  const second = await start({ system: { firstInstance: false } });
  expect(second.system).toMatchObject({
    windows: [],
    exitCode: 0,
    lockedIn: join(scratch.dataDir, 'desktop'),
  });

  const { app, window, commands } = await start();
  Object.assign(window, { minimized: true, visible: false });
  app.emit('second-instance', {}, ['rulebench'], scratch.folder);
  expect(window).toMatchObject({ minimized: false, visible: true, focused: true });
  expect(commands).toEqual([]);
});

test('the window returns to its place, unless that screen is gone', async ({ start }) => {
  const first = await start({ system: TWO_SCREENS });
  expect(first.window).toMatchObject({ visible: true, maximized: false });
  Object.assign(first.window, { bounds: PLACE, maximized: true });
  await first.close();
  expect(first.system.exitCode).toBe(0);

  expect((await start({ system: TWO_SCREENS })).window).toMatchObject({ bounds: PLACE, maximized: true });
  expect((await start()).window.options).not.toHaveProperty('x');
});

test('a damaged window state starts afresh', async ({ start, scratch }) => {
  scratch.write('data/window.json', '{"formatVersion":1,"sha');
  const first = await start({ system: TWO_SCREENS });
  first.window.bounds = PLACE;
  await first.close();
  expect((await start({ system: TWO_SCREENS })).window.bounds).toEqual(PLACE);
});

test('the window state of a newer version is left untouched', async ({ start, scratch }) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const path = scratch.write('data/window.json', '{"formatVersion":99}');
  const { window, close } = await start();
  expect(window.visible).toBe(true);
  await close();
  expect(readFileSync(path, 'utf8')).toBe('{"formatVersion":99}');
});

test('a data folder that cannot be used is named, and the app ends', async ({ start, scratch }) => {
  scratch.write('data', 'a file');
  expect((await start()).system).toMatchObject({
    windows: [],
    exitCode: 1,
    errors: [expect.stringContaining(scratch.dataDir)],
  });
});

test('work that is handed over as the window closes is there at the next start', async ({ start }) => {
  const workbook = { formatVersion: 1, title: 'Last edit', now: '2026-06-15T12:00:00Z', blocks: [] };
  const first = await start();
  await first.call('listSnapshots', {});
  await Promise.all([
    first.call('openDemo', {}),
    first.call('keepUnsaved', { unsaved: { workbook } }),
    first.close(),
  ]);
  expect(await (await start()).call('unsavedWorkbook', {})).toEqual({ workbook });
});

test.for([
  ['win32', 'Alt+Left', 'Alt+Right', 'quit'],
  ['darwin', 'Cmd+[', 'Cmd+]', 'appMenu'],
])('the menu on %s sends each shortcut to the page', async ([platform, back, forward, role], { start }) => {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  const { system, commands } = await start({
    beforeReady: () => Object.defineProperty(process, 'platform', { value: platform }),
  }).finally(() => Object.defineProperty(process, 'platform', real));
  const items = system.menu.items.flatMap((item) => item.submenu ?? item);
  const sent = items
    .filter(({ click }) => click)
    .map(({ click, accelerator }) => (click(), [accelerator, commands.at(-1)]));
  expect(Object.fromEntries(sent)).toMatchObject({
    'CmdOrCtrl+I': 'import',
    'CmdOrCtrl+N': 'new',
    'CmdOrCtrl+O': 'open',
    'CmdOrCtrl+S': 'save',
    'CmdOrCtrl+Shift+S': 'saveAs',
    'CmdOrCtrl+K': 'search',
    [back]: 'back',
    [forward]: 'forward',
  });
  expect(items.map((item) => item.role)).toEqual(expect.arrayContaining([role, 'editMenu']));
});

test('a right click offers what can be done with the text', async ({ start }) => {
  const { window, system } = await start();
  for (const [isEditable, selectionText] of [
    [false, ''],
    [false, 'a'],
    [true, ''],
  ])
    window.webContents.emit('context-menu', {}, { isEditable, selectionText });
  expect(system.popups.map((items) => items.map(({ role }) => role).join())).toEqual([
    'copy',
    'cut,copy,paste,selectAll',
  ]);
});
