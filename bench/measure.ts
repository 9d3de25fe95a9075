import { deepStrictEqual, ok } from 'node:assert';
import type { ResultOf, Run } from './run';
import { medianOfEach } from './statistics';
import type { AnalysisName } from './steps/analysis';

/** What is measured at every size. */
export interface Core {
  files: ResultOf<'generate'>;
  imported: ResultOf<'importAndSave'>;
  opened: ResultOf<'openAndAnswer'>;
  groups: ResultOf<'allGroups'>;
  baselines: ResultOf<'baselines'>;
  signIns: ResultOf<'signIns'>;
}

export function measureCore(run: Run): Core {
  const files = run.once('generate');
  const imported = run.typical('importAndSave');
  const opened = run.typical('openAndAnswer');
  const groups = run.typical('allGroups');
  const baselines = run.once('baselines');
  for (const { name, digests } of baselines) {
    ok(
      digests.some(([, { count }]) => count > 0),
      `No rule that ${name} ran has a member.`,
    );
    for (const [position, digest] of digests)
      deepStrictEqual(
        groups.digests[position],
        digest,
        `Rule ${position} of the sample differs from ${name}.`,
      );
  }
  return {
    files,
    imported,
    opened,
    groups,
    baselines,
    signIns: run.typical('signIns'),
  };
}

export interface InWindow {
  keystrokes: ResultOf<'keystrokes'>;
  tables: ResultOf<'tables'>;
  searches: ResultOf<'searchWhileBusy'>;
}

export function measureWindow(run: Run): InWindow {
  return {
    keystrokes: run.typical('keystrokes'),
    tables: run.typical('tables'),
    searches: run.typical('searchWhileBusy'),
  };
}

export type ByAnalysis = Partial<Record<AnalysisName, number>>;

export interface Compared {
  seconds: ByAnalysis;
  /** Against the figure that was taken just before it, since the machine's speed drifts. */
  times: ByAnalysis;
}

function compared(run: Run, round: () => [name: AnalysisName, seconds: number, against: number][]): Compared {
  const rounds = run.rounds(round);
  const typical = (figure: (seconds: number, against: number) => number): ByAnalysis =>
    medianOfEach(
      rounds.map((all) =>
        Object.fromEntries(all.map(([name, seconds, against]) => [name, figure(seconds, against)])),
      ),
    );
  return { seconds: typical((seconds) => seconds), times: typical((seconds, against) => seconds / against) };
}

const secondsOf = (run: Run, name: AnalysisName): number => run.once('analysis', name).seconds;

function importAll(run: Run): number {
  const { seconds } = run.once('importAndSave');
  run.once('saveOthers');
  return seconds;
}

export function analysesAgainstImport(run: Run, names: readonly AnalysisName[]): Compared {
  return compared(run, () => {
    const imported = importAll(run);
    return names.map((name) => [name, secondsOf(run, name), imported]);
  });
}

export function analysesAgainstSmaller(run: Run, smaller: Run, names: readonly AnalysisName[]): Compared {
  for (const one of [run, smaller]) {
    one.once('generate');
    importAll(one);
  }
  return compared(run, () => names.map((name) => [name, secondsOf(run, name), secondsOf(smaller, name)]));
}
