import { filesWith, groupOf, userOf } from '../support/policies.js';
import { expect, test } from './app.js';

test('a finding opens its sign-in, and stays dismissed after a restart', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Findings');
  // The policy has two findings, of which the lockout ranks higher.
  await app.button('Trial: compliant devices everywhere').first().click();
  await page.getByRole('link', { name: 'See the sign-in' }).click();
  await expect(app.region('With the drafts')).toContainText('Blocked');
  await page.getByText('What would the drafts change for everyone?').click();
  await expect(page.getByText(/logged sign-ins would go from challenged to blocked/)).toBeVisible();

  await page.goBack();
  await app.button('Dismiss…').click();
  await page.getByLabel('Reason').fill('Only a trial');
  await page.keyboard.press('Enter');
  await expect(app.button('Trial: compliant devices everywhere')).toHaveCount(1);
  await app.restart();
  await app.go('Findings');
  await page.getByText('Dismissed 1').click();
  await expect(app.region('Finding')).toContainText('Only a trial');
});

test('a finding shows examples, and the list says what was not checked', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Findings');
  await app.button('Ledger: block non-compliant devices').click();
  await expect(app.region('Finding')).toContainText('Block, and exclude: device.isCompliant -eq True');
  await page.getByText('Some checks need more of the tenant').click();
  await expect(page.getByText('no members to compare')).toBeVisible();
});

test('a cell of the heat map opens in Why, and an exclusion can be marked as intended', async ({
  app,
  page,
}) => {
  await app.openDemo();
  await app.go('Gaps');
  const gap = page.getByRole('listitem').filter({ hasText: 'Members in Emergency access' });
  await gap.getByRole('button', { name: 'Mark as intended…' }).click();
  await page.getByLabel('Reason').fill('Keys in the safe');
  await page.keyboard.press('Enter');
  await expect(gap).toContainText('Keys in the safe');
  await page
    .getByRole('link', { name: /Travelling abroad, Exchange: Sometimes/ })
    .first()
    .click();
  await expect(app.region('Outcome')).toContainText('Granted');
});

test('the editor proves, compares, translates and shows the impact', async ({ app, page }) => {
  await app.openDemo();
  await app.go('Rule editor');
  await app.pick("Open a group's rule", 'Offices');
  await app.button('Use this').click();
  await expect(app.rule()).toContainText('user.city -in ["Oslo", "Utrecht", "Lyon", "Bergen"]');
  await page.getByText('Compare with another rule').click();
  await app.rule('Second rule').fill('user.city -eq "Oslo"');
  await expect(page.getByText('The first rule selects more')).toBeVisible();
  await app.rule().fill('user.city -eq "Oslo"');
  await page.getByText('What would saving it change?').click();
  await expect(app.region('Groups')).toContainText(/Offices\s*\d+ users out/);
  await app.rule().fill('device.deviceOwnership -eq "Company"');
  await page.getByText('Translate to an Intune filter').click();
  await expect(page.getByText('device.deviceOwnership -eq "Corporate"')).toBeVisible();
});

test('two snapshots are compared', async ({ app, page }) => {
  for (const city of ['Lyon', 'Oslo']) {
    for (const [name, content] of Object.entries(
      filesWith({ users: [userOf(1, { city })], groups: [groupOf(2, 'user.city -eq "Oslo"')] }),
    ))
      app.scratch.write(`${city}/${name}`, content);
    app.scratch.json('import', city);
  }
  await page.reload();
  await app.go('Changes');
  await expect(app.region('Objects')).toContainText('city was "Lyon", and is now "Oslo".');
  await expect(app.region('Groups')).toContainText('1 user in.');
});
