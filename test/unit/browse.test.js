import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { plainText } from '../../electron/tenant/directory';
import { KINDS } from '../../electron/tenant/snapshot';
import { dispatch } from '../../electron/workbench/api';
import { findObjects } from '../../electron/workbench/browse/find-objects';
import { Session } from '../../electron/workbench/session';
import { demoFiles, idOf } from '../support/demo';
import { imported, NOW, page, tenantOf } from '../support/tenants';

function open(files) {
  const session = new Session({ dataDir: 'unused', now: NOW });
  const snapshot = session.adopt(imported(files).snapshot);
  return async (name, args) => {
    const reply = await dispatch(session, name, { snapshot, ...args });
    if (!reply.ok) throw new Error(reply.message);
    return reply.value;
  };
}

const demo = open(demoFiles());
const sectionOf = async (kind, key, title) =>
  (await demo('page', { kind, key })).sections
    .find((one) => one.title === title)
    .items.map(({ text }) => plainText(text));

test('rows are sorted naturally, with empty and missing values last', async () => {
  const call = open({
    u: page(
      'users',
      ['b10', null, 'B9', undefined, 'a'].map((city, id) => ({ id: `u${id}`, city })),
    ),
  });
  const cities = async (rest) =>
    (await call('rows', { kind: 'users', columns: ['city'], offset: 0, limit: 9, ...rest })).rows.map(
      ({ cells }) => cells[0],
    );
  expect(await cities({ sort: { field: 'city', descending: false } })).toEqual([
    'a',
    'B9',
    'b10',
    null,
    false,
  ]);
  expect(await cities({ sort: { field: 'city', descending: true }, offset: 1, limit: 2 })).toEqual([
    'B9',
    'a',
  ]);
  expect(await cities({ search: 'B' })).toEqual(['b10', 'B9']);
  expect(
    await cities({
      scope: { type: 'rule', dialect: 'group', text: 'user.city -eq null', answer: 'unknown' },
    }),
  ).toEqual([false]);
});

test('a search finds the same rows whatever was typed before it', async () => {
  const names = ['Ana (IT)', 'ana.it', 'Anders', 'ΟΔΟΣ 😀', 'Bo'];
  const call = open({
    u: page(
      'users',
      names.map((displayName, id) => ({ id: `u${id}`, displayName, otherMails: [`m${id}@x.example`] })),
    ),
  });
  const view = { kind: 'users', columns: ['displayName', 'otherMails'], offset: 0, limit: 9 };
  const typed = [
    ['an', [0, 1, 2]],
    ['ana', [0, 1]],
    ['ana (', [0]],
    ['ana .it', [1]],
    ['ana m1@', [1]],
    ['and', [2]],
    ['a.', [1]],
    ['οδος', [3]],
    ['οδος 😀', [3]],
    ['[', []],
    ['', [0, 1, 2, 3, 4]],
  ];
  for (const [search, expected] of typed) {
    const { rows } = await call('rows', { ...view, search });
    expect([search, rows.map(({ cells }) => cells[0])]).toEqual([search, expected.map((i) => names[i])]);
  }
});

