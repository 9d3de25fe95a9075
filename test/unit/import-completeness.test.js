import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { importFiles } from '../../electron/importers';
import { inMemory } from '../../electron/importers/files/input';
import { lacksOf } from '../../electron/tenant/coverage';
import { groupOf, policyOf, userOf } from '../support/policies';
import { bytesOf, guid, imported, page, tenantOf } from '../support/tenants';

const POLICIES = 'identity/conditionalAccess/policies';
const GLOBAL_ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const HEADER = 'id,userPrincipalName,city\n';

const more = (query = '$skiptoken=opaque') => ({
  '@odata.nextLink': `https://graph.microsoft.com/beta/x?${query}`,
});
const users = (numbers, rest) =>
  page(
    'users',
    numbers.map((n) => userOf(n)),
    rest,
  );
const truncated = (content, keep = -12) => JSON.stringify(content).slice(0, keep);

/** The collections that were exported at all. */
const exportedIn = ({ completeness }) =>
  Object.fromEntries(Object.entries(completeness).filter(([, state]) => state !== 'notExported'));
const exported = (files) => exportedIn(imported(files).snapshot);

describe('users', () => {
  test.each([
    ['one finished page', { 'users.json': users([1]) }],
    ['a bare array', { 'people.json': [userOf(1)] }],
    ['a file named by its date', { 'users-2026-09-28.json': users([1]) }],
    [
      'ten pages, whose names do not sort as text',
      Object.fromEntries(
        [1, 10, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => [`users-${n}.json`, users([n], n < 10 ? more() : {})]),
      ),
    ],
    ['a first page without a number', { 'users (2).json': users([2]), 'users.json': users([1], more()) }],
    ['pages in one file', { 'all.json': [users([1], more('$skip=1')), users([2])] }],
    [
      'pages of any name that add up to the count',
      { 'alpha.json': users([2]), 'omega.json': users([1], { ...more(), '@odata.count': 2 }) },
    ],
    ['an empty last page', { 'users-1.json': users([1], more('$top=1')), 'users-2.json': users([]) }],
    [
      'a filtered list beside the whole',
      {
        'users.json': users([1, 2]),
        'guests-1.json': users([1], more('$filter=x')),
        'guests-2.json': users([2]),
      },
    ],
    ['a picture named after them', { 'users.json': users([1]), 'users.png': new Uint8Array(99) }],
    [
      "a backup's folder",
      { 'Users/Ann.json': { '@odata.context': '$metadata#users/$entity', ...userOf(1) } },
    ],
    ['a total under the rows', { 'users.csv': `${HEADER}1,a@x,Oslo\nTotal,1,\n` }],
    ['a broken file that is about something else', { 'users.json': users([1]), 'notes.json': '{"todo": [' }],
    [
      "a broken file of another of Graph's lists",
      { 'users.json': users([1]), 'users-apps.json': truncated(page('applications', [{ id: guid(1) }])) },
    ],
  ])('are whole from %s', (_, files) => expect(exported(files)).toEqual({ users: 'whole' }));

  test.each([
    ['the last page is missing', { 'users-1.json': users([1], more()) }],
    ['a middle page is missing', { 'users-1.json': users([1], more()), 'users-3.json': users([3]) }],
    ['the first page is missing', { 'users-2.json': users([2], more()), 'users-3.json': users([3]) }],
    ['only the last page is there', { 'users-00002.json': users([2]) }],
    ['$skip is ahead of the objects', { 'a.json': users([2], more('$skip=2')), 'b.json': users([3]) }],
    [
      'a skip token is ahead of the objects',
      { 'a.json': users([2], more('$skiptoken=200')), 'b.json': users([3]) },
    ],
    [
      'the next file is larger than a page',
      { 'a.json': users([1], more('$top=1')), 'b.json': users([2, 3]) },
    ],
    ['the count is higher', { 'users.json': users([1], { '@odata.count': 2 }) }],
    ['another list is finished', { 'users.json': users([1], more()), 'guests.json': users([2]) }],
    [
      'a list of other fields is finished',
      { 'users-1.json': users([1], more()), 'users-2.json': page('users(id,city)', [userOf(1)]) },
    ],
    [
      'the pages are filtered',
      { 'users-1.json': users([1], more('%24filter=x')), 'users-2.json': users([2]) },
    ],
    ['a wrapper has a nextLink', { 'all.json': { users: [userOf(1)], ...more() } }],
    ['one was fetched alone', { 'me.json': { '@odata.context': '$metadata#users/$entity', ...userOf(1) } }],
    [
      'a numbered sheet is missing',
      { 'users-1.csv': `${HEADER}1,a@x,\n`, 'users-3.csv': `${HEADER}3,c@x,\n` },
    ],
    [
      'a file of any name is truncated',
      { 'users.json': users([1]), 'x.json': truncated([userOf(2), userOf(3)]) },
    ],
    ['a packed file is truncated', { 'users.json': users([1]), 'x.gz': gzipSync(truncated(users([2]))) }],
    ['a YAML file is broken', { 'users.json': users([1]), 'x.yaml': `${stringify([userOf(2)])}- a: b: c\n` }],
    [
      'a file named after them is not text',
      { 'users.json': users([1]), 'guest users.json': new Uint8Array(99) },
    ],
    ['a page is blank', { 'out-1.json': users([1]), 'out-2.json': '' }],
    [
      "a page is Graph's error",
      { 'out-1.json': users([1]), 'out-2.json': { error: { code: 'TooManyRequests' } } },
    ],
    ['PowerShell wrote them as text', { 'x.json': page('users', ['@{id=1; displayName=A}']) }],
    ['a line is bad', { 'x.jsonl': `${JSON.stringify(userOf(1))}\n{"id":\n` }],
    ['a row is too wide', { 'x.csv': `${HEADER}1,a@x,Oslo\n2,b@x,Oslo,Norway\n` }],
    ['a quote is never closed', { 'x.csv': `${HEADER}1,a@x,Oslo\n2,"b@x,Oslo\n` }],
    ['the last row is short', { 'x.csv': `${HEADER}1,a@x,Oslo\n2,b@x` }],
    ['the last row ends in its id', { 'x.csv': `${HEADER}1,a@x,Oslo\n00000002-11` }],
  ])('are cut short where %s', (_, files) => expect(exported(files)).toEqual({ users: 'cutShort' }));

  test('are cut short by a file that is too large to read', () => {
    const huge = { path: 'users-2.json', size: 2 ** 40, read: () => expect.unreachable() };
    const { snapshot } = importFiles([inMemory('users-1.json', bytesOf(users([1]))), huge]);
    expect(exportedIn(snapshot)).toEqual({ users: 'cutShort' });
  });

  test('are not exported by a member list, and an empty list that it contradicts is not all', () => {
    const files = { 'groups.json': [{ ...groupOf(50, []), members: [userOf(1)] }] };
    expect(imported(files).snapshot.users.size).toBe(1);
    expect(exported(files)).toEqual({ groups: 'whole' });
    expect(exported({ ...files, 'users.json': [] }).users).toBe('cutShort');
  });
});

