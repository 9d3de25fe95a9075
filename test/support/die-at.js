/** Loaded with --import. Kills the process at the nth change to the disk, or fails that write and all later ones as a full disk does. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [fault, at] = process.env.FAULT.split(' ');
let steps = 0;

for (const name of fault === 'kill' ? ['writeSync', 'renameSync', 'rmSync'] : ['writeSync']) {
  const original = fs[name];
  fs[name] = (target, ...rest) => {
    if (target !== 1 && target !== 2 && ++steps >= Number(at)) {
      if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
      throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC', syscall: 'write' });
    }
    return original(target, ...rest);
  };
}
syncBuiltinESMExports();