test('no exported cell can become a formula', async () => {
  const names = ['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '＝1', '=a\nb'];
  const call = open({
    u: page(
      'users',
      [...names, 'a;=1'].map((displayName, id) => ({ id: `u${id}`, displayName })),
    ),
  });
  const csv = await call('exportCsv', { kind: 'users', columns: ['displayName'] });
  expect(Papa.parse(csv.trim(), { delimiter: ',' }).data.flat()).toEqual([
    'displayName',
    ...names.map((name) => `'${name}`),
    'a;=1',
  ]);
  expect(csv).toContain('"a;=1"');
});

test('the parts of a CSV export make up the whole', async () => {
  const view = { kind: 'users', sort: { field: 'displayName', descending: true } };
  const { total } = await demo('rows', { ...view, offset: 0, limit: 0 });
  let joined = '';
  for (let offset = 0; offset < total + 7; offset += 7)
    joined += await demo('exportCsv', { ...view, offset, limit: 7 });
  expect(Papa.parse(joined.trim()).data).toHaveLength(total + 1);
  expect(joined).toBe(await demo('exportCsv', view));
  expect(await demo('exportCsv', { kind: 'users', columns: ['id'], search: 'no such text' })).toBe(
    '\ufeff"id"\r\n',
  );
});

test('the search of all objects finds one at the end of a long table', async () => {
  const call = open({
    u: page(
      'users',
      Array.from({ length: 6000 }, (_, i) => ({ id: `u${i}`, displayName: `N${i}x` })),
    ),
  });
  const names = async (query) => (await call('search', { query })).map(({ name }) => name);
  expect(await names('n5999')).toEqual(['N5999x']);
  expect(await names('999x')).toEqual(['N999x', 'N1999x', 'N2999x', 'N3999x', 'N4999x', 'N5999x']);
  expect(await names('n')).toEqual(expect.arrayContaining(['N0x', 'N5x']));
});

test('pages say where an object is used, and by which path it is in a group', async () => {
  expect(await sectionOf('users', 'Ada Lindqvist', 'Groups')).toContain(
    'Ada Lindqvist > Tier 0 > IT staff > Pilot users',
  );
  expect(await sectionOf('groups', 'Phone accounts', 'Where it is used')).toEqual([
    'Excluded from Everyone: require MFA',
    'Included in Phone accounts: Teams phones only',
  ]);
  expect(await sectionOf('namedLocations', 'Countries we work in', 'Where it is used')).toEqual([
    'Excluded from Everyone: block other countries',
  ]);
  expect(await sectionOf('filters', 'Personal iPhones', 'Where it is used')).toEqual([
    'iPhone compliance: Assigned to All users, with the include filter Personal iPhones',
  ]);
});

test('a policy reads as sentences, with built-in names resolved', async () => {
  expect(await sectionOf('policies', idOf('Admins: SAW only'), 'What it says')).toEqual([
    'Global Administrator, Security Administrator and Helpdesk Administrator, except members of Emergency access',
    'Azure management and the Microsoft admin portals',
    'any device, except devices matching device.extensionAttribute1 -eq "SAW"',
    'Blocks access',
  ]);
});

test.each(KINDS)('each of the first %s has a page', async (kind) => {
  const { rows, total } = await demo('rows', { kind, offset: 0, limit: 30 });
  expect(rows).toHaveLength(Math.min(total, 30));
  for (const { ref } of rows) expect((await demo('page', { kind, key: ref.key })).ref).toEqual(ref);
});

test('the report says what a thin export leaves open', async () => {
  const { lacks } = await open({
    u: page('users', [{ id: 'u', displayName: 'U' }]),
    g: page('groups', [{ id: 'g' }]),
  })('overview');
  expect(lacks.map(({ missing }) => missing)).toEqual(
    expect.arrayContaining([
      'All devices',
      'The members of 1 group',
      'Role assignments',
      expect.stringMatching(/^For users: .*department/),
    ]),
  );
  expect((await demo('overview')).lacks).toEqual([]);
});

test('arguments are validated, and only operations can be called', async () => {
  await expect(demo('rows', { kind: 'secrets', offset: 0, limit: 1 })).rejects.toThrow(/kind/);
  await expect(demo('constructor')).rejects.toThrow('There is no operation');
});

test('a number in a name is not looked for in ids', () => {
  const users = [
    {
      id: 'aaaaaa17-0000-0000-0000-000000000001',
      displayName: 'Kiosk 12',
      userPrincipalName: 'a@corp.example',
    },
    {
      id: 'bbbbbbbb-0000-0000-0000-000000000002',
      displayName: 'Kiosk 17',
      userPrincipalName: 'b@corp.example',
    },
  ];
  const found = (query) => findObjects(tenantOf({ users }), 'users', query, 6).map(({ name }) => name);
  expect([found('Kiosk 17'), found(' aaaaaa17 ')]).toEqual([['Kiosk 17'], ['Kiosk 12']]);
});
