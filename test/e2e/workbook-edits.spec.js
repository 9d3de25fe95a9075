import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parse } from 'yaml';
import { expect, test } from './app.js';

const EXAMPLE = parse(readFileSync('resources/workbooks/autopilot-groups.rulebook', 'utf8'));
const RULES = EXAMPLE.blocks.filter(({ type }) => type === 'rule');

const saved = async (app) => parse(readFileSync(await app.download('Save'), 'utf8'));
const caseNamed = (app, name) => app.page.getByRole('group', { name, exact: true });

async function openExample(app) {
  await app.go('Workbook');
  await app.button('Autopilot groups').click();
  await expect(app.page.getByRole('status', { name: 'Cases' })).toHaveText('7 cases passed');
}

async function openCase(app, name) {
  await caseNamed(app, name).locator('summary').first().click();
  return caseNamed(app, name).getByLabel('devicePhysicalIds');
}

test("undo in a rule never brings in another block's text, or what the workbook's undo took back", async ({
  app,
  page,
}) => {
  await openExample(app);
  await app.region(RULES[0].name).getByRole('button', { name: 'Remove the block' }).click();
  await app.rule().first().press('ControlOrMeta+z');
  await expect(app.rule().first()).toHaveText(RULES[1].rule);

  await app.rule().first().fill('device.displayName -eq "a"');
  await app.button('Undo').click();
  await app.rule().first().press('ControlOrMeta+z');
  await page.keyboard.press('Escape');
  expect((await saved(app)).blocks).toEqual(EXAMPLE.blocks.toSpliced(1, 1));
});

test('undo in a plain field takes back the typing there, and none elsewhere', async ({ app, page }) => {
  await openExample(app);
  const [name, title] = [page.getByLabel('Name', { exact: true }).first(), page.getByLabel('Title')];
  await name.fill('Renamed');
  await title.press('ControlOrMeta+z');
  await expect(name).toHaveValue('Renamed');
  await name.press('ControlOrMeta+z');
  await expect(name).toHaveValue(RULES[0].name);
  await name.press('ControlOrMeta+Shift+z');
  expect(await saved(app)).toMatchObject({
    title: EXAMPLE.title,
    blocks: EXAMPLE.blocks.with(1, { name: 'Renamed' }),
  });
});

test('a list field shows what its case holds, after undo and after a removal', async ({ app }) => {
  await openExample(app);
  const first = await openCase(app, 'Registered in Autopilot');
  const second = await openCase(app, 'Joined by hand');
  await first.fill('a');
  await first.blur();
  await first.fill('b');
  await app.button('Undo').click();
  await expect(first).toHaveValue('a');

  await caseNamed(app, 'Registered in Autopilot').getByRole('button', { name: 'Remove' }).click();
  await expect(second).toHaveValue('[HWID]:h:43');
  await second.press(process.platform === 'darwin' ? 'Meta+ArrowRight' : 'End');
  await second.pressSequentially('; c');
  expect((await saved(app)).blocks[1].cases).toMatchObject([
    { values: { devicePhysicalIds: ['[HWID]:h:43', 'c'] } },
  ]);
});

test('each tab keeps its own unsaved work, through reloads, a discard and a restart', async ({
  app,
  page,
}) => {
  const title = (tab) => tab.page.getByLabel('Title');
  const begin = async (tab, text) => {
    await tab.go('Workbook');
    await tab.button('New workbook').click();
    await title(tab).fill(text);
    await expect.poll(() => app.unsavedTitles()).toContain(text);
    return tab;
  };
  await begin(app, 'First');
  const second = await begin(await app.newTab(), 'Second');
  const third = await begin(await app.newTab(), 'Third');
  await third.button('Close').click();
  await third.button('Discard them').click();
  await expect.poll(() => app.unsavedTitles()).toEqual(['First', 'Second']);

  await title(app).fill('First, just typed');
  await page.reload();
  await expect(title(app)).toHaveValue('First, just typed');
  await expect.poll(() => app.unsavedTitles()).toEqual(['First, just typed', 'Second']);

  await Promise.all([second.page.close(), third.page.close()]);
  await app.restart();
  await app.go('Workbook');
  const other = (await title(app).inputValue()) === 'Second' ? 'First, just typed' : 'Second';
  await app.download('Save');
  await app.button('Close').click();
  await app.region('Not saved').getByRole('button', { name: other }).click();
  await expect(title(app)).toHaveValue(other);
});

test('after the server has stopped, edits can be saved, and leaving asks first', async ({ app, page }) => {
  await openExample(app);
  await app.host.stop();
  await page.getByLabel('Title').fill('Edited 10.0');
  await expect(page.getByText('Your latest changes are only in this window.')).toBeVisible();

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  const file = app.scratch.write('edited.rulebook', readFileSync(await app.download('Save them')));
  expect(parse(readFileSync(file, 'utf8'))).toMatchObject({ title: 'Edited 10.0', blocks: EXAMPLE.blocks });
  expect(app.scratch.json('test', file)).toMatchObject({ passed: 7, failed: 0 });
});

test('a snapshot that another tab deletes goes from this one too', async ({ app, page }) => {
  await app.openDemo();
  const other = await app.newTab();
  await other.button('Delete').click();
  await other.page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('button', { name: 'Open the demo tenant' })).toBeVisible();
});

