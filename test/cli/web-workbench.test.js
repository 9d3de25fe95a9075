/** The web host's workbench, which is a process of its own. */
import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { isRunning } from '../../electron/store/processes';
import { isAlive, workbenchOf } from '../support/processes';
import { test } from '../support/scratch-test';

test('the workbench does not outlive a host that is killed', async ({ scratch }) => {
  const host = await scratch.serve();
  await host.call('listSnapshots', {});
  const workbench = workbenchOf(host);
  expect(isAlive(workbench)).toBe(true);
  process.kill(host.pid, 'SIGKILL');
  await expect.poll(() => isAlive(workbench), { timeout: 30_000 }).toBe(false);
});

test('a thread that has done a job does the next on the snapshots as they now are', async ({
  scratch,
  onTestFinished,
}) => {
  const host = await scratch.serve();
  onTestFinished(host.stop);
  const { id } = await host.call('openDemo', {});
  const { requirements } = await host.runJob('audit', { snapshot: id });
  expect(requirements.map(({ verdict }) => verdict)).toEqual(
    scratch.json('audit', '--from', id).requirements.map(({ verdict }) => verdict),
  );
  scratch.json('snapshots', '--delete', id);
  await expect(host.runJob('gaps', { snapshot: id })).rejects.toThrow('no longer exists');
  await expect(host.runJob('audit', { snapshot: id })).rejects.toThrow('no longer exists');
});

test("a host's unsaved work stays its own when its workbench is replaced", async ({
  scratch,
  onTestFinished,
}) => {
  const [own, other] = [await scratch.serve(), await scratch.serve()];
  for (const { stop } of [own, other]) onTestFinished(stop);
  const workbook = { formatVersion: 1, title: 'Mine', now: '2026-06-15T12:00:00Z', blocks: [] };
  await own.call('keepUnsaved', { slot: randomUUID(), unsaved: { workbook } });
  const workbench = workbenchOf(own);
  process.kill(workbench, 'SIGKILL');
  await expect.poll(() => isRunning(workbench), { timeout: 30_000 }).toBe(false);
  expect((await other.call('unsavedWorkbooks', {})).slots).toEqual([]);
  await own.stop();
  expect((await other.call('unsavedWorkbooks', {})).slots).toMatchObject([{ title: 'Mine' }]);
});
