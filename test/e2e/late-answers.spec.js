/** An answer that arrives late must not move a control from under the pointer. */
import { expect, test } from './app.js';

/** Holds back an operation's replies. The returned function lets them through. */
async function hold(page, operation, applies = () => true) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/api/${operation}`, async (route) => {
    if (applies(route.request().postDataJSON())) await released;
    await route.fallback();
  });
  return release;
}

/** Lets the page act on what it has received. */
function painted(page) {
  return page.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
  );
}

async function placeOf(control) {
  await expect(control).toBeVisible();
  const { x, y } = await control.boundingBox();
  return { x, y };
}

test('a workbook opens from the top down, so that a case stays where it first appears', async ({
  app,
  page,
}) => {
  await app.go('Workbook');
  const releaseNote = await hold(page, 'runBlock', ({ block }) => block.type === 'note');
  const releaseLast = await hold(page, 'runBlock', ({ block }) => block.name?.startsWith('Right'));
  await app.button('Teams phones').click();
  const cases = page.getByRole('status', { name: 'Cases' });
  const onThePhone = page.getByText('On the phone', { exact: true });
  await expect(cases).toHaveText('3 cases passed');
  await expect(onThePhone.first()).toBeHidden();

  releaseNote();
  const place = await placeOf(onThePhone.first());
  await expect(onThePhone.last()).toBeHidden();
  releaseLast();
  await expect(onThePhone.last()).toBeVisible();
  expect(await placeOf(onThePhone.first())).toEqual(place);
});

test("a workbook's cases wait for the warnings that stand above them", async ({ app, page }) => {
  const release = await hold(page, 'analyse');
  const block = {
    type: 'rule',
    name: 'Company devices',
    dialect: 'group',
    rule: 'device.deviceOwnership -eq "Corporate"',
    cases: [{ name: 'A laptop', expect: 'no', values: { deviceOwnership: 'Company' } }],
  };
  await app.drop(
    app.scratch.write('a.rulebook', {
      formatVersion: 1,
      title: 'Devices',
      now: '2026-01-01T00:00:00Z',
      blocks: [block],
    }),
  );
  await expect(page.getByRole('status', { name: 'Cases' })).toHaveText('1 case passed');
  await expect(page.getByText('A laptop')).toBeHidden();
  release();
  await expect(app.button('Change to "Company"')).toBeVisible();
  await expect(page.getByText('A laptop')).toBeVisible();
});

test('an answer that arrives during a click waits until the click has landed', async ({ app, page }) => {
  await app.go('Workbook');
  await app.button('New workbook').click();
  await app.button('Dynamic group').click();
  await app.button('Add a case').click();
  await expect(page.getByText('cannot run').or(page.getByText('expected: matches'))).toBeVisible();
  const rule = 'device.deviceOwnership -eq "Corporate"';
  const release = await hold(page, 'analyse');
  await app.rule().fill(rule);

  await page.getByText('Case 1').hover();
  await page.mouse.down();
  const reply = page.waitForResponse(
    (response) => response.url().endsWith('/analyse') && response.request().postDataJSON().text === rule,
  );
  release();
  await (await reply).finished();
  await painted(page);
  await page.mouse.up();
  await expect(page.getByLabel('Name of the case')).toBeVisible();
  await expect(app.button('Change to "Company"')).toBeVisible();
});

test("the editor's buttons stay put as warnings, the builder and proofs arrive", async ({ app, page }) => {
  const releaseAnalysis = await hold(page, 'analyse');
  const releaseProofs = await hold(page, 'startJob');
  await app.go('Rule editor');
  await app.rule().fill('device.deviceOwnership -eq "Corporate" -or device.deviceOwnership -ne null');
  const controls = [app.button('Copy'), page.getByText('Compare with another rule')];
  const places = await Promise.all(controls.map(placeOf));

  releaseAnalysis();
  await expect(app.button('Change to "Company"')).toBeVisible();
  controls.push(app.region('Builder'), page.getByText('Translate to an Intune filter'));
  places.push(...(await Promise.all(controls.slice(2).map(placeOf))));
  releaseProofs();
  await expect(app.button('Use this')).toBeInViewport();
  expect(await Promise.all(controls.map(placeOf))).toEqual(places);
});

test("the editor's other questions stay put as the answer to one arrives", async ({ app, page }) => {
  await app.openDemo();
  await app.go('Rule editor');
  const release = await hold(page, 'startJob');
  await app.pick("Open a group's rule", 'Offices');
  await app.rule().fill('device.deviceOwnership -eq "Company"');
  await page.getByText('What would saving it change?').click();
  await expect(app.button('As the rule of the group: Offices')).toBeVisible();
  const compare = page.getByText('Compare with another rule');
  const place = await placeOf(compare);
  release();
  await expect(app.region('Groups')).toContainText('users out');
  expect(await placeOf(compare)).toEqual(place);
});

test('in Why, the policies stay put as the changes arrive', async ({ app, page }) => {
  await app.openDemo();
  const release = await hold(page, 'changes');
  await app.go('Why');
  await app.pick('User', 'Bruno Okafor');
  await app.pick('App', 'Azure management');
  await expect(app.region('Outcome')).toContainText('Admins: SAW only');
  const place = await placeOf(app.region('Not applied'));
  release();
  await expect(page.getByRole('link', { name: 'Try it' }).first()).toBeVisible();
  expect(await placeOf(app.region('Not applied'))).toEqual(place);
});

test("the sign-in form appears whole, with the device's properties", async ({ app, page }) => {
  await app.openDemo();
  await app.go('Matrix');
  const release = await hold(page, 'filteredProperties');
  const vocabulary = page.waitForResponse('**/api/accessVocabulary');
  await page.getByRole('radio', { name: 'Every policy' }).check();
  await (await vocabulary).finished();
  await painted(page);
  await expect(page.getByLabel('IP address')).toBeHidden();
  release();
  await expect(page.getByText('Device properties')).toBeVisible();
  await expect(page.getByLabel('IP address')).toBeVisible();
});

test('the sign-ins stay put as the totals arrive', async ({ app, page }) => {
  await app.openDemo();
  const release = await hold(page, 'startJob');
  await app.go('Sign-ins');
  await page.getByRole('radio', { name: 'Agreement' }).check();
  const place = await placeOf(page.getByRole('grid'));
  release();
  await expect(page.getByText(/of the invented log's .* verdicts/)).toBeVisible();
  expect(await placeOf(page.getByRole('grid'))).toEqual(place);
});
