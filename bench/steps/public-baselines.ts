/** Whole commands on real policy sets, with start-up and the reading of the files. */
import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../statistics';
import { CLI } from './command-line';
import { type Setting, stopwatch } from './step';

const BASELINES = [
  'j0eyv+ConditionalAccessBaseline',
  'Cloudshield-io+Conditional-Access-Framework',
  'AlexFilipin+ConditionalAccess',
];
const ANALYSES = ['audit', 'audit --json', 'gaps', 'lint'];
const RUNS = 15;

interface Timed {
  baseline: string;
  imported: number;
  analyses: {
    command: string;
    /** Against the import of the same round, since the machine's speed drifts. */ times: number;
  }[];
}

function secondsOf({ folder }: Setting, args: readonly string[]): number {
  const dataDir = mkdtempSync(join(folder, 'data-'));
  const elapsed = stopwatch();
  const { status } = spawnSync(process.execPath, [CLI, ...args, '--data-dir', dataDir], {
    maxBuffer: Infinity,
  });
  // An analysis exits with 1 where it finds something.
  ok(status === 0 || status === 1);
  return elapsed();
}

function timed(setting: Setting, samples: string, baseline: string): Timed {
  const path = join(samples, baseline);
  const commands = [
    ['import', path],
    ...ANALYSES.map((one) => [...one.split(' '), '--all-on', '--from', path]),
  ];
  const rounds = Array.from({ length: RUNS }, () => commands.map((args) => secondsOf(setting, args)));
  const medianOf = (figure: (round: number[]) => number): number => median(rounds.map(figure));
  return {
    baseline,
    imported: medianOf(([imported = NaN]) => imported),
    analyses: ANALYSES.map((command, i) => ({
      command,
      times: medianOf(([imported = NaN, ...others]) => (others[i] ?? NaN) / imported),
    })),
  };
}

/** The median of several runs of each, taken in turn. Nothing without the samples. */
export function publicBaselines(setting: Setting): Timed[] {
  const samples = process.env['RULEBENCH_SAMPLES'];
  if (!samples) return [];
  const present = BASELINES.filter((baseline) => existsSync(join(samples, baseline)));
  return present.map((baseline) => timed(setting, samples, baseline));
}
