import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './app.js';

const REPORT_ONLY = 'enabledForReportingButNotEnforced';
const TENANT = '11111111-2222-4333-8444-555555555555';

const box = (page, group, name) =>
  page.getByRole('group', { name: group, exact: true }).getByRole('checkbox', { name, exact: true });
const view = (page, name) => page.getByRole('radio', { name, exact: true }).click();
const jsonBox = (page) => page.getByRole('textbox', { name: 'Graph JSON' });
const exported = async (app) => JSON.parse(readFileSync(await app.download('Export as Graph JSON'), 'utf8'));

async function newDraft(app) {
  await app.openDemo();
  await app.go('Why');
  await app.button('New draft').click();
}

test('a new policy with guests, a flow and session controls goes out as report-only', async ({
  app,
  page,
}) => {
  await newDraft(app);
  await box(page, 'Exclude guest or external users', 'Service provider users').check();
  await page.getByLabel('External organisations to exclude').selectOption('enumerated');
  await page.getByLabel('Tenant ids to exclude').fill(TENANT);
  await box(page, 'Authentication flows', 'Device code flow').check();
  await page.getByLabel('Sign-in frequency').selectOption('days');
  await page.getByLabel('Number of days').fill('7');
  await page.getByLabel('Persistent browser session').selectOption('never');
  await box(page, 'Other session controls', 'Disable resilience defaults').check();

  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await new AxeBuilder({ page }).include('[role="dialog"]').analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }

  // An edit in the JSON, which says report-only, leaves the draft on.
  await view(page, 'Graph JSON');
  await expect(jsonBox(page)).toHaveValue(new RegExp(REPORT_ONLY));
  await jsonBox(page).fill((await jsonBox(page).inputValue()).replace('New policy', 'Partners'));
  await view(page, 'Form');
  await expect(page.getByLabel('State')).toHaveValue('enabled');
  await expect(box(page, 'Authentication flows', 'Device code flow')).toBeChecked();
  await expect(box(page, 'Exclude guest or external users', 'Service provider users')).toBeChecked();
  await app.button('Use the draft').click();

  await expect(page.getByRole('group', { name: 'Draft' })).toContainText(
    'judged as on here, but goes out as report-only',
  );
  expect(await exported(app)).toMatchObject({
    displayName: 'Partners',
    state: REPORT_ONLY,
    conditions: {
      authenticationFlows: { transferMethods: 'deviceCodeFlow' },
      users: {
        excludeGuestsOrExternalUsers: {
          guestOrExternalUserTypes: 'serviceProvider',
          externalTenants: { membershipKind: 'enumerated', members: [TENANT] },
        },
      },
    },
    sessionControls: {
      signInFrequency: { isEnabled: true, type: 'days', value: 7, frequencyInterval: 'timeBased' },
      persistentBrowser: { isEnabled: true, mode: 'never' },
      disableResilienceDefaults: true,
    },
  });
});

test('an exclusion that is removed goes out as an empty list, and the policy stays on', async ({
  app,
  page,
}) => {
  await app.openDemo();
  await app.go('Why');
  await page
    .getByRole('group', { name: 'Everyone: require MFA' })
    .getByRole('button', { name: 'Edit a draft' })
    .click();
  await expect(app.button('Remove Emergency access')).toBeVisible();
  const removers = app
    .region('Users')
    .locator('.field', { hasText: 'Exclude groups' })
    .getByRole('button', { name: /^Remove/ });
  for (let left = await removers.count(); left > 0; left--) await removers.first().click();
  await app.button('Use the draft').click();
  expect(await exported(app)).toMatchObject({
    id: expect.any(String),
    state: 'enabled',
    conditions: { users: { excludeGroups: [] } },
  });
});

test('the form refuses what Graph would, until it is mended', async ({ app, page }) => {
  await newDraft(app);
  await app.pick('Authentication strength', 'Phishing-resistant');
  await app.button('Use the draft').click();
  await expect(app.region('Checks')).toContainText('cannot be used as it is');
  await expect(app.region('Checks')).toContainText('or an authentication strength, not both');
  await view(page, 'Block access');
  await expect(app.region('Checks')).toContainText('blocks everyone from everything');
  await view(page, 'Grant access');
  await box(page, 'Require', 'multifactor authentication').uncheck();
  await app.button('Use the draft').click();
  expect((await exported(app)).grantControls).toMatchObject({
    builtInControls: [],
    authenticationStrength: { id: '00000000-0000-0000-0000-000000000004' },
  });
});

test('Escape, the close button and Cancel ask before they drop changes', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  await newDraft(app);
  await view(page, 'Graph JSON');
  await expect(jsonBox(page)).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();

  await app.button('New draft').click();
  await page.getByLabel('Name', { exact: true }).fill('Typed');
  await page.keyboard.press('Escape');
  await expect(app.button('Keep editing')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.button('Use the draft')).toBeVisible();
  for (const way of ['Close', 'Cancel']) {
    await app.button(way).click();
    await app.button('Keep editing').click();
  }
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Typed');
  await app.button('Close').click();
  await app.button('Discard changes').click();
  await expect(dialog).toBeHidden();

  await app.button('New draft').click();
  await view(page, 'Graph JSON');
  await jsonBox(page).fill('{ "half');
  await view(page, 'Form');
  await expect(page.getByRole('radio', { name: 'Graph JSON' })).toBeChecked();
  await page.keyboard.press('Escape');
  await app.button('Keep editing').click();
  await expect(jsonBox(page)).toHaveValue('{ "half');
});

test('a workbook copies a policy spelled out, and stores it compact', async ({ app, page }) => {
  await app.go('Workbook');
  await app.button('New workbook').click();
  await app.button('Policies and sign-ins').click();
  await app.button('Add a draft policy').click();
  await view(page, 'Graph JSON');
  await jsonBox(page).fill((await jsonBox(page).inputValue()).replace('New policy', 'Mine'));
  await app.button('Use the draft').click();
  await page.getByText('Mine', { exact: true }).click();
  await expect(page.getByText('goes out as report-only')).toBeVisible();
  await app.button('Copy as Graph JSON').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toMatchObject({
    state: REPORT_ONLY,
    conditions: { users: { excludeGroups: [] }, locations: null },
  });
  const stored = readFileSync(await app.download('Save'), 'utf8');
  expect(stored).toContain('state: enabled\n');
  expect(stored).not.toContain('excludeGroups');
});

test('a named resource takes the place of "All resources"', async ({ app }) => {
  await newDraft(app);
  await app.pick('Include apps', 'Office 365');
  await app.button('Use the draft').click();
  expect((await exported(app)).conditions.applications.includeApplications).toEqual(['Office365']);
});

test('JSON past the limit for a draft is refused without being parsed', async ({ app, page }) => {
  await newDraft(app);
  await view(page, 'Graph JSON');
  await jsonBox(page).evaluate((field) => {
    field.value = `${'x'.repeat(99)}\n`.repeat(20_001);
    field.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await view(page, 'Form');
  await expect(page.getByText('the limit for a draft')).toBeVisible();
});
