/** Electron's installer is never run here: a script of the test takes its place. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { download } from '../../electron/hosts/launcher/download.js';
import { test } from '../support/scratch-test';

const WITHOUT_PROXY = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/proxy/i.test(name)),
);
const PROXY = 'http://proxy.example:8080';

test.for([
  [{ HTTPS_PROXY: PROXY }],
  [{ npm_config_https_proxy: PROXY }],
  [{ HTTPS_PROXY: PROXY, npm_config_proxy: 'http://other.example' }],
])('the installer is told to use the proxy of %j', ([settings], { scratch }) => {
  const installer = scratch.write(
    'install.cjs',
    `const { ELECTRON_GET_USE_PROXY, HTTPS_PROXY } = process.env;
    require('node:fs').writeFileSync(__dirname + '/seen', [ELECTRON_GET_USE_PROXY, HTTPS_PROXY].join());`,
  );
  expect(download(installer, { ...WITHOUT_PROXY, ...settings })).toBeUndefined();
  expect(readFileSync(scratch.path('seen'), 'utf8')).toBe(`true,${PROXY}`);
});

test('a failed download gives its host and its cause, without a stack trace', ({ scratch }) => {
  const installer = scratch.write(
    'install.cjs',
    `const server = require('node:http').createServer((request) => request.socket.end());
    server.listen(0, '127.0.0.1', () =>
      fetch('http://127.0.0.1:' + server.address().port).catch((error) => {
        console.error(error.stack);
        process.exit(1);
      }),
    );`,
  );
  expect(download(installer, WITHOUT_PROXY)).toMatch(
    /^127\.0\.0\.1:\d+: other side closed\nTypeError: fetch failed$/,
  );
});
