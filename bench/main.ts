/** See docs/performance.md. A missed goal is reported; only results that differ make the run fail. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { bySeconds, type Core, type InWindow, measureCore, measureWindow } from './measure';
import * as report from './report';
import { Run } from './run';
import { type SizeName, SIZES } from './tenant/sizes';

const { size, repeats } = new Command('npm run bench --')
  .addOption(
    new Option('--size <size>', 'small only checks results; million runs full first')
      .choices(Object.keys(SIZES))
      .default('full'),
  )
  .addOption(new Option('--repeats <count>', 'runs to take the best of').choices([...'12345']).default('3'))
  .parse()
  .opts<{ size: SizeName; repeats: string }>();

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
  print(...report.checks(core), ...report.coreLines(core, run.best('readAndParse', bySeconds).seconds));
  const inWindow = measureWindow(run);
  print(report.keystrokeLine(inWindow.keystrokes));
  print(report.analysisLine(run.best('analyses', ({ p95 }) => p95)));
  print(...report.tableLines(inWindow.tables), report.startUpLine(run.once('startUp')));
  print(report.jobLine(run.once('jobs')));
  print(...report.publicBaselineLines(run.once('publicBaselines')));
  return { ...core, ...inWindow };
}

function million(run: Run, smaller: Core & InWindow): void {
  const core = measureCore(run);
  print(...report.checks(core), ...report.scalingLines(core, smaller));
  const inWindow = measureWindow(run);
  print(...report.windowScalingLines(inWindow, smaller), ...report.tableLines(inWindow.tables));
  print(report.uploadLine(run.once('upload')));
}

if (size === 'small') {
  print(...report.checks(withRun(size, measureCore)));
} else {
  const core = withRun('full', full);
  if (size === 'million') withRun(size, (run) => million(run, core));
  print(report.machine());
}
