import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../errors';
import type { Progress } from '../../importers';
import { type JobName, JOBS } from '../jobs';
import { type Job, operation, validated } from '../calls/operation';
import { name } from '../calls/schemas';
import type { Session } from '../session';

export interface RunningWork {
  output: Promise<unknown>;
  stop(): Promise<unknown>;
}

/** Starts a job's work in another thread. The host provides it. */
export type WorkStarter = (
  job: JobName,
  input: unknown,
  onProgress: (progress: Progress) => void,
) => RunningWork;

interface Running {
  progress?: Progress;
  result: Promise<{ result: unknown }>;
  work: RunningWork;
}

const POLL_MS = 150;

const createControl = (): { start?: WorkStarter; running: Map<string, Running> } => ({ running: new Map() });

export function provideWorkStarter(session: Session, start: WorkStarter): void {
  session.own(createControl).start = start;
}

export const startJob = operation(
  { job: z.enum(Object.keys(JOBS) as JobName[]), args: z.unknown() },
  (session, args) => {
    const { start, running } = session.own(createControl);
    if (!start) throw new Error('This host cannot run jobs.');
    const job = JOBS[args.job] as Job;
    const input = job.prepare(session, validated(job.schema, args.args));
    const id = randomUUID();
    const work = start(args.job, input, (progress) => (entry.progress = progress));
    const entry: Running = {
      work,
      result: work.output.then(async (output) => ({ result: await job.finish(session, output, input) })),
    };
    // The failure is reported when the window next asks.
    entry.result.catch(() => undefined);
    running.set(id, entry);
    return id;
  },
);

/** Answers as soon as the job ends, and otherwise after a moment, with its progress. */
export const awaitJob = operation(
  { id: name },
  async (session, { id }): Promise<{ result: unknown } | { progress?: Progress }> => {
    const { running } = session.own(createControl);
    const entry = running.get(id);
    if (!entry) throw new InputError('Cancelled.');
    const first = await Promise.race([
      entry.result.catch(() => ({})),
      new Promise<undefined>((resolve) => setTimeout(resolve, POLL_MS)),
    ]);
    if (!first) return { progress: entry.progress };
    running.delete(id);
    return entry.result;
  },
);

export const cancelJob = operation({ id: name }, async (session, { id }) => {
  const { running } = session.own(createControl);
  await running.get(id)?.work.stop();
  running.delete(id);
  return null;
});
