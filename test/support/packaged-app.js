import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { parse } from 'yaml';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const BUILDER_CONFIG = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));

const require = createRequire(import.meta.url);

/**
 * Copies what electron-builder would pack, chosen by its own matcher, to a folder outside the
 * checkout. The only package in reach from there is the double, under the name `electron`.
 */
export function packageInto(scratch) {
  const { FileMatcher } = require('app-builder-lib/out/fileMatcher');
  const folder = scratch.path('Program Files/app');
  const patterns = [...BUILDER_CONFIG.files, 'package.json'];
  const wanted = new FileMatcher(ROOT, folder, (text) => text, patterns).createFilter();
  for (const name of readdirSync(ROOT))
    cpSync(join(ROOT, name), join(folder, name), {
      recursive: true,
      filter: (path) => wanted(path, statSync(path)),
    });
  scratch.write('Program Files/node_modules/electron/package.json', { type: 'module', main: 'index.js' });
  cpSync(join(ROOT, 'test/support/electron-double.js'), join(folder, '../node_modules/electron/index.js'));
  return folder;
}

/** Runs the built preload as a sandboxed window does: one script, which can require only `electron`. */
function preloaded({ channels }, { options, webContents, renderer }) {
  const page = {};
  const electron = {
    contextBridge: { exposeInMainWorld: (name, api) => (page[name] = api) },
    ipcRenderer: Object.assign(renderer, {
      invoke: async (channel, ...args) =>
        structuredClone(
          await channels.get(channel)(
            { sender: webContents, senderFrame: webContents.mainFrame },
            ...structuredClone(args),
          ),
        ),
    }),
  };
  runInNewContext(readFileSync(options.webPreferences.preload, 'utf8'), {
    require(name) {
      if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}`);
      return electron;
    },
  });
  return page;
}

/** Starts the packaged app in this process. It reads its data folder and arguments from `process`. */
export async function launch(folder, { system: settings, beforeReady } = {}) {
  // Unlike import(), this is Node's own loader under Vitest too.
  const load = createRequire(join(folder, 'package.json'));
  const electron = load('electron');
  const system = Object.assign(electron.system, settings);
  load(`./${load('./package.json').main}`);
  beforeReady?.(electron);
  await electron.start();

  const [window] = system.windows;
  const page = window && preloaded(system, window);
  const commands = [];
  page?.rulebench.onCommand((...args) => commands.push(...args));
  return {
    ...electron,
    folder,
    window,
    page,
    commands,
    async call(name, args) {
      const reply = await page.rulebench.call(name, args);
      if (!reply.ok) throw new Error(reply.message);
      return reply.value;
    },
    async close() {
      if (!window || system.exitCode !== undefined) return;
      const quit = once(electron.app, 'quit');
      window.close();
      await quit;
    },
  };
}
