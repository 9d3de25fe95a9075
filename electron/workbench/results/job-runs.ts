/** Starts a job's work, unless the same work is under way or its output is on disk. */
import { isDeepStrictEqual } from 'node:util';
import type { Progress } from '../../importers';
import { KeptResults } from '../../store/kept-results';
import type { Job, Sources } from '../calls/operation';
import { type JobName, JOBS } from '../jobs';
import type { Session } from '../session';
import { validPeriod } from './valid-period';

export interface RunningWork {
  output: Promise<unknown>;
  stop(): Promise<unknown>;
}

export interface JobCall {
  name: JobName;
  input: unknown;
  /** Set where the output is to be kept. */
  keep?: { key: string; sources: Sources };
}

/** What a host provides for jobs. */
export interface JobRunner {
  /** Differs between any two versions of the code, so that none takes another's results. */
  build: string;
  /** In another thread. */
  start(call: JobCall, onProgress: (progress: Progress) => void): RunningWork;
}

export interface Run extends RunningWork {
  progress?: Progress;
  /** How many callers wait for it. */
  wanted: number;
}

export class JobRuns {
  private readonly kept: KeptResults;
  private readonly underWay = new Map<string, Run>();

  constructor(
    private readonly session: Session,
    private readonly runner: JobRunner,
  ) {
    this.kept = new KeptResults(session.options.dataDir);
  }

  async join(name: JobName, input: unknown): Promise<Run> {
    const sources = await (JOBS[name] as Job).restsOn?.(this.session, input);
    const key = sources && (await this.keyOf(name, input, sources));
    if (!sources || key === undefined) return this.start({ name, input });

    const running = this.underWay.get(key);
    if (running && running.wanted > 0) {
      running.wanted++;
      return running;
    }
    const kept = this.kept.read(key, this.session.now);
    if (kept) return { output: Promise.resolve(kept.output), stop: () => Promise.resolve(), wanted: 1 };

    const run = this.start({ name, input, keep: { key, sources } });
    this.underWay.set(key, run);
    run.output = run.output.finally(() => {
      if (this.underWay.get(key) === run) this.underWay.delete(key);
    });
    return run;
  }

  /** The work is stopped once nobody waits for it. */
  async leave(run: Run): Promise<void> {
    if (--run.wanted === 0) await run.stop();
  }

  private start(call: JobCall): Run {
    const run: Run = { ...this.runner.start(call, (progress) => (run.progress = progress)), wanted: 1 };
    return run;
  }

  /** Undefined where a snapshot is gone, or is given by a name, which could pass to another during the run. */
  private async keyOf(name: JobName, input: unknown, sources: Sources): Promise<string | undefined> {
    const { inventory, options } = this.session;
    const ids = (await inventory.list()).map(({ id }) => id);
    if (!sources.snapshots.every((one) => ids.includes(one))) return undefined;
    return JSON.stringify([this.runner.build, options.now, options.allOn, name, input, sources]);
  }
}

/** The other thread's part. */
export async function doJob(session: Session, { name, input, keep }: JobCall): Promise<unknown> {
  const job = JOBS[name] as Job;
  const output = await job.work(session, input);
  // What it rests on may have changed during the run.
  if (keep && isDeepStrictEqual(await job.restsOn?.(session, input), keep.sources)) {
    const tenants = await Promise.all(keep.sources.snapshots.map((one) => session.tenant(one)));
    new KeptResults(session.options.dataDir).write(keep.key, output, validPeriod(tenants, input));
  }
  return output;
}
