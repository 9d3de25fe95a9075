import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../../errors';
import type { Progress } from '../../importers';
import { type Job, operation, validated } from '../calls/operation';
import { WORK_INTERRUPTED } from '../calls/reply';
import { name } from '../calls/schemas';
import { type JobName, JOBS } from '../jobs';
import { type JobRunner, JobRuns, type Run } from '../results/job-runs';
import type { Session } from '../session';

interface Control {
  runs?: JobRuns;
  started: Map<string, { run: Run; result: Promise<{ result: unknown }> }>;
  /** Tells a job that was cancelled from one that ended with an earlier process. */
  cancelled: Set<string>;
}

const POLL_MS = 150;

const createControl = (): Control => ({ started: new Map(), cancelled: new Set() });

export function provideJobRunner(session: Session, runner: JobRunner): void {
  session.own(createControl).runs = new JobRuns(session, runner);
}

export const startJob = operation(
  { job: z.enum(Object.keys(JOBS) as JobName[]), args: z.unknown() },
  async (session, args) => {
    const { runs, started } = session.own(createControl);
    if (!runs) throw new Error('This host cannot run jobs.');
    const job = JOBS[args.job] as Job;
    const input = job.prepare(session, validated(job.schema, args.args));
    const run = await runs.join(args.job, input);
    const result = run.output.then(async (output) => ({ result: await job.finish(session, output, input) }));
    // The failure is reported when the window next asks.
    result.catch(() => undefined);
    const id = randomUUID();
    started.set(id, { run, result });
    return id;
  },
);

/** Answers as soon as the job ends, and otherwise after a moment, with its progress. */
export const awaitJob = operation(
  { id: name },
  async (session, { id }): Promise<{ result: unknown } | { progress?: Progress }> => {
    const { started, cancelled } = session.own(createControl);
    const entry = started.get(id);
    if (!entry) throw new InputError(cancelled.has(id) ? 'Cancelled.' : WORK_INTERRUPTED);
    const first = await Promise.race([
      entry.result.catch(() => ({})),
      new Promise<undefined>((resolve) => setTimeout(resolve, POLL_MS)),
    ]);
    if (!first) return { progress: entry.run.progress };
    started.delete(id);
    return entry.result;
  },
);

export const cancelJob = operation({ id: name }, async (session, { id }) => {
  const { runs, started, cancelled } = session.own(createControl);
  const entry = started.get(id);
  started.delete(id);
  cancelled.add(id);
  if (entry) await runs?.leave(entry.run);
  return null;
});
