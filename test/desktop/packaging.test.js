import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'vitest';
import { test } from '../support/desktop-test';
import { BUILDER_CONFIG as config, ROOT } from '../support/packaged-app';

function builderModule(path) {
  const require = createRequire(import.meta.url);
  // Its modules import each other in a circle that only the index resolves.
  require('app-builder-lib');
  return require(`app-builder-lib/out/${path}`);
}

test("the configuration passes electron-builder's own validation", async () => {
  const { validateConfiguration } = builderModule('util/config/config');
  const validate = (candidate) => validateConfiguration(structuredClone(candidate), { isEnabled: false });
  await expect(validate(config)).resolves.toBeUndefined();
  await expect(validate({ ...config, electronFuses: { runAsNod: false } })).rejects.toThrow('electronFuses');
});

test('the fuses leave no way to run other code as the app', () => {
  expect(config.electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
  });
  expect(config.asarUnpack).toBeUndefined();
});

test('launches of the portable exe do not share a folder', () => {
  expect(config.portable.unpackDirName).toBe(true);
});

test('the deb has what electron-builder asks for, and keeps the script that loads its AppArmor profile', async () => {
  const target = builderModule('targets/FpmTarget').default.prototype;
  const metadata = { ...JSON.parse(readFileSync(join(ROOT, 'package.json'))), ...config.extraMetadata };
  const packager = { info: { metadata }, appInfo: { computePackageUrl: () => metadata.homepage } };
  const check = (options) => target.computeFpmMetaInfoOptions.call({ packager, options });
  await expect(check({ ...config.linux, ...config.deb })).resolves.toHaveProperty('maintainer');
  await expect(check({})).rejects.toThrow('email');

  expect(config.linux.target).toContain('deb');
  expect(config.deb.depends).toEqual(expect.arrayContaining(target.getDefaultDepends('deb')));
  expect(config.deb.afterInstall).toBeUndefined();
  const template = (name) =>
    readFileSync(join(builderModule('util/pathManager').getTemplatePath('linux'), name), 'utf8');
  expect(template('after-install.tpl')).toContain('apparmor_parser --replace');
  expect(template('apparmor-profile.tpl')).toContain('userns,');
});

test('the icon is a square PNG, large enough for macOS', () => {
  const png = readFileSync(join(ROOT, config.icon));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    1024,
    1024,
  ]);
});

test('the packaged files hold the icon, and all that the page refers to', async ({ start }) => {
  const { system, window } = await start();
  expect(readFileSync(window.options.icon).equals(readFileSync(join(ROOT, config.icon)))).toBe(true);

  const { url } = window.webContents.mainFrame;
  const get = (path) => system.protocols.get('rulebench')(new Request(new URL(path, url)));
  const links = [...(await get('').text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
  expect([...new Set(links.map((path) => get(path).headers.get('content-type')))].sort()).toEqual([
    'image/svg+xml',
    'text/css; charset=utf-8',
    'text/javascript; charset=utf-8',
  ]);
});

test('the packaged app hands out the export script', async ({ start }) => {
  const { call } = await start();
  expect(await call('exportScript', {})).toEqual({
    name: 'Export-Tenant.ps1',
    text: readFileSync(join(ROOT, 'resources/Export-Tenant.ps1'), 'utf8'),
  });
});

test('the packaged app opens the demo and the examples, and runs a job in a second thread', async ({
  start,
}) => {
  const { call } = await start();
  const demo = await call('openDemo', {});
  expect(demo.name).toBe('Larkspur Labs (demo)');
  expect((await call('exampleWorkbooks', {})).map(({ title }) => title)).toContain('Privileged workstations');

  const { id } = await call('beginImport', {});
  const text = '[{"id":"1","userPrincipalName":"a@corp.example"}]';
  await call('sendParts', {
    id,
    parts: [{ file: 0, path: 'u.json', size: text.length, base64: btoa(text) }],
  });
  const job = await call('startJob', { job: 'readImport', args: { id } });
  let answer = {};
  while (!answer.result) answer = await call('awaitJob', { id: job });
  expect(answer.result.counts.users).toBe(1);
});