test('workbooks work where the data folder cannot be used', async ({ app, page }) => {
  app.scratch.dataDir = app.scratch.write('not a folder', '');
  await app.restart();
  await openExample(app);
  await page.getByLabel('Title').fill('Edited');
  await expect(page.getByText('The data folder cannot be used')).toBeVisible();
  expect(readFileSync(await app.download('Export HTML'), 'utf8')).toContain('7 cases passed');
  expect((await saved(app)).title).toBe('Edited');
});

/** Each does one thing to the page, and the same to a plain copy of the blocks. False where it cannot be done. */
function editsOn(app) {
  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).first().click();
  const enter = (field, text) => field.fill(text).then(() => field.blur());
  const onRule = (edit) => async (blocks, pick, text) => {
    const rules = blocks.filter(({ type }) => type === 'rule');
    const block = rules[pick % rules.length];
    return block !== undefined && edit({ blocks, block, card: app.region(block.name), pick, text });
  };
  const onCase = (edit) =>
    onRule(async ({ block: { cases }, card, pick, text }) => {
      const at = (pick >> 3) % cases.length;
      if (!cases[at]) return false;
      const row = card.locator('details[aria-label]').nth(at);
      if ((await row.getAttribute('open')) === null) await row.locator('summary').first().click();
      return edit({ cases, at, row, text });
    });
  const move = (by, button) =>
    onRule(async ({ blocks, block, card }) => {
      const from = blocks.indexOf(block);
      if (!blocks[from + by]) return false;
      blocks.splice(from + by, 0, ...blocks.splice(from, 1));
      return press(card, button);
    });
  return {
    up: move(-1, 'Move up'),
    down: move(1, 'Move down'),
    removeBlock: onRule(({ blocks, block, card }) => {
      blocks.splice(blocks.indexOf(block), 1);
      return press(card, 'Remove the block');
    }),
    rename: onRule(async ({ block, card, text }) => {
      await card.getByLabel('Name', { exact: true }).fill((block.name = text));
      await app.page.getByLabel('Title').focus();
    }),
    rewrite: onRule(({ block, card, text }) => {
      block.rule = `device.devicePhysicalIds -any (_ -eq "${text}")`;
      return enter(card.getByRole('textbox', { name: 'Rule', exact: true }), block.rule);
    }),
    addCase: onRule(({ block: { cases }, card }) => {
      cases.push({ name: `Case ${cases.length + 1}`, expect: 'yes', values: {} });
      return press(card, 'Add a case');
    }),
    type: onCase(({ cases, at, row, text }) => {
      cases[at].values = { devicePhysicalIds: [text, 'x'] };
      return enter(row.getByLabel('devicePhysicalIds'), `${text}; x`);
    }),
    duplicate: onCase(({ cases, at, row }) => {
      cases.splice(at, 0, structuredClone(cases[at]));
      return press(row, 'Duplicate');
    }),
    removeCase: onCase(({ cases, at, row }) => {
      cases.splice(at, 1);
      return press(row, 'Remove');
    }),
  };
}

/** The rules and the open cases, as the page shows them. */
function shownOn(page) {
  return page.locator('section.card').evaluateAll((cards) =>
    cards.map((card) => ({
      name: card.querySelector('input').value,
      rule: [...card.querySelectorAll('.cm-line')].map((line) => line.textContent).join('\n'),
      cases: [...card.querySelectorAll('details[aria-label]')].map((row) => ({
        name: row.ariaLabel,
        list: row.querySelector('.values input')?.value,
      })),
    })),
  );
}

function toBeShown(blocks) {
  const rules = blocks.filter(({ type }) => type === 'rule');
  return rules.map(({ name, rule, cases }) => ({
    name,
    rule,
    cases: cases.map((one) => ({ name: one.name, list: (one.values.devicePhysicalIds ?? []).join('; ') })),
  }));
}

for (const seed of [11, 12]) {
  test(`random edits, undo and redo agree with a plain model (seed ${seed})`, async ({ app, page }) => {
    test.slow();
    await openExample(app);
    const edits = editsOn(app);
    const kinds = [...Object.keys(edits), 'type', 'undo', 'undo', 'undo', 'redo', 'redo'];
    const steps = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...kinds), fc.nat(999))), {
      seed,
      numRuns: 70,
    });
    const states = [EXAMPLE.blocks];
    let now = 0;
    const done = new Set();

    for (const [i, [kind, pick]] of steps.entries()) {
      if (kind === 'undo' || kind === 'redo') {
        const next = now + (kind === 'undo' ? -1 : 1);
        const button = app.button(kind === 'undo' ? 'Undo' : 'Redo');
        await expect(button).toBeEnabled({ enabled: next in states });
        if (!(next in states)) continue;
        await button.click();
        now = next;
      } else {
        const blocks = structuredClone(states[now]);
        const isLastRule = kind === 'removeBlock' && toBeShown(blocks).length < 2;
        if (isLastRule || (await edits[kind](blocks, pick, `step ${i}`)) === false) continue;
        states.splice(++now, Infinity, blocks);
      }
      done.add(kind);

      const expected = toBeShown(states[now]);
      const withClosedCases = (cards) =>
        cards.map((card, at) => ({
          ...card,
          cases: card.cases.map(({ name, list }, row) => ({
            name,
            list: list ?? expected[at]?.cases[row]?.list,
          })),
        }));
      await expect.poll(() => shownOn(page).then(withClosedCases), `step ${i}: ${kind}`).toEqual(expected);
    }
    expect([...done].sort()).toEqual([...new Set(kinds)].sort());
    expect((await saved(app)).blocks).toEqual(states[now]);
  });
}