test.each([
  [{ 'x.json': page(POLICIES, []) }, { policies: 'empty' }],
  [{ 'policies.json': [] }, { policies: 'empty' }],
  [{ 'policies.yaml': '[]\n' }, { policies: 'empty' }],
  [{ 'named-locations.json': { value: [] } }, { namedLocations: 'empty' }],
  [
    { 'x.json': { users: [userOf(1)], devices: [], groups: { value: [] } } },
    { users: 'whole', devices: 'empty', groups: 'empty' },
  ],
  [{ 'x.json': { conditional_access_policies: [] } }, { policies: 'empty' }],
  [{ 'exportGroup_2026-3-7.csv': 'id,displayName\n' }, { groups: 'empty' }],
  [{ 'x.csv': HEADER }, { users: 'empty' }],
  [{ 'Compliance Policies/policies.json': [] }, { intunePolicies: 'empty' }],
  [{ 'x.json': page('roleManagement/directory/roleAssignments', []) }, { roleAssignments: 'empty' }],
  [{ 'x.json': [], 'disabled users.json': [], 'config.json': { tool: { options: { users: [] } } } }, {}],
])('an empty list counts where something says what it is: %j', (files, expected) => {
  expect(exported(files)).toEqual(expected);
});

test('a broken file among files of one policy each cuts the policies short, and nothing else', () => {
  const files = {
    'b/Rules/MFA.json': policyOf('mfa'),
    'b/users.json': users([1]),
    'b/Rules/README.md': '{{ x',
  };
  expect(exported(files)).toEqual({ policies: 'whole', users: 'whole' });
  expect(exported({ ...files, 'b/Rules/Block guest users.json': '{"displayName": "Blo' })).toEqual({
    policies: 'cutShort',
    users: 'whole',
  });
});

