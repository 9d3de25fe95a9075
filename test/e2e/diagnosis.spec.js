import { errorPage } from '../support/error-page.js';
import { guid } from '../support/graph.js';
import { filesWith, policyOf, userOf } from '../support/policies.js';
import { expect, test } from './app.js';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const policy = policyOf('compliantDevice', {}, { displayName: 'Work devices only' });
const record = {
  id: guid(300),
  createdDateTime: '2026-01-10T09:00:00Z',
  userId: guid(1),
  clientAppUsed: 'Browser',
  status: { errorCode: 53000 },
  deviceDetail: { deviceId: '', operatingSystem: 'Windows10', browser: 'Firefox 133.0' },
  appliedConditionalAccessPolicies: [{ id: policy.id, displayName: policy.displayName, result: 'failure' }],
};

test('a pasted error leads to its cause and to a reply, and says more with the policies and the log', async ({
  app,
  page,
}) => {
  await page.getByRole('link', { name: 'paste a sign-in error' }).click();
  const box = page.getByRole('textbox', { name: 'Paste an error' });
  await box.fill('It does not work');
  await expect(page.getByRole('alert')).toContainText('holds no sign-in error');

  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    `Hello,\n${errorPage(53000)}\n<b>Thanks</b>`,
  );
  await box.press('ControlOrMeta+a');
  await box.press('ControlOrMeta+v');
  const headline = app.region('Diagnosis').getByRole('status');
  await expect(headline).toHaveText(/^Conditional Access caused this.*showed no device/);

  await app.drop(
    ...Object.entries(filesWith({ users: [userOf(1)], policies: [policy] })).map((file) =>
      app.scratch.write(...file),
    ),
  );
  await expect(page.getByText('without a problem')).toBeVisible();
  await app.go('Why');
  await expect(headline).toHaveText(/only "\s*Work devices only\s*" could have/);

  await app.drop(app.scratch.write('today.json', [record]));
  await app.button('Add them').click();
  await expect(headline).toHaveText(
    /^Conditional Access blocked it: "\s*Work devices only\s*" requires a compliant device/,
  );
  await expect(app.region('The device')).toContainText('Firefox needs');
  expect(app.scratch.json('snapshots').snapshots.map(({ counts }) => counts.signIns)).toEqual([0, 1]);

  await app.button('Copy the text for the user').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^Your sign-in was stopped .* sign in with Edge/);
});

test("the demo's failures are charted and grouped, each opens into its diagnosis, and the log is called invented", async ({
  app,
  page,
}) => {
  await app.openDemo();
  await app.go('Sign-ins');
  await expect(page.getByText("The demo's log is invented")).toBeVisible();
  await expect(page.getByRole('img', { name: /All failures, over time/ })).toBeVisible();
  await page.getByRole('radio', { name: 'Policy', exact: true }).check();
  await page.getByRole('button', { name: /Everyone: block legacy authentication/ }).click();
  await expect(app.region('What would fix it')).toContainText('Use a current app');

  await page.getByRole('radio', { name: 'Can I switch this on?' }).check();
  await expect(app.region('Would be blocked')).toContainText('No device shown');
  await expect(app.region('What must still work')).toContainText(/Breaks\s*An emergency account/);
});

test('a paste past the limit is refused without being sent', async ({ app: { page } }) => {
  await page.route('**/api/diagnose', (route) => route.abort());
  await page.getByRole('link', { name: 'paste a sign-in error' }).click();
  await page.getByRole('textbox', { name: 'Paste an error' }).evaluate((box) => {
    box.value = `${'x'.repeat(99)}\n`.repeat(20_001);
    box.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect(page.getByRole('alert')).toContainText('longer than 2 million characters');
});
