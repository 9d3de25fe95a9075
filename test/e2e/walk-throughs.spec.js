/**
 * Follows docs/walk-throughs.md step by step. To retake the manual's pictures:
 * RULEBENCH_WRITE_PICTURES=1 npx playwright test walk-throughs
 */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findBrowser } from '../support/browser.js';
import { expect, test } from './app.js';

const manual = readFileSync('docs/walk-throughs.md', 'utf8').replace(/\s+/g, ' ');

/** Words on the screen that the page quotes, so that neither can change without the other. */
function quoted(words) {
  expect(manual, 'docs/walk-throughs.md').toContain(words);
  return words;
}

const label = (name) => quoted(`**${name}**`).slice(2, -2);

async function picture(page, name) {
  if (!process.env.RULEBENCH_WRITE_PICTURES) return;
  await expect(page.locator('progress, .waiting, [aria-busy=true]')).toHaveCount(0);
  await page.mouse.move(0, 0);
  await page.evaluate(() => globalThis.document.activeElement.blur());
  const path = `docs/${name}.png`;
  await page.screenshot({ path, animations: 'disabled' });
  // A palette makes the file a third of the size.
  const { status } = spawnSync('mogrify', ['-strip', '+dither', '-colors', '255', path]);
  if (status !== 0) console.warn(`${path} is left at full size. Install ImageMagick to shrink it.`);
}

// Text without coloured fringes makes smaller pictures.
test.use({ launchOptions: { executablePath: findBrowser(), args: ['--disable-lcd-text'] } });

async function analyseAnExport(app, show) {
  const { page } = app;

  await test.step('1. The overview', async () => {
    await app.go(label('Overview'));
    // One of the demo's policies is report-only, and one is off.
    await expect(app.region('What is enforced')).toContainText(quoted('16 of 18 policies are enforced'));
    await expect(app.region('Requirements')).toContainText('Everyone needs MFA');
    await expect(app.region('Top findings')).toContainText('Unregistered devices slip past a policy');
    await expect(app.region('Top gaps')).toContainText('Phone accounts');
    await show('overview');
  });

  const markButtons = app.button(label('Mark as emergency access…'));
  const exception = (name) =>
    page
      .getByRole('listitem')
      .filter({ has: page.getByRole('link', { name, exact: true }) })
      .filter({ hasText: 'Excluded from' });

  await test.step('2. The three groups that "Everyone: require MFA" excludes', async () => {
    await app.go(label('Audit'));
    await app.button(`${label('Exceptions')} ${label('Everyone needs MFA')}`).click();
    await expect(exception('Phone accounts')).toContainText('Reception phone');
    await expect(exception('Travelling abroad')).toBeVisible();
    await expect(exception('Emergency access')).toContainText('Emergency access 1');
    await expect(markButtons).toHaveCount(3);
  });

  await test.step('3. Mark the emergency accounts', async () => {
    await exception('Emergency access').locator(markButtons).click();
    await page.keyboard.type('Our break-glass accounts');
    await app.button(label('Save')).click();
    await expect(exception('Emergency access')).toContainText('Our break-glass accounts');
    await expect(markButtons).toHaveCount(2);
  });

  await test.step('4. What the other two allow', async () => {
    await app.go(label('Gaps'));
    const gaps = page.getByRole('list', { name: 'Gaps' }).getByRole('listitem');
    const phones = gaps.filter({ hasText: quoted('Phone accounts (3 people)') }).first();
    await expect(phones).toContainText(quoted('can sign in to any app with only a password'));
    await expect(phones).toContainText(/Cause:.*Everyone: require MFA.* excludes Phone accounts.*Fix:/s);
    await expect(gaps.filter({ hasText: 'excludes Travelling abroad' }).first()).toBeVisible();
  });

  await test.step('5. A finding', async () => {
    await app.go(label('Findings'));
    await app.button(label('Ledger: block non-compliant devices')).click();
    await expect(app.region('Finding')).toContainText(quoted('device.isCompliant -eq False'));
    await expect(app.region('Finding')).toContainText('An unregistered device slips past');
    await show('findings');
  });

  await test.step('6. Its sign-in: null is not False, so only MFA is asked for', async () => {
    await page.getByRole('link', { name: label('See the sign-in') }).click();
    await expect(app.button('App: Ledger')).toBeVisible();
    await expect(app.region('Outcome')).toContainText(label('Challenged'));
    await expect(app.region('Outcome')).toContainText('Granted after multifactor authentication');
  });

  await test.step('7. The report', async () => {
    await app.go('Overview');
    await app.button(label('Tenant report')).click();
    const download = page.waitForEvent('download', { timeout: 60_000 });
    await page.getByRole('button', { name: label('The whole report, as one page') }).click();
    const report = readFileSync(await (await download).path(), 'utf8');
    for (const text of ['Everyone needs MFA', 'with only a password', 'An unregistered device slips past'])
      expect(report).toContain(text);
  });
}

