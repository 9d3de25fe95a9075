/** The workbench's process ends under the window, as it does when it runs out of memory. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { filesWith } from '../support/policies.js';
import { workbenchOf } from '../support/processes.js';
import { slowTenant } from '../support/slow-tenant.js';
import { expect, test } from './app.js';

const STOPPED = /stopped, and was started again/;

test('the window outlives a workbench that is killed during a job', async ({ app, page }) => {
  for (const [file, content] of Object.entries(filesWith(slowTenant('!'))))
    app.scratch.write(`slow/${file}`, content);
  app.scratch.json('import', 'slow');
  await page.reload();
  await app.go('Workbook');
  await app.button('New workbook').click();
  await page.getByLabel('Title').fill('Not yet saved');
  await expect.poll(() => app.unsavedTitles()).toEqual(['Not yet saved']);
  await app.go('Gaps');
  const working = page.getByRole('status').filter({ hasText: 'Looking for gaps' });
  await expect(working).toBeVisible();

  const killed = workbenchOf(app.host);
  process.kill(killed, 'SIGKILL');
  await expect(page.getByText(STOPPED)).toBeVisible();
  await expect(page.getByRole('alert').filter({ hasText: 'interrupted before it finished' })).toBeVisible();

  await app.button('Try again').click();
  await expect(working).toBeVisible();
  expect(workbenchOf(app.host)).not.toBe(killed);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('u7@corp');
  await expect(page.getByRole('option', { name: /User 7/ })).toBeVisible();
  await page.keyboard.press('Escape');
  await app.go('Workbook');
  await expect(page.getByLabel('Title')).toHaveValue('Not yet saved');
});

test('an import that is killed says so, leaves nothing behind, and can be made again', async ({
  app,
  page,
}) => {
  const path = app.scratch.write('users.json', [{ id: '1', userPrincipalName: 'a@corp.example' }]);
  await page.route(
    '**/api/startJob',
    async (route) => {
      process.kill(workbenchOf(app.host), 'SIGKILL');
      await route.continue();
    },
    { times: 1 },
  );
  await app.choose('Import files', path);
  await expect(page.getByText(STOPPED)).toBeVisible();
  await expect(page.getByText(/interrupted before it finished|Choose the files again/)).toBeVisible();
  expect((await app.host.call('listSnapshots', {})).snapshots).toEqual([]);
  expect(readdirSync(join(app.scratch.dataDir, 'staging'))).toEqual([]);

  await page.keyboard.press('Escape');
  await app.choose('Import files', path);
  await expect(page.getByRole('link', { name: /1 User/ }).first()).toBeVisible();
});

test('an edit that the workbench was keeping as it ended is kept by the next', async ({ app, page }) => {
  await app.go('Workbook');
  await app.button('New workbook').click();
  await page.getByLabel('Title').fill('First');
  await expect.poll(() => app.unsavedTitles()).toEqual(['First']);
  // A kill cannot be timed to fall within this short call, so the reply is the one that the host then gives.
  const json = { ok: false, expected: true, message: 'Interrupted.', notice: 'It stopped.' };
  await page.route('**/api/keepUnsaved', (route) => route.fulfill({ json }), { times: 1 });
  await page.getByLabel('Title').fill('Second');
  await expect(page.getByText('It stopped.')).toBeVisible();
  await expect.poll(() => app.unsavedTitles()).toEqual(['Second']);
});
