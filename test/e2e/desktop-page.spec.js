/** The renderer as the desktop app has it: in a browser, but served by and calling the built main process, on the double of Electron. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Scratch } from '../support/cli.js';
import { launch, packageInto, ROOT } from '../support/packaged-app.js';
import { expect, test } from './app.js';

const EXAMPLE = readFileSync(join(ROOT, 'resources/workbooks/autopilot-groups.rulebook'), 'utf8');

async function show(page, { system, page: { rulebench } }) {
  await page.route('**/*', async (route) => {
    const url = `rulebench://app${new URL(route.request().url()).pathname}`;
    const response = system.protocols.get('rulebench')({ url });
    const { status, headers } = response;
    await route.fulfill({ status, headers: Object.fromEntries(headers), body: await response.text() });
  });
  await page.exposeFunction('callMain', rulebench.call);
  await page.addInitScript(() => {
    window.listeners = [];
    window.rulebench = {
      call: (...args) => window.callMain(...args),
      onCommand: (listener) => window.listeners.push(listener),
    };
  });
  rulebench.onCommand((command) =>
    page.evaluate((sent) => window.listeners.forEach((listener) => listener(sent)), command),
  );
  // The route above answers this, so no server is asked.
  await page.goto('http://localhost/');
}

test('a double-clicked workbook opens, and the menu saves it in place and elsewhere', async ({ page }) => {
  const scratch = new Scratch();
  const path = scratch.write('clicked.rulebook', EXAMPLE);
  process.env.RULEBENCH_DATA_DIR = scratch.dataDir;
  const desktop = await launch(packageInto(scratch), {
    beforeReady: ({ app, prevented }) => prevented(app, 'open-file', path),
  });
  const menu = (label) =>
    desktop.system.menu.items
      .flatMap(({ submenu }) => submenu ?? [])
      .find((item) => item.label === label)
      .click();
  try {
    await show(page, desktop);
    const cases = page.getByRole('status', { name: 'Cases' });
    await expect(cases).toHaveText('7 cases passed');
    await page
      .getByRole('textbox', { name: 'Rule', exact: true })
      .nth(1)
      .fill('device.displayName -eq "Edited"');
    await expect(cases).toContainText('failed');
    menu('Save Workbook');
    await expect.poll(() => readFileSync(path, 'utf8')).toContain('"Edited"');
    expect(desktop.system.dialogs).toEqual([]);

    const copy = (desktop.system.picked = scratch.write('copy.rulebook', ''));
    menu('Save Workbook As…');
    await expect.poll(() => readFileSync(copy, 'utf8')).toBe(readFileSync(path, 'utf8'));

    scratch.write('second.rulebook', EXAMPLE);
    desktop.app.emit('second-instance', {}, ['rulebench', 'second.rulebook'], scratch.folder);
    await expect(cases).toHaveText('7 cases passed');
  } finally {
    await page.close();
    await desktop.close();
    delete process.env.RULEBENCH_DATA_DIR;
    scratch.remove();
  }
});
