import { expect, test } from 'vitest';
import { guid, page, tenantOf } from '../support/tenants';

const ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const users = ['Oslo', 'Rome', undefined].map((city, i) => ({
  id: `u${i}`,
  userPrincipalName: `u${i}@x`,
  city,
}));
const assigned = (id, ...members) => ({ id, displayName: id, groupTypes: [], members });
const dynamic = (id, membershipRule, rest) => ({
  id,
  displayName: id,
  groupTypes: ['DynamicMembership'],
  membershipRule,
  ...rest,
});
const IN_OSLO = 'user.city -eq "Oslo"';

const tenant = tenantOf({
  'users.json': page('users', users),
  'groups.json': page('groups', [
    assigned('loop1', 'loop2'),
    assigned('loop2', 'loop1', 'u1', 'oslo'),
    dynamic('oslo', IN_OSLO),
    dynamic('stale', IN_OSLO, { members: ['u1'] }),
    dynamic('paused', IN_OSLO, { membershipRuleProcessingState: 'Paused' }),
    dynamic('devices', 'device.objectId -ne null'),
    dynamic('memberOf', "user.memberOf -any (group.objectId -in ['loop2'])"),
    dynamic('itself', "user.memberOf -any (group.objectId -in ['itself'])"),
    { id: 'converted', displayName: 'converted', groupTypes: [], membershipRule: IN_OSLO },
    assigned('withStranger', 'u0', { '@odata.type': '#microsoft.graph.group', id: guid(9) }),
  ]),
});

test.each([
  ['loop1', 'yes yes unknown'],
  ['stale', 'no yes no'],
  ['paused', 'unknown unknown unknown'],
  ['devices', 'no no no'],
  ['memberOf', 'no yes no'],
  ['itself', 'unknown unknown unknown'],
  ['converted', 'unknown unknown unknown'],
  ['withStranger', 'yes unknown unknown'],
  ['absent', 'unknown unknown unknown'],
])('members of %s, for all users at once and one by one', (id, expected) => {
  const node = tenant.groups.node(id);
  expect([0, 1, 2].map((row) => tenant.all('users').isIn(node).answerAt(row)).join(' ')).toBe(expected);
  expect([0, 1, 2].map((row) => tenant.member('users', row).isIn(node).answer).join(' ')).toBe(expected);
});

test('the path runs from the dynamic group outwards', () => {
  const path = tenant.member('users', 0).pathInto(tenant.groups.node('loop1'));
  expect([path.groups.map((node) => tenant.groups.keyOf(node)), path.rule.text]).toEqual([
    ['oslo', 'loop2', 'loop1'],
    IN_OSLO,
  ]);
});

test('exported members that differ from the rule are found', () => {
  const { onlyExported, onlyByRule } = tenant.drift(tenant.groups.node('stale'));
  expect([onlyExported.rows(), onlyByRule.rows()]).toEqual([[1], [0]]);
});

test('a role counts when it is built in, active and tenant-wide, also through a group', () => {
  const holding = (principalId, rest) => ({
    principalId,
    roleDefinitionId: ADMIN,
    directoryScopeId: '/',
    ...rest,
  });
  const withRoles = tenantOf({
    'users.json': page('users', users),
    'groups.json': page('groups', [assigned('admins', 'u0')]),
    'definitions.json': page('roleManagement/directory/roleDefinitions', [
      { id: 'custom', displayName: 'Custom', isBuiltIn: false },
    ]),
    'active.json': page('roleManagement/directory/roleAssignments', [
      holding('admins'),
      holding('u1', { directoryScopeId: '/administrativeUnits/1' }),
      holding('u2', { roleDefinitionId: 'custom' }),
    ]),
    'eligible.json': page('roleManagement/directory/roleEligibilitySchedules', [holding('u2')]),
  });
  const holds = (from, row, role) => from.member('users', row).holdsRole(role).answer;
  expect([0, 1, 2].map((row) => holds(withRoles, row, ADMIN))).toEqual(['yes', 'no', 'no']);
  expect(holds(withRoles, 2, 'custom')).toBe('no');
  expect(holds(tenant, 0, ADMIN)).toBe('unknown');
});

const user = (rest) => ({ '@odata.type': '#microsoft.graph.user', ...rest });

test.each([
  ['by UPN, and the list has an id', { userPrincipalName: 'ann@x' }, { id: guid(1) }, 'unknown'],
  ['by id, and the list has a UPN', { id: guid(2) }, { userPrincipalName: 'bo@x' }, 'unknown'],
  [
    'by UPN, and the list has another',
    { userPrincipalName: 'ann@x' },
    { id: guid(1), userPrincipalName: 'bo@x' },
    'no',
  ],
  [
    'by UPN, and the list has it',
    { userPrincipalName: 'ann@x' },
    { id: guid(1), userPrincipalName: 'ANN@x' },
    'yes',
  ],
])('a user known %s', (_, ann, listed, expected) => {
  const own = tenantOf({
    'users.json': page('users', [{ displayName: 'Ann', ...ann }]),
    'groups.json': page('groups', [assigned('team', user(listed))]),
    'roles.json': page('directoryRoles', [{ id: 'r', roleTemplateId: ADMIN, members: [user(listed)] }]),
  });
  const [one, all] = [own.member('users', 0), own.all('users')];
  expect([
    one.isIn(0).answer,
    all.isIn(0).answerAt(0),
    one.holdsRole(ADMIN).answer,
    all.holdsRole(ADMIN).answerAt(0),
  ]).toEqual(Array(4).fill(expected));
});

test('a rule that does not parse leaves users unknown, also where it seems to be for devices', () => {
  const own = tenantOf({
    'users.json': page('users', users),
    'groups.json': page('groups', [dynamic('broken', 'device.model -eq (')]),
  });
  expect(own.all('users').isIn(0).unknown.count()).toBe(users.length);
  expect(own.member('users', 0).isIn(0).answer).toBe('unknown');
});
