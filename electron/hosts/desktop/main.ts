import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, type BrowserWindow, ipcMain, Menu } from 'electron';
import { type Reply, replyTo } from '../../workbench/reply';
import { dataFolder } from '../places';
import { WorkbenchThread } from '../threads/workbench-thread';
import { CHANNELS, type MenuCommand } from './bridge';
import { FileCalls } from './files';
import { createMenu } from './menu';
import { isTrustedSender, prepareSecurity, secureSession } from './security';
import { createWindow } from './window';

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
  waiting = resolve(folder, name);
  files?.request(waiting);
  send('opened');
}

function start(): void {
  const dataDir = dataFolder();
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const workbench = new WorkbenchThread({ dataDir });
  secureSession();
  Menu.setApplicationMenu(createMenu(send));

  window = createWindow(dataDir);
  window.on('closed', () => (window = undefined));
  files = new FileCalls(dataDir, window);
  if (waiting) files.request(waiting);
  const fileCalls = new Map<string, (args: unknown) => unknown>(Object.entries(files.calls));

  ipcMain.handle(CHANNELS.call, (event, name: unknown, args: unknown): Reply | Promise<Reply> => {
    if (!isTrustedSender(event, window?.webContents) || typeof name !== 'string')
      return { ok: false, message: 'The call was refused.', expected: false };
    const fileCall = fileCalls.get(name);
    return fileCall ? replyTo(() => fileCall(args)) : workbench.call(name, args);
  });
  app.on('will-quit', () => void workbench.stop());
}

if (app.requestSingleInstanceLock()) {
  prepareSecurity();
  openFromSystem(process.argv);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFromSystem([path]);
  });
  app.on('second-instance', (_event, argv, folder) => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
    openFromSystem(argv, folder);
  });
  app.on('window-all-closed', () => app.quit());
  // Awaiting this at the top level would hold back the very event that it waits for.
  void app.whenReady().then(start);
} else {
  app.quit();
}
