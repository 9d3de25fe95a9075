import { vi } from 'vitest';
import { Scratch } from './cli';
import { launch, packageInto } from './packaged-app';
import { test as base } from './scratch-test';

// Each copy of the app adds its own exit handlers to this process.
process.setMaxListeners(0);

/** `start` launches a fresh copy of the packaged app on the test's data folder. */
export const test = base.extend({
  start: async ({ scratch }, use) => {
    const { argv } = process;
    const installs = [];
    const running = [];
    vi.stubEnv('RULEBENCH_DATA_DIR', scratch.dataDir);
    await use(async ({ args = [], ...options } = {}) => {
      process.argv = ['rulebench', ...args];
      installs.push(new Scratch());
      running.push(await launch(packageInto(installs.at(-1)), options));
      return running.at(-1);
    });
    for (const desktop of running) await desktop.close();
    for (const install of installs) install.remove();
    process.argv = argv;
    vi.unstubAllEnvs();
  },
});
