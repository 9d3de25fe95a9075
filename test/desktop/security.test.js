import { expect } from 'vitest';
import { test } from '../support/desktop-test';

test('the window is sandboxed and isolated, and is guarded before it loads', async ({ start }) => {
  const { system, window } = await start();
  const { preload, ...preferences } = window.options.webPreferences;
  expect(preload).toMatch(/preload\.cjs$/);
  expect(preferences).toEqual({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
    devTools: false,
  });
  expect(system.sandboxed).toBe(true);
  expect(system.schemes).toEqual([{ scheme: 'rulebench', privileges: { standard: true, secure: true } }]);
  expect(window.webContents.mainFrame.url).toBe('rulebench://app/');
  expect(window.guardedWhenLoaded).toBe(true);
});

test('the preload gives the page two functions, and no event', async ({ start }) => {
  const { page, window, commands, system } = await start();
  expect(Object.keys(page)).toEqual(['rulebench']);
  expect(Object.keys(page.rulebench)).toEqual(['call', 'onCommand']);
  expect(page.rulebench.onCommand(() => {})).toBeUndefined();
  expect([...system.channels.keys()]).toEqual(['rulebench:call']);
  window.webContents.send('rulebench:command', 'search');
  expect(commands).toEqual(['search']);
});

test("only the top frame of the app's own window may call", async ({ start }) => {
  const { system, window } = await start();
  const own = window.webContents;
  const call = (sender, senderFrame, name) =>
    system.channels.get('rulebench:call')({ sender, senderFrame }, name, {});
  const refused = { ok: false, message: 'The call was refused.' };
  const other = { mainFrame: { url: 'rulebench://app/' } };

  for (const name of ['listSnapshots', 'file:recent']) {
    own.mainFrame.url = 'rulebench://app/#/why';
    expect(await call(own, own.mainFrame, name)).toMatchObject({ ok: true });
    expect(await call(other, other.mainFrame, name)).toMatchObject(refused);
    expect(await call(own, other.mainFrame, name)).toMatchObject(refused);
    expect(await call(own, null, name)).toMatchObject(refused);
    expect(await call(other, own.mainFrame, name)).toMatchObject(refused);
    expect(await call(own, own.mainFrame, [name])).toMatchObject(refused);
    for (const url of ['https://site.example/', 'rulebench://app.example/', 'about:blank']) {
      own.mainFrame.url = url;
      expect(await call(own, own.mainFrame, name)).toMatchObject(refused);
    }
  }
});

test("the protocol serves the app's files under a strict policy, and nothing else", async ({ start }) => {
  const { system } = await start();
  const get = (url) => system.protocols.get('rulebench')({ url });
  const policy = get('rulebench://app/').headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe-eval|https?:|\*/);
  for (const path of [
    'app/../main/desktop.js',
    'app/..%2fmain/desktop.js',
    'app/..\\..\\package.json',
    'app/__proto__',
    'other/',
  ])
    expect(get(`rulebench://${path}`).status, path).toBe(404);
});

test('navigation, new windows and web views are refused', async ({ start }) => {
  const { window, prevented } = await start();
  for (const event of ['will-navigate', 'will-frame-navigate', 'will-attach-webview'])
    expect(prevented(window.webContents, event), event).toBe(true);
  expect(window.webContents.given.setWindowOpenHandler({ url: 'rulebench://app/' })).toEqual({
    action: 'deny',
  });
});

test('the only permission is writing to the clipboard', async ({ start }) => {
  const { given } = (await start()).session.defaultSession;
  const asked = [
    'clipboard-read',
    'clipboard-sanitized-write',
    'media',
    'geolocation',
    'notifications',
    'openExternal',
    'fileSystem',
    'usb',
    'unknown',
  ];
  const granted = [];
  for (const name of asked) given.setPermissionRequestHandler(null, name, (yes) => yes && granted.push(name));
  expect(granted).toEqual(['clipboard-sanitized-write']);
  expect(asked.filter((name) => given.setPermissionCheckHandler(null, name))).toEqual(granted);
});

test("no request leaves the app, the spell checker's included", async ({ start }) => {
  const { session, system, window } = await start();
  const { given, webRequest } = session.defaultSession;
  const own = ['rulebench://app/assets/a.js', 'blob:rulebench://app/1', 'data:image/svg+xml,'];
  const foreign = [
    'https://site.example/',
    'wss://site.example/',
    'file:///notes.txt',
    'rulebench://app.example/',
    'blob:https://site.example/1',
  ];
  const passed = [];
  for (const url of [...own, ...foreign])
    webRequest.given.onBeforeRequest({ url }, ({ cancel }) => cancel || passed.push(url));
  expect(passed).toEqual(own);
  expect(given).toMatchObject({
    setSpellCheckerEnabled: false,
    setSpellCheckerLanguages: [],
    setSpellCheckerDictionaryDownloadURL: 'rulebench://app/',
  });
  expect(system.switches).toEqual({ 'no-proxy-server': true, 'host-resolver-rules': 'MAP * ~NOTFOUND' });
  expect(window.webContents.given.setWebRTCIPHandlingPolicy).toBe('disable_non_proxied_udp');
});
