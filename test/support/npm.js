import { execFileSync, execSync } from 'node:child_process';
import { join } from 'node:path';
import { npmScript } from '../../electron/hosts/launcher/setup.js';

/** Runs the npm that started the tests, and gives its output. */
export const npm = (cwd, ...args) =>
  execFileSync(process.execPath, [npmScript(), ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, ELECTRON_SKIP_BINARY_DOWNLOAD: '1' },
  });

/** Runs `npm install -g` into the scratch folder, and points that at the installed command line. */
export function installGlobally(scratch, what, ...flags) {
  const prefix = scratch.path('global');
  npm(scratch.folder, 'install', '-g', '--prefix', prefix, '--no-audit', '--no-fund', ...flags, what);
  const isWindows = process.platform === 'win32';
  const folder = join(prefix, isWindows ? '' : 'lib', 'node_modules', 'rulebench');
  const command = join(prefix, isWindows ? 'rulebench.cmd' : 'bin/rulebench');
  scratch.cli = join(folder, 'out/main/cli.js');
  // As a user starts it. On Windows that is a batch file, which needs the shell.
  return { folder, version: execSync(`"${command}" --version`, { encoding: 'utf8' }).trim() };
}
