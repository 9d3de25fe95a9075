import { readFileSync } from 'node:fs';
import { guid } from '../support/graph.js';
import { EXCHANGE, filesWith, userOf } from '../support/policies.js';
import { slowTenant } from '../support/slow-tenant.js';
import { expect, test } from './app.js';

function save(app, name, parts) {
  for (const [file, content] of Object.entries(filesWith(parts)))
    app.scratch.write(`${name}/${file}`, content);
  app.scratch.json('import', name);
}

const SIGN_IN = {
  id: guid(7000),
  createdDateTime: '2026-01-01T00:00:00Z',
  userId: guid(1),
  resourceId: EXCHANGE,
  appliedConditionalAccessPolicies: [{ id: guid(7001), displayName: 'Old', result: 'success' }],
};

test('long work shows its progress, leaves the window usable, and can be cancelled', async ({
  app,
  page,
}) => {
  // The users differ, since a group is not compared where nothing that its rule reads has changed.
  save(app, 'older', { ...slowTenant('!'), signIns: [SIGN_IN] });
  save(app, 'newer', { ...slowTenant('?'), signIns: [SIGN_IN] });
  await page.reload();

  for (const [screen, label] of [
    ['Gaps', 'Looking for gaps'],
    ['Changes', 'Comparing memberships'],
    ['Sign-ins', 'Replaying'],
    ['Findings', 'Looking for findings'],
  ]) {
    await app.go(screen);
    if (screen === 'Sign-ins') await page.getByRole('radio', { name: 'Agreement' }).check();
    await expect(page.getByRole('status').filter({ hasText: label })).toBeVisible();
    await page.keyboard.press('Control+k');
    await page.keyboard.type('u7@corp');
    await expect(page.getByRole('option', { name: /User 7/ })).toBeVisible();
    await page.keyboard.press('Escape');

    // The reply comes once the job's thread has ended.
    const ended = page.waitForResponse('**/api/cancelJob');
    await app.button('Cancel').click();
    await expect(app.button('Start again')).toBeFocused();
    expect(await (await ended).json()).toEqual({ ok: true, value: null });
  }

  await app.button('Start again').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  const ended = page.waitForResponse('**/api/cancelJob');
  await app.go('Overview');
  expect(await (await ended).json()).toEqual({ ok: true, value: null });
});

test('a long table is never blank, selects its last row, and is exported whole', async ({ app, page }) => {
  const total = 25_000;
  save(app, 'many', {
    users: Array.from({ length: total }, (_, i) => userOf(1 + i, { accountEnabled: true })),
  });
  await page.reload();
  await app.go('Browse');
  await app.button('Display name').click();
  await app.button('Display name').click();
  await expect(page.getByRole('gridcell').first()).toHaveText('User 25000');

  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/api/rows', (route) => held.then(() => route.continue()));
  await page.getByRole('grid').evaluate((grid) => (grid.scrollTop = 10_000 * 30));
  await expect(page.getByRole('grid')).toHaveAttribute('aria-busy', 'true');
  await expect(page.getByRole('row').nth(15)).toBeInViewport();
  release();
  await expect(page.getByRole('gridcell', { name: 'User 15000' })).toBeInViewport();

  const lines = readFileSync(await app.download('CSV'), 'utf8')
    .trim()
    .split('\r\n');
  expect(lines.slice(1).map((line) => line.split(',')[0])).toEqual(
    Array.from({ length: total }, (_, i) => `"User ${total - i}"`),
  );

  await app.go('Rule editor');
  await page.getByRole('grid').press('End');
  await expect(page.getByRole('row', { selected: true })).toContainText('User 25000');
});

test('a newer keystroke supersedes an older one', async ({ app, page }) => {
  save(app, 'two', { users: [userOf(1, { city: 'Oslo' }), userOf(2, { city: 'Odda' })] });
  await page.reload();
  await app.go('Rule editor');
  await app.rule().fill('user.city -startsWith "x"');
  await expect(page.getByText('0 of 2 users match.')).toBeVisible();

  const asked = [];
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/api/analyse', (route) => {
    asked.push(route.request().postDataJSON().text);
    return held.then(() => route.continue());
  });
  const texts = ['O', 'Os', 'Osl', 'Oslo'].map((start) => `user.city -startsWith "${start}"`);
  for (const text of texts) await app.rule().fill(text);
  release();
  await expect(page.getByText('1 of 2 users matches.')).toBeVisible();
  expect(asked).toEqual([texts[0], texts[3]]);
});
