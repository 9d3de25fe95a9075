import { parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError, messageOf } from '../../errors';
import { dispatch } from '../../workbench/api';
import { JOBS } from '../../workbench/jobs';
import type { Job } from '../../workbench/calls/operation';
import { provideWorkStarter, type WorkStarter } from '../../workbench/operations/job-control';
import { replyTo } from '../../workbench/calls/reply';
import { Session } from '../../workbench/session';
import { WORKER_FILE } from '../places';
import { IdleWork } from './idle-work';
import { type Answered, type Call, type JobMessage, RESOURCE_LIMITS, type ThreadData } from './messages';

const PROGRESS_EVERY_MS = 50;

const { options, job } = workerData as ThreadData;
const port = parentPort!;
const session = new Session(options);

const startWork: WorkStarter = (name, input, onProgress) => {
  const worker = new Worker(WORKER_FILE, {
    workerData: { options, job: { name, input } } satisfies ThreadData,
    resourceLimits: RESOURCE_LIMITS,
  });
  const output = new Promise((resolve, reject) => {
    worker.on('message', (message: JobMessage) => {
      if ('progress' in message) onProgress(message.progress);
      else if (message.reply.ok) resolve(message.reply.value);
      else
        reject(
          message.reply.expected ? new InputError(message.reply.message) : new Error(message.reply.message),
        );
    });
    worker.on('error', (error) => reject(new InputError(`The work stopped: ${messageOf(error)}`)));
    worker.on('exit', () => reject(new InputError('Cancelled.')));
  });
  return { output, stop: () => worker.terminate() };
};

if (job) {
  let reported = { at: 0, label: '' };
  session.onProgress = (progress) => {
    if (progress.label === reported.label && performance.now() - reported.at < PROGRESS_EVERY_MS) return;
    reported = { at: performance.now(), label: progress.label };
    port.postMessage({ progress } satisfies JobMessage);
  };
  port.postMessage({
    reply: await replyTo(() => (JOBS[job.name] as Job).work(session, job.input)),
  } satisfies JobMessage);
} else {
  provideWorkStarter(session, startWork);
  const idle = new IdleWork();
  session.onOpen = ({ groups }) => idle.start(groups.readRules());
  port.on('message', ({ id, name, args }: Call) => {
    void dispatch(session, name, args).then((reply) => {
      port.postMessage({ id, reply } satisfies Answered);
      idle.postpone();
    });
  });
}
