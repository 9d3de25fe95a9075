import type { Progress } from '../../electron/importers';
import type {
  ArgsOf,
  JobArgsOf,
  JobName,
  JobResultOf,
  OperationName,
  ResultOf,
} from '../../electron/workbench/api';
import { host } from './host';
import { afterPress } from './press';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A copy without Svelte's proxies, which cannot cross to another process. */
export function plain<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

/** The workbench was restarted, so the same call may well work now. */
export class Interrupted extends Error {}

let onNotice: (text: string) => void = () => undefined;

/** For what a host has to say beside its replies. */
export function listenForNotices(listener: typeof onNotice): void {
  onNotice = listener;
}

export async function send<T>(name: string, args: unknown): Promise<T> {
  const reply = await host.call(name, plain(args));
  // Showing the reply could move a control from under the click that has begun on it.
  await afterPress();
  if (reply.notice) onNotice(reply.notice);
  if (reply.ok) return reply.value as T;
  if (reply.notice) throw new Interrupted(reply.message);
  throw new Error(reply.expected ? reply.message : `Rulebench failed: ${reply.message}`);
}

export function call<Name extends OperationName>(name: Name, args: ArgsOf<Name>): Promise<ResultOf<Name>> {
  return send(name, args);
}

export async function runJob<Name extends JobName>(
  job: Name,
  args: JobArgsOf<Name>,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<JobResultOf<Name>> {
  const id = await call('startJob', { job, args });
  while (!signal.aborted) {
    const state = await call('awaitJob', { id });
    if ('result' in state && !signal.aborted) return state.result as JobResultOf<Name>;
    if ('progress' in state && state.progress) onProgress(state.progress);
  }
  await call('cancelJob', { id });
  throw new Error('Cancelled.');
}
