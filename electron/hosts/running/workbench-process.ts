import type { Reply } from '../../workbench/api';
import { WORK_INTERRUPTED } from '../../workbench/calls/reply';
import type { SessionOptions } from '../../workbench/session';
import { WORKBENCH_FILE } from '../places';
import type { Answered, Call } from './messages';

const WORKBENCH_STOPPED =
  'The part of Rulebench that does the work stopped, and was started again. The usual cause is too little memory. Your snapshots and workbook are safe.';

export interface Child {
  send(call: Call): void;
  kill(): void;
}

export interface ChildEvents {
  onAnswer(answered: Answered): void;
  onExit(): void;
}

/** Starts a script in a process of its own. Node and Electron each have their way. */
export type Launcher = (script: string, args: string[], events: ChildEvents) => Child;

/**
 * Runs the operations in a process of their own, so that the host stays responsive, and outlives work that
 * runs out of memory. After that, the next call starts a new process.
 */
export class WorkbenchProcess {
  private child?: Child;
  private exited = Promise.resolve();
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;
  /** It stopped while nobody was waiting for it, so the next reply says so. */
  private isStopUntold = false;
  private isClosed = false;

  constructor(
    private readonly options: SessionOptions,
    private readonly launch: Launcher,
  ) {
    this.child = this.start();
  }

  call(name: string, args: unknown): Promise<Reply> {
    if (this.isClosed)
      return Promise.resolve({ ok: false, message: 'Rulebench is closing.', expected: true });
    return new Promise((resolve) => {
      const id = this.nextId++;
      (this.child ??= this.start()).send({ id, name, args });
      this.waiting.set(id, resolve);
    });
  }

  async stop(): Promise<void> {
    this.isClosed = true;
    this.child?.kill();
    await this.exited;
  }

  private start(): Child {
    let hasExited = (): void => undefined;
    this.exited = new Promise((resolve) => (hasExited = resolve));
    return this.launch(
      WORKBENCH_FILE,
      [JSON.stringify({ ...this.options, hostPid: process.pid } satisfies SessionOptions)],
      {
        onAnswer: (answered) => this.pass(answered),
        onExit: () => {
          this.failWaiting();
          hasExited();
        },
      },
    );
  }

  private pass({ id, reply }: Answered): void {
    this.waiting.get(id)?.(this.isStopUntold ? { ...reply, notice: WORKBENCH_STOPPED } : reply);
    this.waiting.delete(id);
    this.isStopUntold = false;
  }

  private failWaiting(): void {
    this.child = undefined;
    this.isStopUntold = this.waiting.size === 0;
    for (const resolve of this.waiting.values())
      resolve({ ok: false, message: WORK_INTERRUPTED, expected: true, notice: WORKBENCH_STOPPED });
    this.waiting.clear();
  }
}
