import { guid } from '../support/graph.js';
import { filesWith, policyOf } from '../support/policies.js';
import { expect, test } from './app.js';

test('one switch turns every policy on, and an unknown leads to the input that settles it', async ({
  app,
  page,
}) => {
  const away = { locations: { includeLocations: ['All'], excludeLocations: ['AllTrusted'] } };
  const files = filesWith({
    policies: [policyOf('block', away, { state: 'enabledForReportingButNotEnforced' })],
    locations: [
      { id: guid(201), displayName: 'Office', isTrusted: true, ipRanges: [{ cidrAddress: '192.0.2.0/24' }] },
    ],
  });
  for (const [file, content] of Object.entries(files)) app.scratch.write(`in/${file}`, content);
  app.scratch.json('import', 'in');
  await page.reload();

  await app.go('Why');
  await expect(app.region('Outcome')).toContainText('Nothing is enforced');
  await app.button('See it with every policy on').click();
  await expect(page.getByLabel('As if every policy were on')).toBeChecked();
  await expect(app.region('Outcome')).toContainText('Unknown');

  await app.button('Fill in: Which named location is it from?').click();
  await expect(page.getByRole('button', { name: /^Named location/ })).toBeFocused();
  await app.pick('Named location', 'Outside');
  await expect(app.region('Outcome')).toContainText('Blocked');
  await app.pick('Named location', 'Office');
  await expect(app.region('Outcome')).toContainText('Granted');

  await app.go('Gaps');
  await expect(page.getByRole('list', { name: 'Gaps' })).toContainText('places outside trusted locations');
  await page.getByLabel('As if every policy were on').uncheck();
  await expect(page.getByText('Nothing is enforced')).toBeVisible();
});
