/** `npm start`: the desktop window where there can be one, and otherwise the same app in the browser. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { download } from './download.js';
import { ELECTRON_PACKAGE, electronOnDisk, hasDisplay } from './runtime.js';
import { ROOT, setUp } from './setup.js';

/** A window that fails sooner than this never opened. */
const STARTUP_MS = 5000;

const flags = process.argv.slice(2);

/** @returns {string | undefined} Why there was no window. */
function openWindow() {
  if (!hasDisplay()) return 'There is no display';
  if (flags.some((flag) => /^--(port|no-open)/.test(flag))) return 'A port or --no-open was given';
  if (!electronOnDisk() && !process.env['ELECTRON_SKIP_BINARY_DOWNLOAD']) {
    console.log("Fetching Electron's runtime...");
    const failure = download(join(ELECTRON_PACKAGE, 'install.js'), process.env);
    if (failure)
      console.error(
        `The download failed:\n${failure}\nBehind a proxy, set HTTPS_PROXY, and NODE_EXTRA_CA_CERTS if it inspects TLS.`,
      );
  }
  const electron = electronOnDisk();
  if (!electron) return "Electron's runtime is not to be had";

  const started = Date.now();
  // Editors built on Electron set this for their terminals, and it would start plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const { status, signal } = spawnSync(electron, [ROOT, ...flags], { stdio: 'inherit', env });
  return status !== 0 && signal !== 'SIGINT' && Date.now() - started < STARTUP_MS
    ? 'Electron could not start'
    : undefined;
}

setUp();
const obstacle = openWindow();
if (obstacle) {
  console.log(`${obstacle}, so Rulebench is served to your browser instead.`);
  const cli = join(ROOT, 'out', 'main', 'cli.js');
  process.argv = [process.execPath, cli, 'serve', ...(hasDisplay() ? [] : ['--no-open']), ...flags];
  await import(pathToFileURL(cli).href);
}
