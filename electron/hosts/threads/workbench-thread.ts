import { Worker } from 'node:worker_threads';
import { messageOf } from '../../errors';
import type { Reply } from '../../workbench/api';
import type { SessionOptions } from '../../workbench/session';
import { WORKER_FILE } from '../places';
import type { Answered, Call, ThreadData } from './messages';

/** Runs the operations in a thread, so that the host stays responsive. A thread that dies is replaced. */
export class WorkbenchThread {
  private worker?: Worker;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;

  constructor(private readonly options: SessionOptions) {
    this.worker = this.start();
  }

  call(name: string, args: unknown): Promise<Reply> {
    return new Promise((resolve) => {
      const id = this.nextId++;
      (this.worker ??= this.start()).postMessage({ id, name, args } satisfies Call);
      this.waiting.set(id, resolve);
    });
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(WORKER_FILE, { workerData: { options: this.options } satisfies ThreadData });
    let cause = 'it was stopped';
    worker.on('message', ({ id, reply }: Answered) => {
      this.waiting.get(id)?.(reply);
      this.waiting.delete(id);
    });
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => {
      this.worker = undefined;
      for (const resolve of this.waiting.values())
        resolve({ ok: false, message: `The evaluator ended: ${cause}`, expected: false });
      this.waiting.clear();
    });
    return worker;
  }
}
