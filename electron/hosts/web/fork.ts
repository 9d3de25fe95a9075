import { fork } from 'node:child_process';
import type { Answered } from '../running/messages';
import type { Launcher } from '../running/workbench-process';

export const forkWithNode: Launcher = (script, args, { onAnswer, onExit }) => {
  const child = fork(script, args, {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('message', (answered) => onAnswer(answered as Answered));
  // A failure to start or to send is followed by `close`.
  child.on('error', () => undefined).on('close', onExit);
  return { send: (call) => child.send(call), kill: () => child.kill() };
};
