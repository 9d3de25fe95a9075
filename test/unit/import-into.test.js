import { expect, test } from 'vitest';
import { importFiles } from '../../electron/importers';
import { inMemory } from '../../electron/importers/files/input';
import { countsOf, DOCUMENT_KINDS, TABLE_KINDS } from '../../electron/tenant/snapshot';
import { Tenant } from '../../electron/tenant/tenant';
import { demoExport } from '../../resources/demo';
import { GLOBAL_ADMIN, holding } from '../support/audit.js';
import { filesWith, groupOf, policyOf, userOf } from '../support/policies.js';
import { signInOf } from '../support/sign-in-log.js';
import { bytesOf, guid, imported, NOW, page, problemsOf, rowsOf } from '../support/tenants.js';

const into = (saved, files) =>
  importFiles(
    Object.entries(files).map(([path, content]) => inMemory(`new/${path}`, bytesOf(content))),
    {},
    undefined,
    saved,
  ).snapshot;
const joined = (older, newer) => into(imported(filesWith(older)).snapshot, filesWith(newer));

const DEMO = Object.fromEntries(demoExport(NOW).map(({ path, text }) => [path, text]));

/** All that answers rest on, in any order and from any file. */
function contentOf(snapshot) {
  const sorted = (items) =>
    items
      .map((one) =>
        JSON.stringify(
          Object.entries({ ...one, source: undefined })
            .filter(([, value]) => value !== undefined)
            .sort(),
        ),
      )
      .sort();
  return {
    ...Object.fromEntries(TABLE_KINDS.map((kind) => [kind, sorted(rowsOf(snapshot[kind]))])),
    ...Object.fromEntries(DOCUMENT_KINDS.map((kind) => [kind, sorted(snapshot[kind])])),
    holders: snapshot.roleAssignments.map(({ roleId, principalId }) => roleId + principalId).sort(),
    completeness: snapshot.completeness,
  };
}

test.each([
  'signIns.json',
  'policies.json',
  'devices.json',
  'managedDevices.json',
  'roleAssignments.json',
  'assignmentFilters.json',
])('the demo with %s added later is the demo', (late) => {
  const { [late]: text, ...rest } = DEMO;
  expect(contentOf(into(imported(rest).snapshot, { [late]: text }))).toEqual(
    contentOf(imported(DEMO).snapshot),
  );
});

test('the saved snapshot stays as it was, and the same files again add nothing', () => {
  const saved = imported(DEMO).snapshot;
  const before = contentOf(saved);
  expect(countsOf(into(saved, DEMO))).toEqual(countsOf(saved));
  expect(contentOf(saved)).toEqual(before);
});

test('logs that overlap are joined, and two records of one request both stay', () => {
  const { signIns } = joined(
    { signIns: [signInOf(300, 0), signInOf(301, 50074)] },
    { signIns: [signInOf(300, 0), signInOf(301, 0), signInOf(302, 0)] },
  );
  expect(
    rowsOf(signIns)
      .map(({ id, errorCode }) => `${parseInt(id)} ${errorCode}`)
      .sort(),
  ).toEqual(['300 0', '301 0', '301 50074', '302 0']);
});

test('a newer policy replaces its namesake whole, and one that the files lack is kept and named', () => {
  const [changed, other] = [
    policyOf('mfa', {}, { sessionControls: { persistentBrowser: { mode: 'never' } } }),
    policyOf('block'),
  ];
  const snapshot = joined(
    { policies: [changed, other] },
    { policies: [{ ...changed, sessionControls: null }] },
  );
  expect(snapshot.policies.map(({ key, sessionControls }) => [key, sessionControls])).toEqual([
    [changed.id, undefined],
    [other.id, undefined],
  ]);
  expect(problemsOf(snapshot)).toEqual([expect.stringContaining(`lack ("${other.displayName}")`)]);
});

test('what the files do not say is kept', () => {
  const office = { id: guid(201), displayName: 'Office' };
  const snapshot = joined(
    {
      users: [userOf(1, { city: 'Oslo', department: 'Sales' })],
      locations: [{ ...office, isTrusted: true, ipRanges: [{ cidrAddress: '192.0.2.0/24' }] }],
    },
    { users: [userOf(1, { city: 'Rome' })], locations: [{ ...office, isTrusted: false }] },
  );
  expect(rowsOf(snapshot.users)).toMatchObject([{ city: 'Rome', department: 'Sales' }]);
  expect(snapshot.namedLocations).toMatchObject([{ isTrusted: false, ipRanges: ['192.0.2.0/24'] }]);
});

test('members who were known by their id alone are found among users who come later', () => {
  const tenant = new Tenant(joined({ groups: [groupOf(101, [1])] }, { users: [userOf(1), userOf(2)] }), NOW);
  const isIn = (n) => tenant.member('users', tenant.directory.indexOf('users', guid(n))).isIn(0).answer;
  expect([isIn(1), isIn(2)]).toEqual(['yes', 'no']);
});

test("a role's new member list takes the place of the old", () => {
  const role = {
    id: guid(70),
    roleTemplateId: GLOBAL_ADMIN,
    displayName: 'Global Administrator',
    members: [{ id: guid(2) }],
  };
  const { roleAssignments } = joined(
    { users: [userOf(1), userOf(2)], roles: holding(GLOBAL_ADMIN, 1) },
    { roles: page('directoryRoles', [role]) },
  );
  expect(roleAssignments.map(({ principalId }) => principalId)).toEqual([guid(2)]);
});

test('one more policy does not make a list whole that was cut short', () => {
  const cut = {
    ...page('identity/conditionalAccess/policies', [policyOf('mfa')]),
    '@odata.nextLink': 'https://graph.microsoft.com/beta/identity/conditionalAccess/policies?$skiptoken=a',
  };
  expect(joined({ policies: cut }, { policies: [policyOf('block')] }).completeness.policies).toBe('cutShort');
});
