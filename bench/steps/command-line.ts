import { strictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { stopwatch } from './step';

export const CLI = resolve('out/main/cli.js');

const RUNS = 15;

function secondsOf(...args: string[]): number {
  const elapsed = stopwatch();
  strictEqual(spawnSync(process.execPath, args).status, 0);
  return elapsed();
}

/** The best of several runs of each, taken in turn. */
export function startUp(): { bare: number; check: number } {
  const best = { bare: Infinity, check: Infinity };
  for (let run = 0; run < RUNS; run++) {
    best.bare = Math.min(best.bare, secondsOf('-e', '0'));
    best.check = Math.min(
      best.check,
      secondsOf(CLI, 'check', '--dialect', 'group', '--rule', 'user.city -eq "Oslo"'),
    );
  }
  return best;
}
