/** On Windows, a virus scanner or an indexer holds new files for a while, and they cannot be renamed or removed until it lets go. */
import { renameSync, rmSync } from 'node:fs';
import { retryifyAsync, retryifySync } from 'stubborn-utils';

const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** This wait blocks the thread, so it stays well below the age at which the inventory's lock is taken over. */
const BLOCKING_WAIT_MS = 1000;
const WAIT_MS = 10_000;

export function isBusy(error: unknown): boolean {
  return BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Repeats a step for as long as it finds a file busy, up to a limit. Other work goes on meanwhile. */
export function whenFree<T>(step: () => Promise<T>): Promise<T> {
  return retryifyAsync(step, { isRetriable: isBusy })({ timeout: WAIT_MS })();
}

function whenFreeSync(step: () => void): void {
  retryifySync(step, { isRetriable: isBusy })({ timeout: BLOCKING_WAIT_MS })();
}

export function renameFile(from: string, to: string): void {
  whenFreeSync(() => renameSync(from, to));
}

export function removeFile(path: string): void {
  whenFreeSync(() => rmSync(path, { force: true }));
}

export function removeFolder(path: string): void {
  // A folder is "not empty" while a removed file in it is still held, and Node retries that too.
  rmSync(path, { recursive: true, force: true, maxRetries: 4 });
}
