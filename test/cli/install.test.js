/** The packed package, installed with -g outside the checkout, with only its declared dependencies. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../electron/hosts/launcher/setup.js';
import { Scratch } from '../support/cli';
import { installGlobally, npm } from '../support/npm';

const WORKBOOK = 'example.rulebook';
const DEMO = ['--from', 'demo'];

/** Arguments with which each command does its work. One that is not listed is given the demo tenant. */
const ARGUMENTS = {
  'export-script': [],
  import: ['users.json'],
  snapshots: [],
  document: ['--out', 'tenant.xlsx', ...DEMO],
  demo: ['demo-export'],
  check: ['--dialect', 'group', '--rule', 'user.city -eq "Oslo"'],
  eval: ['--dialect', 'group', '--rule', 'user.city -eq "Oslo"', ...DEMO],
  matrix: ['--rule', 'device.isCompliant -eq True'],
  why: ['--user', 'Bruno Okafor', '--app', 'Azure management', ...DEMO],
  diagnose: ['error.txt', ...DEMO],
  assignments: ['--user', 'Bruno Okafor', ...DEMO],
  compare: ['--dialect', 'group', '--rule', 'user.city -eq "Oslo"', '--with', 'user.city -ne null'],
  prove: ['--dialect', 'group', '--rule', 'user.city -eq "Oslo"'],
  translate: ['--dialect', 'ca', '--to', 'intune', '--rule', 'device.model -eq "T14"'],
  impact: ['--group', 'Sales', '--rule', 'user.city -eq "Oslo"', ...DEMO],
  diff: ['demo', 'users.json'],
  test: [WORKBOOK],
  report: [WORKBOOK, '--out', 'report.html'],
  share: [WORKBOOK, '--out', 'shared.rulebook'],
};

const json = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

describe.skipIf(!process.env.npm_execpath)('the packed package (needs npm to have started the tests)', () => {
  const scratch = new Scratch();

  beforeAll(() => {
    // Packing the checkout itself could start its prepare script, and rebuild under the other tests.
    const manifest = json(ROOT, 'package.json');
    scratch.write('source/package.json', { ...manifest, scripts: {} });
    for (const name of manifest.files)
      cpSync(join(ROOT, name), scratch.path(`source/${name}`), { recursive: true });
    cpSync(join(ROOT, '.gitignore'), scratch.path('source/.gitignore'));
    // The package bundles its dependencies, so installing it needs no registry.
    for (const [path, { dev }] of Object.entries(json(ROOT, 'package-lock.json').packages))
      if (path && !dev) cpSync(join(ROOT, path), scratch.path(`source/${path}`), { recursive: true });
    const [{ filename }] = JSON.parse(npm(scratch.folder, 'pack', './source', '--json', '--offline'));

    const { folder, version } = installGlobally(scratch, `./${filename}`, '--offline');
    expect(version).toBe(manifest.version);
    cpSync(join(folder, 'resources/workbooks/privileged-workstations.rulebook'), scratch.path(WORKBOOK));
    scratch.write('users.json', [{ id: '1', userPrincipalName: 'a@corp.example' }]);
  }, 120_000);

  afterAll(() => scratch.remove());

  test('serves the app with its demo tenant', async ({ onTestFinished }) => {
    const host = await scratch.serve();
    onTestFinished(host.stop);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(host.url)).text());
    expect((await fetch(new URL(script, host.url))).status).toBe(200);
    expect((await host.call('openDemo', {})).name).toBe('Larkspur Labs (demo)');
  });

  test('runs every command that its help lists', { timeout: 180_000 }, () => {
    const listed = scratch
      .run('--help')
      .stdout.split('Commands:')[1]
      .match(/(?<=^ {2})[a-z-]+/gm);
    expect(listed).toEqual(expect.arrayContaining(Object.keys(ARGUMENTS)));
    scratch.write('error.txt', 'AADSTS53003');
    for (const command of listed.filter((name) => name !== 'serve' && name !== 'help')) {
      const { status, stdout, stderr } = scratch.run(command, ...(ARGUMENTS[command] ?? DEMO), '--json');
      // 1 reports something in the tenant, and 2 that the command could not do its work.
      expect([0, 1], `${command}: ${stderr}`).toContain(status);
      expect(JSON.parse(stdout), command).toBeTypeOf('object');
    }
  });
});