test("one of Intune's lists does not finish another", () => {
  const list = (name, rest) => page(`deviceManagement/${name}`, [{ id: name, displayName: name }], rest);
  const files = {
    'intune-1.json': list('deviceConfigurations', more()),
    'intune-2.json': list('deviceCompliancePolicies'),
  };
  expect(exported(files)).toEqual({ intunePolicies: 'cutShort' });
});

describe('members', () => {
  const list = (numbers, rest) =>
    page(
      'directoryObjects',
      numbers.map((n) => userOf(n)),
      rest,
    );
  const LISTS = [
    [true, { 'members-1.json': list([1], more()), 'members-2.json': list([2]) }],
    [false, { 'members-1.json': list([1], more()), 'members-3.json': list([3]) }],
    [false, { 'members-00002.json': list([2]) }],
    [false, { 'members.json': list([1], { '@odata.count': 2 }) }],
    [false, { 'members-1.json': list([1]), 'members-2.json': truncated(list([2])) }],
    [false, { 'members.json': { error: { code: 'Forbidden' } } }],
    [false, { 'members.csv': 'id,userPrincipalName\n1,a@x\n2,b@x,c\n' }],
    [true, { 'Members/1/1.json': userOf(1) }],
    [false, { 'Members/1/1.json': userOf(1), 'Members/2/2.json': '{"id' }],
  ];
  const under = (folder, files) =>
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [`${folder}/${guid(50)}/${name}`, content]),
    );

  test.each(LISTS)('of a group are all known: %s, case %#', (whole, files) => {
    const tenant = tenantOf({
      'groups.json': [{ ...groupOf(50, []), members: undefined }],
      ...under('groups', files),
    });
    expect(tenant.groups.listState(0)).toBe(whole ? 'complete' : 'partial');
    expect(exportedIn(tenant.snapshot)).toEqual({ groups: 'whole' });
  });

  test.each(LISTS)('of a role are all known: %s, case %#', (whole, files) => {
    const roles = page('directoryRoles', [
      { id: guid(50), displayName: 'Admin', roleTemplateId: GLOBAL_ADMIN },
    ]);
    const { snapshot } = imported({ 'roles.json': roles, ...under('directoryRoles', files) });
    expect(snapshot.roles[0].holdersKnown).toBe(whole);
    expect(snapshot.completeness.roleAssignments).toBe(whole ? 'whole' : 'cutShort');
  });
});

test.each([
  ['missing', {}, undefined],
  ['empty', { 'Apps/Assignments/Editor.json': [] }, []],
  ['blank', { 'Apps/Assignments/Editor.json': '' }, undefined],
  ['truncated', { 'Apps/Editor_Assignments.json': '[{"target": {"groupId": "a"}}, {"tar' }, undefined],
  [
    'a first page',
    { 'Apps/Assignments/Editor.json': { value: [{ target: { groupId: 'a' } }], ...more() } },
    undefined,
  ],
])('assignments whose side file is %s', (state, files, expected) => {
  const inline = state === 'missing' ? undefined : [];
  const app = { id: 'app-1', displayName: 'Editor', roleScopeTagIds: [], assignments: inline };
  const { snapshot } = imported({ 'Apps/Editor.json': app, ...files });
  expect(snapshot.intunePolicies[0].assignments).toEqual(expected);
  expect(exportedIn(snapshot)).toEqual({ intunePolicies: 'whole' });
});

test('an empty list is no lack, and one that is cut short comes with the step that settles it', () => {
  const lacks = lacksOf(tenantOf({ 'devices.json': [], 'users.json': users([1], more()) }));
  const missing = lacks.map((lack) => lack.missing);
  expect(missing).toContain('All groups');
  expect(missing).not.toContain('All devices');
  expect(lacks.find((lack) => lack.missing === 'Some users').howToExport).toMatch(/users.*every page/);
});

test('a broken file that is named only as a page may continue any list beside it', () => {
  const users = page('users', [{ id: guid(1), userPrincipalName: 'a@corp.example' }]);
  const { completeness } = imported({ 'x/users.json': users, 'x/page2.json': '<html>Bad gateway' }).snapshot;
  expect(completeness.users).toBe('cutShort');
});
