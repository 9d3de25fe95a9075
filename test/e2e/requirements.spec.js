import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { expect, test } from './app.js';

test('a requirement is written without a snapshot, proved on one, and saved for CI', async ({
  app,
  page,
}) => {
  const cases = page.getByRole('status', { name: 'Cases' });
  const result = page.getByRole('group', { name: 'Result' });
  await app.go('Workbook');
  await app.button('New workbook').click();
  await app.button('Requirement').click();
  await app.pick('In any of these groups', 'Money handlers');
  await page.getByLabel('These sign-ins').selectOption('signInFrequency');
  await page.getByLabel('Hours at most').fill('8');
  await page.keyboard.press('Tab');
  await expect(page.getByText('have a sign-in frequency of 8 hours or less.')).toBeVisible();
  await page.getByLabel('These sign-ins').selectOption('compliantDevice');
  await expect(cases).toHaveText('1 requirement not run');

  await app.go('Overview');
  await app.openDemo();
  await app.go('Workbook');
  await expect(cases).toHaveText('1 of 1 case failed');

  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/api/awaitJob', (route) => released.then(() => route.fallback()));
  await app.pick('Target resources', 'Ledger');
  await expect(cases).toHaveText('Proving…');
  await expect(
    page.getByText('Sign-ins by anyone in Money handlers to Ledger need a compliant device.'),
  ).toBeVisible();
  const below = await app.button('Note').boundingBox();
  release();
  // The demo's policy blocks devices where isCompliant is false, and an unregistered one has no such value.
  await expect(result).toContainText(/Fails.*unregistered device.*Cause:.*Ledger: block non-compliant/s);
  expect(await app.button('Note').boundingBox()).toEqual(below);
  expect(readFileSync(await app.download('Export HTML'), 'utf8')).toContain('It does not hold.');

  await page.getByLabel('Name', { exact: true }).fill('Ledger');
  const saved = readFileSync(await app.download('Save'), 'utf8');
  const { formatVersion, blocks } = parse(saved);
  expect(formatVersion).toBe(2);
  expect(blocks).toEqual([
    {
      type: 'requirement',
      name: 'Ledger',
      scope: { groups: ['Money handlers'], apps: ['Ledger'] },
      result: 'compliantDevice',
    },
  ]);
  expect(app.scratch.json('test', app.scratch.write('a.rulebook', saved), '--from', 'demo').failed).toBe(1);

  await result.getByRole('link', { name: 'See the sign-in' }).click();
  await expect(page.getByRole('heading', { name: 'Why', level: 1 })).toBeVisible();
});
