import { needSamples, sample } from '../support/samples.js';
import { expect, test } from './app.js';

test('a stored device filter opens in the matrix, and a rule runs over the users', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Matrix');
  await app.pick("Open a policy's filter", 'Ledger');
  await expect(app.button('Unregistered, all null, include: Does not apply')).toBeVisible();
  await app.pick("Open a policy's filter", 'SAW only');
  await app.button('Registered, unmanaged, meet the rule, exclude: Applies').click();
  await expect(app.region('Reason')).toContainText('reads extension attributes only');
  await expect(app.region('Reason').getByRole('gridcell', { name: 'SAW-02' })).toBeVisible();

  await app.go('Rule editor');
  await app.rule().fill('user.userType -eq "Guest" -or user.displayName -startsWith "Emergency"');
  await expect(page.getByText('16 of 279 users match.')).toBeVisible();
  await expect
    .poll(() =>
      page.locator('.clause-count').evaluateAll((counts) => counts.map((count) => count.dataset.count)),
    )
    .toEqual(['14', '2']);
  await page.getByRole('gridcell', { name: 'Emergency access 1' }).click();
  await expect(app.region('Result for one object')).toContainText('userType is "Member"');
});

test('completion, hover help, a one-click fix and formatting', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Rule editor');
  await app.rule().fill('');
  for (const [typed, option] of [
    ['user.depa', /^user.department/],
    ['', /^-eq/],
    ['"Fin', /^"Finance"/],
  ]) {
    await page.keyboard.type(typed);
    // The last list stays in view, disabled, until the new one arrives.
    await page
      .locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)')
      .getByRole('option', { name: option })
      .click();
  }
  await expect(app.rule()).toHaveText('user.department -eq "Finance"');
  await page.locator('.token-property').hover();
  await expect(page.getByText('department: text')).toBeVisible();

  await app.rule().fill('device.DEVICEOWNERSHIP eq "Corporate" or device.isrooted eq true');
  await app.button('Change to "Company"').click();
  await app.button('Format').click();
  await expect(app.rule()).toHaveText(
    '(device.deviceOwnership -eq "Company") -or (device.isRooted -eq true)',
  );
});

test('the builder and the text follow each other, past five clauses and in nested groups', async ({
  app,
  page,
}) => {
  await app.go('Rule editor');
  const builder = app.region('Builder');
  const text = [...'ABCDEF'].map((city) => `(user.city -eq "${city}")`).join(' -or ');
  await app.rule().fill(text);
  await expect(builder.getByLabel('Value')).toHaveCount(6);
  await builder.getByRole('button', { name: 'Group', exact: true }).click();
  await builder.getByRole('button', { name: 'Clause', exact: true }).last().click();
  await builder.getByLabel('Value').nth(6).pressSequentially("O'Neil");
  await builder.getByLabel('Operator').last().selectOption('is not empty');
  await expect(app.rule()).toContainText('((user.city -eq "O\'\'Neil") -and (user.city -ne null))');

  await app.region('Result for one object').getByLabel('city').fill('f');
  await expect(page.getByRole('heading', { name: 'This user matches' })).toBeVisible();
});

test('an app filter runs on an object that is typed in', async ({ app, page }) => {
  await app.go('Rule editor');
  await page.getByRole('radio', { name: 'Intune filter' }).check();
  await app.rule().fill('(app.operatingSystemVersion -gt 14.2)');
  await expect(page.getByText('No export has app properties.')).toBeVisible();
  await app.region('Result for one object').getByLabel('operatingSystemVersion').fill('14.10');
  await expect(page.getByRole('heading', { name: 'This app matches' })).toBeVisible();
});

test('the public samples import from their folders', async ({ app, page }) => {
  needSamples(test.skip, 'j0eyv+ConditionalAccessBaseline', 'JupiterOne+graph-azure');
  await app.choose('Choose a folder', sample('j0eyv+ConditionalAccessBaseline'));
  await expect(page.getByRole('link', { name: '36 Access policies' })).toBeVisible();
  await app.go('Matrix');
  await app.pick("Open a policy's filter", 'isCompliant');
  await expect(app.button('Unregistered, all null, exclude: Applies')).toBeVisible();

  await app.choose('Import a folder', sample('JupiterOne+graph-azure'));
  await expect(page.getByRole('link', { name: '38 Users' })).toBeVisible();
  await app.go('Rule editor');
  await app.rule().fill('user.objectId -ne null');
  await expect(page.getByText('38 of 38 users match.')).toBeVisible();
});
