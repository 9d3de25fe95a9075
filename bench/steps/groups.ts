import { ok } from 'node:assert';
import { runRule } from '../../electron/workbench/results/rule-runs';
import { peakMegabytes, sampleOf, sessionOf, type Setting, SNAPSHOT, stopwatch } from './step';

/** The members of a group, as a count and a hash of their rows. */
export class Digest {
  count = 0;
  hash = 0;

  add(row: number): void {
    this.count++;
    this.hash = (Math.imul(this.hash, 0x01000193) + row + 1) | 0;
  }
}

/** The rules that the baselines run, and that are checked against them. */
export function sampledRules({ size }: Setting): number[] {
  return sampleOf(size.dynamicGroups, size.users < 10_000 ? size.dynamicGroups : 30_000_000 / size.users);
}

interface Computed {
  seconds: number;
  megabytes: number;
  filterSeconds: number;
  digests: Digest[];
}

/** Parses and evaluates every dynamic group of a snapshot that has just been opened, and so has no index yet. */
export async function allGroups(setting: Setting): Promise<Computed> {
  const tenant = await sessionOf(setting).tenant(SNAPSHOT);
  const elapsed = stopwatch();
  const results = tenant.groups.dynamicRows().map((row) => tenant.selectedByRule(row)!);
  const seconds = elapsed();
  const megabytes = peakMegabytes();
  ok(
    results.every(({ unknown }) => unknown.isEmpty()),
    'The export is complete, so no answer may be unknown.',
  );

  const sources = tenant.snapshot.filters.map(({ rule, platform }) => ({
    dialect: 'intune' as const,
    text: rule!,
    platform,
  }));
  const filtering = stopwatch();
  for (const source of sources) runRule(tenant, source);
  const filterSeconds = filtering();

  const digests = sampledRules(setting).map((index) => {
    const digest = new Digest();
    for (const row of results[index]!.yes.rows()) digest.add(row);
    return digest;
  });
  return { seconds, megabytes, filterSeconds, digests };
}
