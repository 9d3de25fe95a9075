/** What an admin waits for in the app, apart from an analysis itself. */
import { deepStrictEqual, ok } from 'node:assert';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { median } from '../statistics';
import { GIVEN_NAMES } from '../tenant/values';
import { type Host, withHost } from './host';
import { dataFolder, type Setting, SNAPSHOT, stopwatch } from './step';

const PAUSE_MS = 250;

const resultsFolder = (setting: Setting): string => join(dataFolder(setting), 'results');

/** The window's first call. It then asks by id. */
async function snapshotOn(host: Host): Promise<{ snapshot: string }> {
  const { snapshots } = await host.call('listSnapshots', {});
  return { snapshot: snapshots.find(({ name }) => name === SNAPSHOT)!.id };
}

/** As the Overview runs them. */
function overviewOn(host: Host, args: { snapshot: string }): Promise<unknown[]> {
  const inTurn = async (...jobs: Parameters<Host['runJob']>[0][]): Promise<unknown[]> => {
    const results: unknown[] = [];
    for (const job of jobs) results.push(await host.runJob(job, args));
    return results;
  };
  return Promise.all([host.call('overview', args), inTurn('audit', 'gaps'), inTurn('lint', 'failures')]);
}

/** Milliseconds for each search for users by a first name, from the moment that the snapshot is first asked for until the Overview is whole. */
export function searchWhileBusy(
  setting: Setting,
): Promise<{ first: number; typical: number; slowest: number }> {
  rmSync(resultsFolder(setting), { recursive: true, force: true });
  return withHost(setting, async (host) => {
    const args = await snapshotOn(host);
    let isBusy = true;
    const overview = overviewOn(host, args).finally(() => (isBusy = false));
    const waits: number[] = [];
    while (isBusy) {
      const elapsed = stopwatch();
      const hits = await host.call('search', {
        ...args,
        kinds: ['users'],
        most: 6,
        query: GIVEN_NAMES[waits.length % GIVEN_NAMES.length]!,
      });
      waits.push(elapsed() * 1000);
      ok(hits.length > 0);
      await delay(PAUSE_MS);
    }
    await overview;
    return { first: waits[0]!, typical: median(waits), slowest: Math.max(...waits) };
  });
}

/** Seconds for the whole Overview: the first time, and after a restart. Every run writes its result, so those are counted. */
export async function comingBack(
  setting: Setting,
): Promise<{ first: number; again: number; runsAgain: number }> {
  const folder = resultsFolder(setting);
  rmSync(folder, { recursive: true, force: true });
  const visit = (): Promise<{ shown: unknown; seconds: number }> =>
    withHost(setting, async (host) => {
      const args = await snapshotOn(host);
      const elapsed = stopwatch();
      return { shown: await overviewOn(host, args), seconds: elapsed() };
    });
  const written = (): string[] =>
    readdirSync(folder).map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`);

  const first = await visit();
  const before = written();
  const again = await visit();
  deepStrictEqual(again.shown, first.shown);
  return {
    first: first.seconds,
    again: again.seconds,
    runsAgain: written().filter((one) => !before.includes(one)).length,
  };
}
