import { Worker } from 'node:worker_threads';

/** A test's own timeout cannot interrupt a loop that never yields, so another thread ends the process. */
const WATCH = `
  const { parentPort } = require('node:worker_threads');
  let timer;
  parentPort.on('message', (label) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require('node:fs').writeSync(2, label + ' hangs.\\n');
      process.kill(process.pid, 'SIGKILL');
    }, 60_000);
  });
`;

export class Watchdog {
  thread = new Worker(WATCH, { eval: true });

  /** The work before has ended, and this begins. */
  begin(label) {
    this.thread.postMessage(label);
  }

  stop() {
    return this.thread.terminate();
  }
}
