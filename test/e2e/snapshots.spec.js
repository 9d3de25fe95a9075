import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from './app.js';

test('drop, answer, report, browse and restart', async ({ app, page }) => {
  const { scratch } = app;
  const users = Array.from(
    { length: 5000 },
    (_, i) => `u${i},User ${i},u${i}@corp.example,${i % 2 ? 'Sales' : 'HR'}`,
  );
  scratch.write('export/users.csv', ['id,displayName,userPrincipalName,Abteilung', ...users].join('\n'));
  scratch.write('export/deep/broken.json', '{\n"value": [oops]}');
  scratch.write('export/list.csv', 'id,userPrincipalName,objectType\nu7,u7@corp.example,user\n');
  const zip = scratch.write(
    'groups.zip',
    zipSync({ 'g.json': Buffer.from('[{"id":"g","displayName":"<b>Pilots</b>","groupTypes":[]}]') }),
  );
  await app.drop(scratch.path('export'), zip);

  await page.getByLabel('Read Abteilung as').selectOption('department');
  await page.getByLabel('Which group has this 1 member?').fill('<b>Pilots</b>');
  await app.button('Import').click();
  await expect(page.getByRole('table', { name: 'Problems' })).toContainText(
    'export/deep/broken.json Line 2: It is not valid JSON',
    { useInnerText: true },
  );
  await expect(page.getByRole('rowheader', { name: 'All devices' })).toBeVisible();

  await page.getByRole('link', { name: '5,000 Users' }).click();
  await app.button('Display name').click();
  await page.getByRole('grid').press('End');
  await expect(page.getByRole('gridcell', { name: 'User 4999' })).toBeVisible();
  expect(await page.getByRole('row').count()).toBeLessThan(150);
  await app.button('Rule').click();
  await app.rule('Rule to filter by').fill('user.department -eq "Sales"');
  await expect(page.getByText('2,500 rows')).toBeVisible();
  await page.getByLabel('Search the table').fill('u77@');
  await app.button('Columns').click();
  await page.getByRole('checkbox', { name: 'Job title' }).uncheck();
  await page.keyboard.press('Escape');
  expect(readFileSync(await app.download('CSV'), 'utf8')).toBe(
    '\ufeff"displayName","userPrincipalName","userType","department"\r\n"User 77","u77@corp.example","","Sales"\r\n',
  );

  await app.go('Overview');
  await app.button('Rename').click();
  await page.getByLabel('Name', { exact: true }).fill('March');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'March' })).toBeVisible();

  await app.restart();
  await expect(page.getByRole('heading', { name: 'March' })).toBeVisible();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('u7@corp');
  await page.keyboard.press('Enter');
  await page.getByRole('radio', { name: 'Groups and links' }).check();
  await expect(app.region('Groups')).toContainText('User 7 > <b>Pilots</b>');
  await expect(app.region('Attributes')).toContainText('export/users.csv');
  await app.region('Groups').getByRole('link', { name: '<b>Pilots</b>' }).click();
  await expect(page.getByText('An assigned group.')).toBeVisible();
  await app.button('Back').click();
  await expect(page.getByRole('heading', { name: 'User 7' })).toBeVisible();

  await app.go('Overview');
  await app.button('Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(app.button('Open the demo tenant')).toBeVisible();
});

test('an import that reads nothing says why, and saves nothing', async ({ app, page }) => {
  await app.choose('Choose files', app.scratch.write('cut.json', '{"value": ['));
  await expect(page.getByRole('alert')).toContainText('cut.json: Line 1: It is not valid JSON');
  await app.button('Done').click();
  expect(app.scratch.json('snapshots').snapshots).toEqual([]);
});

test('files past a limit are refused before they are sent', async ({ app, page }) => {
  test.skip(process.platform === 'win32', 'Files of gigabytes would really fill the disk.');
  let sent = 0;
  page.on('request', (request) => {
    if (request.url().endsWith('/sendParts')) sent++;
  });
  const refusalOf = async (paths, text) => {
    await app.choose('Import files', paths);
    await expect(page.getByRole('alert')).toContainText(text);
    await app.button('Done').click();
  };

  const pages = ['a', 'b', 'c'].map((name) => app.scratch.writeLarge(`${name}.json`, '[', 1500));
  await refusalOf(pages, 'An import takes at most 4,096 MB, and these files have 4,500 MB.');
  expect(sent).toBe(0);

  // Of the table, the first part is enough. Of the other, its name.
  const table = app.scratch.writeLarge('users.csv', 'id,userPrincipalName\n', 600);
  await refusalOf(
    [table, app.scratch.writeLarge('huge.json', '[', 5000)],
    /one file is 2,047 MB[^]*Past 500 MB/,
  );
  expect(sent).toBe(2);
});
