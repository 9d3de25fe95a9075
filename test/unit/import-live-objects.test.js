import { expect, test } from 'vitest';
import { importFiles } from '../../electron/importers';
import { filesAt } from '../../electron/importers/files/input';
import { groupOf, policyOf, userOf } from '../support/policies';
import { test as scratchTest } from '../support/scratch-test';
import { guid, imported, page, rowsOf } from '../support/tenants';

const DELETED = { deletedDateTime: '2026-06-01T00:00:00Z' };

test.each([
  ['README.md', '# Baseline\n\nConditional Access\n\none\ntwo\n'],
  ['people.md', '| id | userPrincipalName |\n| --- | --- |\n| 1 | a@x |\n'],
  ['notes.txt', 'About\n\nConditional Access\n\nWe block legacy clients.\nAsk first.\n'],
  ['NOTES', 'Conditional Access, MFA and more\nWe block legacy clients.\nAsk first.\n'],
])('%s is prose, and is skipped', (file, text) => {
  const { snapshot } = imported({ [file]: text });
  expect(snapshot.log).toMatchObject({ files: [], problems: [], skipped: [{ file }] });
});

test('a text file that lists UPNs is no prose', () => {
  expect(imported({ 'u.txt': 'userPrincipalName\na@x\nb@x\n' }).snapshot.users.size).toBe(2);
});

scratchTest("IntuneCD's archive is read only where it is chosen", ({ scratch }) => {
  scratch.write('backup/Conditional Access/New.json', policyOf('mfa', {}, { displayName: 'New' }));
  const old = scratch.write(
    'backup/__archive__/2026/Old.json',
    policyOf('block', {}, { displayName: 'Old' }),
  );
  const read = (path) => importFiles(filesAt([path])).snapshot;
  expect(read(scratch.path('backup'))).toMatchObject({
    policies: [{ displayName: 'New' }],
    log: { skipped: [{ file: 'backup/__archive__/2026/Old.json' }] },
  });
  for (const path of [scratch.path('backup/__archive__'), old])
    expect(read(path).policies).toMatchObject([{ displayName: 'Old' }]);
});

test.each([
  ['a date of deletion', { 'u.json': page('users', [userOf(1), userOf(2, DELETED)], { '@odata.count': 2 }) }],
  [
    "the SDK's spelling",
    {
      'u.json': [
        userOf(1, { DeletedDateTime: null }),
        userOf(2, { DeletedDateTime: '/Date(1780000000000)/' }),
      ],
    },
  ],
  [
    'a delta entry',
    { 'u.json': page('users/$delta', [userOf(1), userOf(2, { '@removed': { reason: 'changed' } })]) },
  ],
  [
    'its list',
    { 'u.json': [userOf(1)], 'x.json': page('directory/deletedItems/microsoft.graph.user', [userOf(2)]) },
  ],
  ["its file's name", { 'u.json': [userOf(1)], 'deleted-users.json': page('users', [userOf(2)]) }],
  [
    'a column',
    {
      'u.csv': `id,displayName,userPrincipalName,deletedDateTime\n${guid(1)},User 1,a@x,\n2,User 2,b@x,2026-06-01\n`,
    },
  ],
])('a user that is deleted by %s is skipped and named', (_, files) => {
  const { snapshot } = imported(files);
  expect(rowsOf(snapshot.users)).toMatchObject([{ id: guid(1) }]);
  expect(snapshot.log.skipped).toMatchObject([{ message: expect.stringContaining('"User 2"') }]);
  expect(snapshot.completeness.users).toBe('whole');
});

test('a list of deleted users says nothing of the live ones', () => {
  const { snapshot } = imported({ 'x.json': page('users', [userOf(2, DELETED)]) });
  expect(snapshot.completeness.users).toBe('notExported');
});

test('a deleted group stays, without its members, only where an assignment names it', () => {
  const { snapshot } = imported({
    'groups.json': [groupOf(50, [1], DELETED), groupOf(51, [1], DELETED)],
    'app.json': { displayName: 'Editor', assignments: [{ target: { groupId: guid(50) } }] },
  });
  expect(rowsOf(snapshot.groups)).toEqual([
    { id: guid(50), displayName: 'Group 50', source: 'groups.json', ...DELETED },
  ]);
});
