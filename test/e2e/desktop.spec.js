/** The real Electron window. These need its runtime on disk and a display, and download nothing. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { _electron, test as base, expect } from '@playwright/test';
import { electronOnDisk, hasDisplay } from '../../electron/hosts/launcher/runtime.js';
import { ROOT } from '../../electron/hosts/launcher/setup.js';
import { Scratch } from '../support/cli.js';

const EXAMPLE = readFileSync(join(ROOT, 'resources/workbooks/privileged-workstations.rulebook'));

const OBSTACLE = !electronOnDisk()
  ? "Electron's runtime is not on disk."
  : hasDisplay()
    ? undefined
    : 'There is no display.';

class Desktop {
  scratch = new Scratch();
  env = { ...process.env, RULEBENCH_DATA_DIR: this.scratch.dataDir };

  async start() {
    if (OBSTACLE) throw new Error(OBSTACLE);
    delete this.env.ELECTRON_RUN_AS_NODE;
    // Without executablePath, Playwright loads the electron package, which downloads.
    this.app = await _electron.launch({
      executablePath: electronOnDisk(),
      args: [ROOT],
      env: this.env,
      chromiumSandbox: true,
    });
    this.page = await this.app.firstWindow();
    await expect(this.page.getByRole('navigation', { name: 'Screens' })).toBeVisible();
  }

  call(name, args) {
    return this.page.evaluate((call) => window.rulebench.call(...call), [name, args]);
  }
}

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  desktop: async ({}, use) => {
    const desktop = new Desktop();
    await desktop.start();
    await use(desktop);
    await desktop.app.close();
    desktop.scratch.remove();
  },
});

test.skip(Boolean(OBSTACLE) && !process.env.RULEBENCH_REQUIRE_ELECTRON, OBSTACLE);

test('the window opens the demo tenant, and its menu opens the search', async ({
  desktop: { app, page },
}) => {
  await page.getByRole('button', { name: 'Open the demo tenant' }).click();
  await expect(page.getByText('without a problem')).toBeVisible();
  await app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .items.flatMap(({ submenu }) => submenu?.items ?? [])
      .find(({ label }) => label === 'Search…')
      .click(),
  );
  await expect(page.getByRole('combobox', { name: 'Search' })).toBeVisible();
});

test('the window is visible, and imports a file', async ({ desktop: { app, page, scratch } }) => {
  expect(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())).toBe(true);
  const users = ['a', 'b'].map((id) => ({ id, userPrincipalName: `${id}@corp.example` }));
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import files', exact: true }).click();
  await (await chooser).setFiles(scratch.write('users.json', users));
  await expect(page.getByRole('link', { name: '2 Users' })).toBeVisible();
});

test('the page has the bridge, and nothing of Node', async ({ desktop: { page } }) => {
  expect(
    await page.evaluate(() => [
      location.origin,
      typeof require,
      typeof process,
      Object.keys(window.rulebench),
    ]),
  ).toEqual(['rulebench://app', 'undefined', 'undefined', ['call', 'onCommand']]);
});

test('nothing reaches a server, from the page or from its session', async ({ desktop: { app, page } }) => {
  let connections = 0;
  const server = createServer((_request, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    await expect(page.evaluate((to) => fetch(to, { mode: 'no-cors' }), url)).rejects.toThrow();
    await expect(app.evaluate(({ net }, to) => net.fetch(to).then(() => null), url)).rejects.toThrow();
    expect(await page.evaluate((to) => window.open(to), url)).toBeNull();
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    expect(connections).toBe(0);
  } finally {
    server.close();
  }
});

test('a workbook is saved where the dialog says', async ({ desktop }) => {
  const filePath = desktop.scratch.path('saved.rulebook');
  await desktop.app.evaluate(({ dialog }, chosen) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
  }, filePath);
  await desktop.call('file:save', { name: 'a.rulebook', base64: EXAMPLE.toString('base64') });
  expect(readFileSync(filePath)).toEqual(EXAMPLE);
});

test('a second instance hands its workbook to the first', async ({ desktop }) => {
  const path = desktop.scratch.write('clicked.rulebook', EXAMPLE);
  await once(spawn(electronOnDisk(), [ROOT, path], { env: desktop.env, stdio: 'ignore' }), 'exit');
  // The page reads the file when it is told, which puts it on the list.
  await expect.poll(async () => (await desktop.call('file:recent')).value).toEqual([path]);
  expect(desktop.app.windows()).toHaveLength(1);
});

test('the window comes back at the size that it had', async ({ desktop }) => {
  const size = () => desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1000, 640));
  await expect.poll(size).toEqual([1000, 640]);
  await desktop.app.close();
  await desktop.start();
  await expect.poll(size).toEqual([1000, 640]);
});

test('the window outlives its workbench, and runs jobs in the next one', async ({
  desktop: { app, page },
}) => {
  await page.getByRole('button', { name: 'Open the demo tenant' }).click();
  await expect(page.getByText('without a problem')).toBeVisible();
  const pid = await app.evaluate(
    ({ app: own }) => own.getAppMetrics().find(({ name }) => name === 'Rulebench workbench').pid,
  );
  process.kill(pid, 'SIGKILL');
  const go = (name) =>
    page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name, exact: true }).click();
  await go('Browse');
  await expect(page.getByText(/stopped, and was started again/)).toBeVisible();
  await go('Exclusions');
  await expect(page.getByText('Phone accounts').first()).toBeVisible();
});
