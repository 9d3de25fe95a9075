/** See docs/performance.md. A missed goal is reported; only results that differ make the run fail. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import {
  analysesAgainstImport,
  analysesAgainstSmaller,
  type ByAnalysis,
  type Core,
  type InWindow,
  measureCore,
  measureWindow,
} from './measure';
import * as report from './report';
import { Run } from './run';
import { type SizeName, SIZES } from './tenant/sizes';

const { size, repeats } = new Command('npm run bench --')
  .addOption(
    new Option('--size <size>', 'small only checks results; million runs full first')
      .choices(['small', 'full', 'million'])
      .default('full'),
  )
  .addOption(new Option('--repeats <count>', 'runs to take the median of').choices([...'135']).default('3'))
  .parse()
  .opts<{ size: SizeName; repeats: string }>();

const AT_THE_LIMITS = ['audit', 'lint', 'gaps', 'impact', 'diff'] as const;
const SHARE_OF_IMPORT: ByAnalysis = {
  audit: 0.25,
  lint: 0.25,
  gaps: 0.25,
  impact: 0.25,
  diff: 0.5,
  diffWithChanges: 0.5,
};

function print(...lines: string[]): void {
  for (const line of lines) console.log(line);
}

function withRun<T>(of: SizeName, use: (run: Run) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'rulebench-bench-'));
  try {
    return use(new Run(of, folder, of === 'small' ? 1 : Number(repeats)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function full(run: Run): Core & InWindow {
  const core = measureCore(run);
  print(...report.checks(core), ...report.coreLines(core, run.typical('readAndParse').seconds));
  const inWindow = measureWindow(run);
  print(report.keystrokeLine(inWindow.keystrokes));
  print(report.evaluatorLine(run.typical('evaluatorAlone')));
  print(...report.tableLines(inWindow.tables), report.startUpLine(run.once('startUp')));
  print(report.searchLine(inWindow.searches), report.comingBackLine(run.typical('comingBack')));
  const analyses = analysesAgainstImport(run, [
    ...AT_THE_LIMITS,
    'diffWithChanges',
    'exclusions',
    'document',
  ]);
  print(...report.analysisLines('Analyses, against the import:', analyses, SHARE_OF_IMPORT));
  print(report.oneSignInLine(run.once('oneSignIn')));
  print(...report.publicBaselineLines(run.once('publicBaselines')));
  return { ...core, ...inWindow };
}

function manyRanges(): void {
  const analyses = withRun('mostLocations', (most) =>
    withRun('someLocations', (some) => analysesAgainstSmaller(most, some, AT_THE_LIMITS)),
  );
  const { mostLocations: most, someLocations: some } = SIZES;
  const inStep = Object.fromEntries(AT_THE_LIMITS.map((name) => [name, most.offices / some.offices]));
  print(
    ...report.analysisLines(
      `${most.offices} locations of ${most.ranges} ranges, against ${some.offices}:`,
      analyses,
      inStep,
    ),
  );
}

function million(run: Run, smaller: Core & InWindow): void {
  const core = measureCore(run);
  print(...report.checks(core), ...report.scalingLines(core, smaller));
  const inWindow = measureWindow(run);
  print(...report.windowScalingLines(inWindow, smaller), ...report.tableLines(inWindow.tables));
  print(report.searchLine(inWindow.searches));
  print(report.uploadLine(run.once('upload')));
}

if (size === 'small') {
  withRun(size, (run) => {
    print(...report.checks(measureCore(run)));
    analysesAgainstImport(run, [...AT_THE_LIMITS, 'diffWithChanges']);
    print('Each analysis runs to its end.');
  });
} else {
  const core = withRun('full', full);
  manyRanges();
  if (size === 'million') withRun(size, (run) => million(run, core));
  print(report.machine());
}
