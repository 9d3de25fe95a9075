import { mkdirSync } from 'node:fs';
import { app, type BrowserWindow, ipcMain, Menu } from 'electron';
import type { Reply } from '../../workbench/api';
import { dataFolder } from '../places';
import { WorkbenchThread } from '../threads/workbench-thread';
import { CHANNELS, type MenuCommand } from './bridge';
import { createMenu } from './menu';
import { isTrustedSender, prepareSecurity, secureSession } from './security';
import { createWindow } from './window';

let window: BrowserWindow | undefined;

function send(command: MenuCommand): void {
  window?.webContents.send(CHANNELS.command, command);
}

function start(): void {
  const dataDir = dataFolder();
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const workbench = new WorkbenchThread({ dataDir });
  secureSession();
  Menu.setApplicationMenu(createMenu(send));

  ipcMain.handle(CHANNELS.call, (event, name: unknown, args: unknown): Reply | Promise<Reply> => {
    if (!isTrustedSender(event, window?.webContents) || typeof name !== 'string')
      return { ok: false, message: 'The call was refused.', expected: false };
    return workbench.call(name, args);
  });

  window = createWindow(dataDir);
  window.on('closed', () => (window = undefined));
  app.on('will-quit', () => void workbench.stop());
}

if (app.requestSingleInstanceLock()) {
  prepareSecurity();
  app.on('second-instance', () => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('window-all-closed', () => app.quit());
  // Awaiting this at the top level would hold back the very event that it waits for.
  void app.whenReady().then(start);
} else {
  app.quit();
}
