/** A thread that does one job after another, and keeps its snapshots open between them. */
import { parentPort, workerData } from 'node:worker_threads';
import { replyTo } from '../../workbench/calls/reply';
import { doJob, type JobCall } from '../../workbench/results/job-runs';
import { Session, type SessionOptions } from '../../workbench/session';
import type { JobMessage } from './messages';

const PROGRESS_EVERY_MS = 50;

const session = new Session(workerData as SessionOptions);
const post = (message: JobMessage): void => parentPort!.postMessage(message);

parentPort!.on('message', (call: JobCall) => {
  let reported = { at: 0, label: '' };
  session.onProgress = (progress) => {
    if (progress.label === reported.label && performance.now() - reported.at < PROGRESS_EVERY_MS) return;
    reported = { at: performance.now(), label: progress.label };
    post({ progress });
  };
  void replyTo(() => doJob(session, call)).then((reply) => post({ reply }));
});
