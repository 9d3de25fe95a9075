import { strictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { medianOfEach } from '../statistics';
import { times } from '../tenant/random';
import { stopwatch } from './step';

export const CLI = resolve('out/main/cli.js');

const RUNS = 15;

function secondsOf(...args: string[]): number {
  const elapsed = stopwatch();
  strictEqual(spawnSync(process.execPath, args).status, 0);
  return elapsed();
}

/** The median of several runs of each, taken in turn. */
export function startUp(): { bare: number; check: number } {
  const rounds = times(RUNS, () => ({
    bare: secondsOf('-e', '0'),
    check: secondsOf(CLI, 'check', '--dialect', 'group', '--rule', 'user.city -eq "Oslo"'),
  }));
  return medianOfEach(rounds);
}
