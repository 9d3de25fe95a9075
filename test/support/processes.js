import { execFileSync, spawnSync } from 'node:child_process';
import { isRunning } from '../../electron/store/processes.ts';

/** The id of the one process that a web host has started. */
export function workbenchOf({ pid }) {
  const [program, ...args] =
    process.platform === 'win32'
      ? [
          'powershell',
          '-Command',
          `(Get-CimInstance Win32_Process -Filter "ParentProcessId=${pid} and Name='node.exe'").ProcessId`,
        ]
      : ['pgrep', '-P', String(pid)];
  return Number(execFileSync(program, args, { encoding: 'utf8' }));
}

/** One that has ended, and that nobody has waited for, is not. */
export function isAlive(pid) {
  if (process.platform === 'win32') return isRunning(pid);
  return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout);
}
