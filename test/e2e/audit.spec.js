import { expect, test } from './app.js';

test('a failing requirement shows its cause, and its fix is proved and tried', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Audit');
  await page.getByRole('button', { name: /Authentication transfer is blocked/ }).click();
  await expect(app.region('Requirement')).toContainText('covers only device code flow');
  await page.getByText('What would the fix change?').click();
  await expect(page.getByText('Proved anew with the draft')).toContainText('Exceptions');
  await page.getByRole('link', { name: 'Try the fix' }).click();
  await expect(app.region('With the drafts')).toContainText('Blocked');
});

test('emergency accounts are marked once, and count as intended everywhere', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Audit');
  await page.getByRole('button', { name: /An emergency account gets/ }).click();
  await app.button('Mark as emergency access…').click();
  await page.getByLabel('Reason').fill('Keys in the safe');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: /Legacy authentication is blocked/ })).toContainText(
    'As intended',
  );
  await app.go('Gaps');
  await expect(page.getByRole('listitem').filter({ hasText: 'Keys in the safe' })).toContainText('Intended');
});
