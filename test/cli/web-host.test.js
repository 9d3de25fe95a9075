import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { OPERATIONS } from '../../electron/workbench/api';
import { Scratch } from '../support/cli';

const scratch = new Scratch();
let host;
let url;

beforeAll(async () => {
  host = await scratch.serve();
  url = new URL(host.url);
});

afterAll(async () => {
  await host.stop();
  scratch.remove();
});

function send({ path = '/api/listSnapshots', method = 'POST', body = '{}', ...headers } = {}) {
  const all = { authorization: `Bearer ${url.searchParams.get('token')}`, ...headers };
  return new Promise((resolve, reject) => {
    const sent = request(
      { host: url.hostname, port: url.port, path, method, headers: all, agent: false },
      async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: Buffer.concat(await response.toArray()).toString(),
        });
      },
    );
    sent.on('error', reject).end(method === 'POST' ? body : undefined);
  });
}

test('it listens on loopback, and answers a call that has the token', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  expect(JSON.parse((await send({ origin: url.origin })).text)).toEqual({
    ok: true,
    value: { snapshots: [], notices: [] },
  });
});

test.each([
  ['no token', { authorization: '' }, 401],
  ['a wrong token', { authorization: `Bearer ${'x'.repeat(32)}` }, 401],
  ['a foreign Host header', { host: 'rebound.example' }, 403],
  ['a foreign Origin header', { origin: 'https://site.example' }, 403],
  ['an Origin on another port', { origin: 'http://127.0.0.1' }, 403],
  ['an opaque Origin header', { origin: 'null' }, 403],
  ['GET on an operation', { method: 'GET' }, 405],
  ['a body past the limit', { 'content-length': 40_000_000, body: '' }, 413],
  ['a body that is not JSON', { body: '{' }, 400],
  ['a path outside the app', { method: 'GET', path: '/../main/cli.js' }, 404],
  ['an encoded path outside the app', { method: 'GET', path: '/assets/..%2f..%2fmain/cli.js' }, 404],
])('it refuses %s', async (_, options, status) => {
  expect((await send(options)).status).toBe(status);
});

test('every operation checks the token, the Host and the Origin', async () => {
  for (const name of Object.keys(OPERATIONS)) {
    const wrong = [{ authorization: '' }, { host: 'rebound.example' }, { origin: 'https://site.example' }];
    const answers = await Promise.all(wrong.map((header) => send({ path: `/api/${name}`, ...header })));
    expect(
      answers.map(({ status }) => status),
      name,
    ).toEqual([401, 403, 403]);
  }
});

test('a body that does not state its length is limited too', async () => {
  const body = ' '.repeat(32 * 1024 * 1024 + 1);
  expect((await send({ 'transfer-encoding': 'chunked', body })).status).toBe(413);
});

test.each(['file:open', 'file:save', 'file:recent', '__proto__', 'constructor'])(
  '%s is no operation here',
  async (name) => {
    expect(JSON.parse((await send({ path: `/api/${name}` })).text).message).toBe(
      `There is no operation "${name}".`,
    );
  },
);

test('the page may load nothing from elsewhere, and holds no token', async () => {
  const { headers, text } = await send({ method: 'GET', path: '/' });
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(text).not.toContain(url.searchParams.get('token'));
});

test('a path is never taken for a snapshot', async () => {
  const file = scratch.write('users.json', [{ id: '1', userPrincipalName: 'a' }]);
  expect(
    JSON.parse((await send({ path: '/api/overview', body: JSON.stringify({ snapshot: file }) })).text),
  ).toMatchObject({ ok: false, message: 'That snapshot no longer exists.' });
});

test('a cancelled import leaves the inventory as it was', async () => {
  const call = async (name, args) =>
    JSON.parse((await send({ path: `/api/${name}`, body: JSON.stringify(args) })).text);
  const { id } = (await call('beginImport', {})).value;
  await call('sendParts', {
    id,
    parts: [{ file: 0, path: '../../u.json', size: 27, base64: btoa('[{"userPrincipalName":"a"}]') }],
  });
  await call('cancelJob', { id: (await call('startJob', { job: 'readImport', args: { id } })).value });
  expect((await call('saveImport', { id, name: 'X' })).ok).toBe(false);
  expect((await call('listSnapshots', {})).value.snapshots).toEqual([]);
});

test('a port that is taken is named', () => {
  expect(scratch.run('serve', '--no-open', '--port', url.port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Port ${url.port} cannot be used`),
  });
});
