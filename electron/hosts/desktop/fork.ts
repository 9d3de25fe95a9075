import { utilityProcess } from 'electron';
import type { Answered } from '../running/messages';
import type { Launcher } from '../running/workbench-process';

/** A utility process has a heap of its own, so running out of memory there leaves the window standing. */
export const forkWithElectron: Launcher = (script, args, { onAnswer, onExit }) => {
  const child = utilityProcess.fork(script, args, { serviceName: 'Rulebench workbench' });
  child.on('message', (answered: Answered) => onAnswer(answered));
  // `exit` follows a fatal error. Without a listener, the error would be thrown in this process.
  child.on('error', () => undefined).on('exit', onExit);
  return {
    send: (call) => child.postMessage(call),
    // It cannot be killed before it has started.
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
};
