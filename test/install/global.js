/** `npm run test:install`: both ways to install the command. They need npm's registry and take minutes, so `npm test` leaves them out. */
import { equal, match } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../electron/hosts/launcher/setup.js';
import { Scratch } from '../support/cli.js';
import { installGlobally, npm } from '../support/npm.js';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const SOURCES = {
  // npm clones it, so this installs the last commit and builds nothing in the checkout.
  'the git URL': () => `git+${pathToFileURL(resolve(ROOT))}`,
  'the packed file': (scratch) => {
    npm(ROOT, 'pack', '--pack-destination', scratch.folder);
    return scratch.path(readdirSync(scratch.folder)[0]);
  },
};

for (const [name, sourceIn] of Object.entries(SOURCES))
  test(`npm install -g of ${name} gives a command that serves the app`, async () => {
    const scratch = new Scratch();
    let host;
    try {
      equal(installGlobally(scratch, sourceIn(scratch), '--prefer-offline').version, version);
      host = await scratch.serve();
      match(await (await fetch(host.url)).text(), /<script[^>]* src=/);
      equal((await host.call('openDemo', {})).name, 'Larkspur Labs (demo)');
    } finally {
      await host?.stop();
      scratch.remove();
    }
  });
