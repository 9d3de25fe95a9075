import { randomUUID } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { removeFolder } from './busy-files';
import { isRunning } from './processes';

const ABANDONED_AFTER_MS = 24 * 3_600_000;

/** A name for a folder in staging/, which tells whose it is. */
export function stagingName(): string {
  return `${process.pid}.${randomUUID()}`;
}

export function discardStaged(folder: string): void {
  try {
    removeFolder(folder);
  } catch {
    // It is swept later, and must not fail an import that has been saved.
  }
}

function isAbandoned(staging: string, name: string): boolean {
  const owner = /^(\d+)\./.exec(name)?.[1];
  if (owner && !isRunning(Number(owner))) return true;
  // The number may have passed to another process.
  return Date.now() - statSync(join(staging, name)).mtimeMs > ABANDONED_AFTER_MS;
}

function namesIn(staging: string): string[] {
  try {
    return readdirSync(staging);
  } catch {
    return [];
  }
}

/** Removes what interrupted imports left. */
export function sweep(staging: string): void {
  for (const name of namesIn(staging)) {
    try {
      if (isAbandoned(staging, name)) rmSync(join(staging, name), { recursive: true, force: true });
    } catch {
      // It is busy, or has just gone. The next sweep looks again.
    }
  }
}
