import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../errors';
import { openSettings } from '../../store/documents';
import { PRELOAD_FILE, RESOURCES_FOLDER } from '../places';
import { showTextMenu } from './menu';
import { APP_URL } from './security';

const stateSchema = z.object({
  bounds: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }).optional(),
  maximized: z.boolean().optional(),
});

/** Losing the window's place is no reason to stop. */
function tolerantly<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    console.warn(messageOf(error));
    return undefined;
  }
}

export function createWindow(dataDir: string): BrowserWindow {
  const state = tolerantly(() => openSettings(join(dataDir, 'window.json'), stateSchema, {}));
  const { bounds, maximized } = state?.data ?? {};
  // The screen that it was on may have been unplugged.
  const visible = screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        bounds &&
        bounds.x < area.x + area.width &&
        bounds.x + bounds.width > area.x &&
        bounds.y < area.y + area.height &&
        bounds.y + bounds.height > area.y,
    );

  // It shows at once, in the page's colour. On Wayland a hidden window may never become `ready-to-show`.
  const window = new BrowserWindow({
    width: 1360,
    height: 860,
    ...(visible && bounds),
    minWidth: 960,
    minHeight: 600,
    title: 'Rulebench',
    icon: join(RESOURCES_FOLDER, 'icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16171c' : '#ffffff',
    webPreferences: {
      preload: PRELOAD_FILE,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  if (maximized) window.maximize();
  window.webContents.on('context-menu', (_event, target) => showTextMenu(window, target));
  window.on('close', () => {
    if (!state) return;
    state.data = { bounds: window.getNormalBounds(), maximized: window.isMaximized() };
    tolerantly(() => state.write());
  });
  void window.loadURL(APP_URL);
  return window;
}
