import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog, ipcMain, Menu, session } from 'electron';
import { messageOf } from '../../errors';
import { type Reply, replyTo } from '../../workbench/calls/reply';
import { dataFolder } from '../places';
import { WorkbenchProcess } from '../running/workbench-process';
import { CHANNELS, type MenuCommand } from './bridge';
import { FileCalls } from './files';
import { forkWithElectron } from './fork';
import { createMenu } from './menu';
import { isTrustedSender, prepareSecurity, secureSession } from './security';
import { createWindow } from './window';

/** How long quitting waits for calls that are under way. */
const QUIT_GRACE_MS = 5000;

const dataDir = dataFolder();
let window: BrowserWindow | undefined;
let files: FileCalls | undefined;
/** A workbook that the system asked for before there was a window. */
let waiting: string | undefined;

function send(command: MenuCommand): void {
  window?.webContents.send(CHANNELS.command, command);
}

function openFromSystem(candidates: readonly string[], folder = process.cwd()): void {
  const name = candidates.find((candidate) => /\.rulebook$/i.test(candidate));
  if (!name) return;
  // A Linux file manager may pass a URL.
  waiting = name.startsWith('file:///') ? fileURLToPath(name) : resolve(folder, name);
  files?.request(waiting);
  send('opened');
}

function start(): void {
  const workbench = new WorkbenchProcess({ dataDir }, forkWithElectron);
  secureSession();
  // Without a title, the dialog shows the download's blob: address.
  session.defaultSession.on('will-download', (_event, item) =>
    item.setSaveDialogOptions({ title: `Save ${item.getFilename()}` }),
  );
  Menu.setApplicationMenu(createMenu(send));

  window = createWindow(dataDir);
  window.on('closed', () => (window = undefined));
  files = new FileCalls(dataDir, window);
  if (waiting) files.request(waiting);
  const fileCalls = new Map<string, (args: unknown) => unknown>(Object.entries(files.calls));
  const underWay = new Set<Promise<Reply>>();

  ipcMain.handle(CHANNELS.call, (event, name: unknown, args: unknown): Reply | Promise<Reply> => {
    if (!isTrustedSender(event, window?.webContents) || typeof name !== 'string')
      return { ok: false, message: 'The call was refused.', expected: false };
    const fileCall = fileCalls.get(name);
    if (fileCall) return replyTo(() => fileCall(args));
    const reply = workbench.call(name, args);
    underWay.add(reply);
    return reply.finally(() => underWay.delete(reply));
  });

  // The window's last call may be the one that keeps its unsaved work.
  app.on('will-quit', (event) => {
    event.preventDefault();
    const stopped = Promise.allSettled(underWay).then(() => workbench.stop());
    // Electron ends a utility process that is still running.
    void Promise.race([stopped, delay(QUIT_GRACE_MS)]).finally(() => app.exit(0));
  });
}

/** Without this, a failed start would leave a process that has no window and holds the instance lock. */
function fail(error: unknown): void {
  dialog.showErrorBox('Rulebench cannot start', messageOf(error));
  app.exit(1);
}

function launch(): void {
  // Chromium's profile stays with the inventory. The instance lock lies in it, so each inventory has one window.
  const profile = join(dataDir, 'desktop');
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock()) return app.quit();

  prepareSecurity();
  openFromSystem(process.argv);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFromSystem([path]);
  });
  app.on('second-instance', (_event, argv, folder) => {
    if (window?.isMinimized()) window.restore();
    window?.show();
    window?.focus();
    openFromSystem(argv, folder);
  });
  app.on('window-all-closed', () => app.quit());
  // Awaiting this at the top level would hold back the very event that it waits for.
  app.whenReady().then(start).catch(fail);
}

try {
  launch();
} catch (error) {
  fail(error);
}
