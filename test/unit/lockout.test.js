import { describe, expect, test } from 'vitest';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { lintOf } from '../../electron/analysis/findings';
import { EXCHANGE, groupOf, policyOf, userOf } from '../support/policies.js';
import { guid, page, tenantWith } from '../support/tenants.js';

const [RESCUE, STAFF, PARTNERS, OFFICE] = [101, 102, 103, 201].map(guid);
const GLOBAL_ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const except = (...excludeGroups) => ({ users: { includeUsers: ['All'], excludeGroups } });
const on = (...includeApplications) => ({ applications: { includeApplications } });
const named = (displayName) => ({ displayName });

function lint(policies, marks) {
  const groups = [
    groupOf(101, [1], named('Break glass')),
    groupOf(102, [2], named('Staff')),
    groupOf(103, [], named('Partners')),
  ];
  const locations = [
    { id: OFFICE, displayName: 'Office', isTrusted: true, ipRanges: [{ cidrAddress: '192.0.2.0/24' }] },
  ];
  const set = policySetOf(tenantWith({ policies, groups, locations, users: [userOf(1), userOf(2)] }));
  return { set, findings: lintOf(set, marks).findings };
}
const lockouts = (policies, marks) => lint(policies, marks).findings.filter(({ code }) => code === 'lockout');

test('two policies that are harmless alone stop everyone together, and the sign-in shows it', () => {
  const inside = policyOf(
    'block',
    { ...except(RESCUE), locations: { includeLocations: [OFFICE] } },
    named('Inside'),
  );
  const outside = policyOf(
    'block',
    { ...except(RESCUE), locations: { includeLocations: ['All'], excludeLocations: [OFFICE] } },
    named('Outside'),
  );
  expect([inside, outside].flatMap((policy) => lockouts([policy]))).toEqual([]);
  const [finding, ...others] = lockouts([inside, outside]);
  expect([others, finding.severity, finding.message]).toEqual([
    [],
    'error',
    'Together with "Inside", it stops every sign-in of every member but Break glass.',
  ]);
  expect(lint([inside, outside]).set.decide(finding.witness.scenario).range.best).toBe(3);
});

test.each([
  ['the portals', policyOf('block', on('MicrosoftAdminPortals'))],
  ['a service that the portals need', policyOf('block', on(EXCHANGE))],
  ['the role', policyOf('block', { users: { includeRoles: [GLOBAL_ADMIN], excludeGroups: [RESCUE] } })],
  ['browsers', policyOf('block', { clientAppTypes: ['browser'], ...except(RESCUE) })],
])('a block on %s keeps the administrators out', (_, policy) => {
  expect(lockouts([policy])).toMatchObject([
    { severity: 'error', message: expect.stringContaining('out of the admin portals') },
  ]);
});

test('a block that lets chosen people in is no lockout', () => {
  expect(lockouts([policyOf('block', except(RESCUE, STAFF, PARTNERS))])).toEqual([]);
  expect(lockouts([policyOf('block', { ...on('MicrosoftAdminPortals'), ...except(STAFF) })])).toEqual([]);
  expect(lockouts([policyOf('block', except(STAFF))])).toHaveLength(1);
  expect(lockouts([policyOf('block', except(STAFF))], [`group:${STAFF}`])).toEqual([]);
});

test('one that is only report-only is a warning', () => {
  const policy = policyOf('block', except(RESCUE), { state: 'enabledForReportingButNotEnforced' });
  expect(lockouts([policyOf('mfa', except(RESCUE)), policy])).toMatchObject([
    { severity: 'warning', subject: { key: policy.id } },
  ]);
});

test('marked emergency accounts that get in with a passkey survive', () => {
  const policies = [
    policyOf('compliantDevice', except(RESCUE)),
    policyOf('mfa', { users: { includeGroups: [RESCUE] } }),
  ];
  const isRaised = (marks) =>
    lint(policies, marks).findings.some(({ code }) => code === 'no-surviving-account');
  expect([
    isRaised([]),
    isRaised([`emergency:group:${RESCUE}`]),
    isRaised([`emergency:group:${STAFF}`]),
  ]).toEqual([true, false, true]);
});

describe('where the export shows the people', () => {
  const assigned = (collection, ...users) =>
    page(
      `roleManagement/directory/${collection}`,
      users.map((n) => ({ roleDefinitionId: GLOBAL_ADMIN, principalId: guid(n), directoryScopeId: '/' })),
    );
  const messages = (policies, staff, partners, rest) => {
    const groups = [groupOf(102, staff, named('Staff')), groupOf(103, partners, named('Partners'))];
    const users = [1, 2, 3].map((n) => userOf(n));
    const tenant = tenantWith({
      policies,
      groups,
      users,
      roleAssignments: assigned('roleAssignments', 1),
      ...rest,
    });
    const { findings } = lintOf(policySetOf(tenant));
    return findings.filter(({ code }) => code === 'lockout').map(({ message }) => message);
  };
  const twoBlocks = [policyOf('block', except(STAFF)), policyOf('block', except(PARTNERS))];
  const onPortals = (users) => [policyOf('block', { ...on('MicrosoftAdminPortals'), ...users })];
  const KEPT_OUT = ['It keeps every Global Administrator out of the admin portals.'];

  test('blocks that most of them get past are no lockout', () => {
    expect(messages(twoBlocks, [1, 2], [1, 2])).toEqual([]);
    expect(messages(twoBlocks.slice(0, 1), [1, 2, 3], [])).toEqual([]);
    expect(messages(twoBlocks, [1, 2], [1])).toEqual([
      expect.stringContaining('every member but those who have several exclusions'),
    ]);
  });

  test('an exclusion that holds no administrator is no way in', () => {
    expect(messages(onPortals(except(STAFF)), [2], [])).toEqual(KEPT_OUT);
    expect(messages(onPortals(except(STAFF)), [1], [])).toEqual([]);
  });

  test('a block on the groups of all administrators keeps them out', () => {
    expect(messages(onPortals({ users: { includeGroups: [STAFF] } }), [1], [])).toEqual(KEPT_OUT);
  });

  test('a block on guests keeps out administrators who are all guests', () => {
    const users = [1, 2, 3].map((n) =>
      userOf(n, { userType: 'Guest', userPrincipalName: `u${n}_home#EXT#@corp.example` }),
    );
    const onGuests = onPortals({ users: { includeUsers: ['GuestsOrExternalUsers'] } });
    expect(messages(onGuests, [], [], { users })).toEqual(KEPT_OUT);
    expect(messages(onGuests, [], [])).toEqual([]);
  });

  test('an eligible administrator is a way in', () => {
    const eligible = assigned('roleEligibilitySchedules', 2);
    expect(messages(onPortals(except(STAFF)), [2], [], { eligible })).toEqual([]);
  });

  test('without the roles, one with both exclusions may be an administrator', () => {
    const policies = [...onPortals(except(STAFF)), ...onPortals(except(PARTNERS))];
    expect(lockouts(policies)).toEqual([]);
  });
});
