import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../errors';
import type { Progress } from '../../importers';
import type { JobCall, RunningWork } from '../../workbench/results/job-runs';
import type { SessionOptions } from '../../workbench/session';
import { JOB_THREAD_FILE } from '../places';
import type { JobMessage } from './messages';

/** Node gives a small machine half of this, which is too little to import a million users and devices. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 4096 };
/** As many as the Overview uses at once. */
const MOST_IDLE = 2;
const IDLE_MS = 5 * 60_000;

function whyStopped(error: NodeJS.ErrnoException): string {
  return error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? 'The work ran out of memory. Nothing that was saved is lost. A smaller export, such as one with fewer days of sign-ins, needs less.'
    : `The work stopped: ${messageOf(error)}`;
}

/** Gives each job a thread, and cancels one by ending it. A thread that has finished waits for the next job. */
export class JobThreads {
  /** Each with the timer that ends it. The last to finish comes last. */
  private readonly idle = new Map<Worker, NodeJS.Timeout>();

  constructor(private readonly options: SessionOptions) {}

  start(call: JobCall, onProgress: (progress: Progress) => void): RunningWork {
    // In Electron all threads share one heap of 4 GB, and an import may need most of it.
    const isImport = call.name === 'readImport';
    if (isImport) for (const thread of this.idle.keys()) this.end(thread);
    const thread = this.take();
    let isOver = false;
    const output = new Promise((resolve, reject) => {
      const onError = (error: Error): void => reject(new InputError(whyStopped(error)));
      const onExit = (): void => reject(new InputError('Cancelled.'));
      const onMessage = (message: JobMessage): void => {
        if ('progress' in message) return onProgress(message.progress);
        if (isOver) return;
        isOver = true;
        thread.off('message', onMessage).off('error', onError).off('exit', onExit);
        if (isImport) this.end(thread);
        else this.rest(thread);
        const { reply } = message;
        if (reply.ok) resolve(reply.value);
        else reject(reply.expected ? new InputError(reply.message) : new Error(reply.message));
      };
      thread.on('message', onMessage).on('error', onError).on('exit', onExit);
    });
    thread.postMessage(call);
    const stop = async (): Promise<void> => {
      // By now the thread may be doing another job.
      if (isOver) return;
      isOver = true;
      await thread.terminate();
    };
    return { output, stop };
  }

  private take(): Worker {
    const thread = [...this.idle.keys()].at(-1);
    if (thread) {
      this.forget(thread);
      return thread;
    }
    const started = new Worker(JOB_THREAD_FILE, {
      workerData: this.options,
      resourceLimits: RESOURCE_LIMITS,
    });
    return started.on('error', () => this.forget(started));
  }

  private rest(thread: Worker): void {
    if (this.idle.size >= MOST_IDLE) return this.end(thread);
    this.idle.set(
      thread,
      setTimeout(() => this.end(thread), IDLE_MS),
    );
  }

  private end(thread: Worker): void {
    this.forget(thread);
    void thread.terminate();
  }

  private forget(thread: Worker): void {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
  }
}
