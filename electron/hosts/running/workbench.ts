/** The workbench's process. Its one argument is the session's options, as JSON. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dispatch } from '../../workbench/api';
import { warmUp } from '../../workbench/browse/warm-up';
import { provideJobRunner } from '../../workbench/operations/job-control';
import { Session, type SessionOptions } from '../../workbench/session';
import { JOB_THREAD_FILE } from '../places';
import { IdleWork } from './idle-work';
import { JobThreads } from './job-threads';
import type { Answered, Call } from './messages';

/** Electron gives a utility process a port, and Node gives a forked one a channel. */
function connect(answer: (call: Call) => Promise<Answered>): void {
  const port = process.parentPort as Electron.ParentPort | undefined;
  if (port) {
    port.on(
      'message',
      ({ data }) => void answer(data as Call).then((answered) => port.postMessage(answered)),
    );
    return;
  }
  process.on('message', (call: Call) => void answer(call).then((answered) => process.send?.(answered)));
  process.on('disconnect', () => process.exit());
  // Ctrl+C reaches both processes, and the host is the one that decides.
  process.on('SIGINT', () => undefined);
}

const options = JSON.parse(process.argv.at(-1)!) as SessionOptions;
const session = new Session(options);
const threads = new JobThreads(options);
// The bundler names each file by a hash of its content, so the first one changes with any code that a job runs.
const build = createHash('sha256').update(readFileSync(JOB_THREAD_FILE)).digest('hex');
provideJobRunner(session, { build, start: (...job) => threads.start(...job) });

const idle = new IdleWork();
session.onOpen = (tenant) => idle.start(warmUp(tenant));

connect(async ({ id, name, args }) => {
  const reply = await dispatch(session, name, args);
  idle.postpone();
  return { id, reply };
});
