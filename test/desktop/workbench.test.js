/** The workbench in its utility process, on the double of Electron. */
import { once } from 'node:events';
import { expect } from 'vitest';
import { test } from '../support/desktop-test';
import { filesWith } from '../support/policies';
import { slowTenant } from '../support/slow-tenant';

const STOPPED = expect.stringContaining('stopped, and was started again');

test('a job that runs out of memory fails alone, and the next call finds a new workbench', async ({
  start,
  scratch,
}) => {
  for (const [file, content] of Object.entries(filesWith(slowTenant('!'))))
    scratch.write(`slow/${file}`, content);
  scratch.json('import', 'slow');
  const { call, page, system } = await start();
  const id = await call('startJob', { job: 'gaps', args: { snapshot: 'slow' } });

  const waiting = page.rulebench.call('awaitJob', { id });
  system.utilityProcesses[0].runOutOfMemory();
  expect(await waiting).toEqual({
    ok: false,
    expected: true,
    message: expect.stringContaining('interrupted'),
    notice: STOPPED,
  });
  expect(system.exitCode).toBeUndefined();

  await expect(call('awaitJob', { id })).rejects.toThrow('interrupted');
  expect((await call('listSnapshots', {})).snapshots).toMatchObject([{ name: 'slow' }]);
  expect(system.utilityProcesses).toHaveLength(2);
});

test('a stop between calls is told once, with the next reply', async ({ start }) => {
  const { call, page, system } = await start();
  await call('listSnapshots', {});
  const [first] = system.utilityProcesses;
  first.runOutOfMemory();
  await once(first, 'exit');
  expect(await page.rulebench.call('listSnapshots', {})).toMatchObject({ ok: true, notice: STOPPED });
  expect(await page.rulebench.call('listSnapshots', {})).not.toHaveProperty('notice');
});

test('quitting ends the workbench, even one that has not yet started', async ({ start }) => {
  const desktop = await start();
  const [workbench] = desktop.system.utilityProcesses;
  const exited = once(workbench, 'exit');
  await desktop.close();
  await exited;
  expect(desktop.system.utilityProcesses).toEqual([workbench]);
});
