import { join } from 'node:path';
import { Session } from '../../electron/workbench/session';
import { NOW, type Size } from '../tenant/sizes';

/** What every step is told. Each runs in a process of its own, so that it starts cold and its memory is its own. */
export interface Setting {
  folder: string;
  size: Size;
  /** For a step that can do one of several things: which. */
  variant?: string;
}

export const SNAPSHOT = 'Benchmark';
export const COPY = 'Copy';
/** The same tenant after a week's changes. */
export const LATER = 'Later';

export const exportFolder = ({ folder }: Setting): string => join(folder, 'export');
export const dataFolder = ({ folder }: Setting): string => join(folder, 'data');

export function sessionOf(setting: Setting): Session {
  return new Session({ dataDir: dataFolder(setting), now: NOW });
}

/** Starts a clock, and returns how to read it in seconds. */
export function stopwatch(): () => number {
  const start = performance.now();
  return () => (performance.now() - start) / 1000;
}

export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Evenly spaced indices below `total`. */
export function sampleOf(total: number, wanted: number): number[] {
  const count = Math.min(total, wanted);
  return Array.from({ length: count }, (_, i) => Math.floor((i * total) / count));
}
