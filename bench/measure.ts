import { deepStrictEqual, ok } from 'node:assert';
import type { ResultOf, Run } from './run';

/** What is measured at every size. */
export interface Core {
  files: ResultOf<'generate'>;
  imported: ResultOf<'importAndSave'>;
  opened: ResultOf<'openAndAnswer'>;
  groups: ResultOf<'allGroups'>;
  baselines: ResultOf<'baselines'>;
  signIns: ResultOf<'signIns'>;
}

export const bySeconds = ({ seconds }: { seconds: number }): number => seconds;

export function measureCore(run: Run): Core {
  const files = run.once('generate');
  const imported = run.best('importAndSave', bySeconds);
  const opened = run.best('openAndAnswer', bySeconds);
  const groups = run.best('allGroups', bySeconds);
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
    signIns: run.best('signIns', ({ verdicts }) => -verdicts),
  };
}

export interface InWindow {
  keystrokes: ResultOf<'keystrokes'>;
  tables: ResultOf<'tables'>;
}

export function measureWindow(run: Run): InWindow {
  return {
    keystrokes: run.best('keystrokes', ({ p95 }) => p95),
    tables: run.best('tables', ({ firstSort }) => firstSort),
  };
}