async function findOutWhy(app, show) {
  const { page } = app;

  await test.step('1 and 2. Describe the sign-in', async () => {
    await app.go(label('Why'));
    await app.pick(label('User'), quoted('Bruno Okafor'));
    await app.pick(label('App'), quoted('Azure management'));
    await app.pick(label('Device'), quoted('SAW-02'));
    await expect(app.region('Outcome')).toContainText(quoted('Blocked by Admins: SAW only.'));
  });

  await test.step('3. SAW-02 has the tag, and was never enrolled', async () => {
    const deciding = app.region(label('Deciding'));
    await expect(deciding).toContainText(quoted('Bruno Okafor > Tier 0 > Global Administrator'));
    await expect(deciding.getByText(quoted('but Conditional Access cannot read it'))).toBeVisible();
    await show('why');
  });

  await test.step('4. Copy it', async () => {
    await app.button(label('Copy as Markdown')).click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toContain('Blocked by Admins: SAW only.');
  });

  await test.step('5. On a compliant device the tag can be read', async () => {
    await app
      .region(label('What would change this'))
      .getByRole('listitem')
      .filter({ hasText: quoted('Make this device compliant') })
      .getByRole('link', { name: label('Try it') })
      .click();
    await expect(app.region('Outcome')).toContainText('Challenged');
    await expect(app.region('Outcome')).toContainText('Phishing-resistant MFA');
  });
}

async function shareAWorkbook(app, show) {
  const { page } = app;
  const cases = page.getByRole('status', { name: 'Cases' });

  // The expected values come from the demo's own file, and not from the evaluator.
  app.scratch.run('demo', 'demo');
  const users = JSON.parse(readFileSync(app.scratch.path('demo/users.json'), 'utf8')).value;
  const clausesOf = ({ department, city }) => [/^finance$/i.test(department), /^oslo$/i.test(city)];
  const matching = users.filter((user) => clausesOf(user).every(Boolean));

  await test.step('1. Write the rule', async () => {
    await app.go(label('Rule editor'));
    await page.getByRole('radio', { name: label('Dynamic group') }).check();
    await app.rule().fill(quoted('user.department -eq "Finance" -and user.city -eq "Oslo"'));
    await expect(page.getByText(quoted(`${matching.length} of ${users.length} users match.`))).toBeVisible();
  });

  await test.step('2. Add it to a workbook', async () => {
    await app.button(label('Add to workbook')).click();
    await expect(page.getByText('Added to')).toBeVisible();
    await app.go(label('Workbook'));
  });

  const suggested = await test.step('3. One case that matches, and one that fails each clause', async () => {
    await app.button(label('Suggest cases')).click();
    await expect(cases).toHaveText(quoted('3 cases passed'));
    const text = await page.getByRole('main').innerText();
    const named = users.filter(({ displayName }) => text.includes(displayName));
    expect(named.map(clausesOf).sort()).toEqual([
      [false, true],
      [true, false],
      [true, true],
    ]);
    await expect(page.getByText('Added 3 cases')).toBeHidden();
    await show('workbook');
    return named;
  });

  const copy = await test.step('4. Save a copy without the names', async () => {
    await app.button(label('Share')).click();
    await expect(page.getByRole('dialog')).toContainText(quoted('Only pseudonyms and plain words are left.'));
    await expect(app.button(label('Save as HTML'))).toBeVisible();
    const text = readFileSync(await app.download(label('Save the copy')), 'utf8');
    for (const real of ['Finance', 'Oslo', ...suggested.flatMap(({ id, displayName }) => [id, displayName])])
      expect(text).not.toContain(real);
    return app.scratch.write('copy.rulebook', text);
  });

  await test.step('5. Open it as the colleague', async () => {
    await expect(page.getByRole('dialog')).toBeHidden();
    await app.button(label('Close')).click();
    await app.button(label('Discard them')).click();
    await app.choose(label('Open a workbook'), copy);
    for (const n of [1, 2, 3]) await expect(page.getByText(`Person ${n}`, { exact: true })).toBeVisible();
    await expect(cases).toHaveText('3 cases passed');
  });

  await test.step('6. With -or, one clause is enough', async () => {
    await app.rule().fill((await app.rule().innerText()).replace(' -and ', ' -or '));
    await expect(cases).toHaveText(quoted('2 of 3 cases failed'));
  });
}

const WALK_THROUGHS = {
  'Analyse an export': analyseAnExport,
  'Find out why a policy applied': findOutWhy,
  'Share a workbook with a colleague': shareAWorkbook,
};

for (const [title, follow] of Object.entries(WALK_THROUGHS)) {
  test(title, async ({ app, page }) => {
    quoted(`## ${title}`);
    await app.openDemo();
    await follow(app, (name) => picture(page, name));
  });
}

test('one after another, since each screen remembers what it last showed', async ({ app }) => {
  test.slow();
  await app.openDemo();
  for (const follow of Object.values(WALK_THROUGHS)) await follow(app, () => {});
});

test('with your own tenant: two files of policies, dropped while the demo is open', async ({ app, page }) => {
  app.scratch.run('demo', 'own');
  await app.openDemo();
  await app.drop(app.scratch.path('own/policies.json'), app.scratch.path('own/namedLocations.json'));
  await app.button(label('Import on their own')).click();
  await expect(page.getByText('Read 2 files')).toBeVisible();
  await expect(page.getByRole('heading', { name: label('What to export next') })).toBeVisible();
  await page.getByLabel(label('As if every policy were on')).check();
  await expect(app.region('What is enforced')).toContainText('all 18 policies');

  await app.go('Why');
  await expect(page.getByRole('button', { name: label('Groups') })).toBeVisible();
  await app.pick(label('Active roles'), 'Global Administrator');
  await app.pick('App', 'Azure management');
  await expect(app.region('Outcome')).toContainText(/Blocked by.*Admins: SAW only/);
});
