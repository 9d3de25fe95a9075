import { expect, test } from 'vitest';
import { userReachOf } from '../../electron/access/bulk/reach';
import { conditionHolds } from '../../electron/access/policy/conditions/condition';
import { outcomeOf } from '../../electron/access/policy/outcome';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { scenarioFromLog } from '../../electron/access/sign-in/from-log';
import { SignIn } from '../../electron/access/sign-in/sign-in';
import { changedObjects } from '../../electron/analysis/impact/changed-objects';
import { consequencesOf } from '../../electron/analysis/impact/consequences';
import { impactOf } from '../../electron/analysis/impact/drafts';
import { demoTenant } from '../support/demo.js';
import { groupOf, policyOf, userOf } from '../support/policies.js';
import { guid, tenantWith } from '../support/tenants.js';

const quiet = () => undefined;
const names = ({ refs }) => refs.map(({ name }) => name);
const moves = (list) => list.map(({ subject, joins, leaves }) => [subject.name, names(joins), names(leaves)]);
const demo = demoTenant();

test('whom a policy reaches is the same for all users at once as for each', () => {
  for (const { users } of policySetOf(demo).policies) {
    const all = userReachOf(demo).reachedBy(users);
    const rows = Array.from({ length: all.size }, (_, row) => row);
    expect(rows.map((row) => all.answerAt(row))).toEqual(
      rows.map(
        (row) =>
          conditionHolds(users, new SignIn(demo, { principal: demo.directory.refAt('users', row).key }))
            .answer,
      ),
    );
  }
});

const mfa = policyOf('mfa', { users: { includeGroups: [guid(101)] } }, { displayName: 'MFA' });
const world = (cities, rest) => ({
  users: cities.map((city, i) => userOf(i + 1, { city })),
  groups: [groupOf(100, 'user.city -eq "Oslo"'), groupOf(101, [100])],
  policies: [mfa],
  devices: [{ id: guid(11), deviceId: guid(21), displayName: 'PC' }],
  managedDevices: [
    {
      id: guid(31),
      deviceName: 'PC',
      operatingSystem: 'Windows',
      model: 'A',
      azureADDeviceId: guid(21),
      userId: guid(2),
    },
  ],
  configurations: [
    {
      '@odata.type': '#microsoft.graph.windows10GeneralConfiguration',
      id: guid(80),
      displayName: 'Profile',
      assignments: [
        { target: { '@odata.type': '#microsoft.graph.groupAssignmentTarget', groupId: guid(100) } },
      ],
    },
  ],
  ...rest,
});

test('a draft rule moves members, and the policies and assignments that follow them', () => {
  const result = impactOf(
    tenantWith(world(['Oslo', 'Lyon', undefined])),
    [],
    { kind: 'groups', index: 0, text: 'user.city -eq "Lyon"' },
    quiet,
  );
  expect(moves(result.memberships)).toEqual([
    ['Group 100', ['User 2'], ['User 1']],
    ['Group 101', ['User 2'], ['User 1']],
  ]);
  expect(moves(result.policies)).toEqual([['MFA', ['User 2'], ['User 1']]]);
  expect(moves(result.assignments)).toEqual([['Profile', ['PC'], []]]);
});

test('a draft rule on a property that was not exported moves nobody for sure', () => {
  const [group] = impactOf(
    tenantWith(world(['Oslo', 'Lyon'])),
    [],
    { kind: 'groups', index: 0, text: 'user.state -eq "A"' },
    quiet,
  ).memberships;
  expect(group.summary).toBe('2 users may change.');
});

test('the sign-ins that a draft policy changes are those that the evaluator judges otherwise', () => {
  const draft = {
    ...demo.snapshot.policies.find(({ displayName }) => displayName.startsWith('Trial')),
    state: 'enabled',
  };
  const [before, after] = [policySetOf(demo), policySetOf(demo).withDrafts([draft])];
  const expected = {};
  for (let row = 0; row < demo.snapshot.signIns.size; row++) {
    const [a, b] = [before, after].map((set) => outcomeOf(set.decide(scenarioFromLog(demo, row)).range));
    if (a !== b) expected[`${a} ${b}`] = (expected[`${a} ${b}`] ?? 0) + 1;
  }
  expect(Object.keys(expected)).toContain('challenged blocked');
  expect(
    Object.fromEntries(
      impactOf(demo, [draft], undefined, quiet).outcomes.map((one) => [
        `${one.before} ${one.after}`,
        one.count,
      ]),
    ),
  ).toEqual(expected);
});

test('two snapshots differ in names and sentences, whatever the order of their rows', () => {
  const changed = {
    ...mfa,
    state: 'enabledForReportingButNotEnforced',
    conditions: { ...mfa.conditions, users: { includeGroups: [guid(101)], excludeUsers: [guid(3)] } },
  };
  const newer = world(['Oslo', 'Oslo', 'Oslo'], { policies: [changed] });
  const [before, after] = [world(['Oslo', 'Lyon']), { ...newer, users: newer.users.slice(1).reverse() }].map(
    (parts) => policySetOf(tenantWith(parts)),
  );
  expect(
    changedObjects(before, after).objects.map(({ subject, change, details }) => [
      subject.name,
      change,
      ...details,
    ]),
  ).toEqual([
    ['MFA', 'changed', 'The state was "On", and is now "Report-only".', 'Users: now excludes User 3.'],
    ['User 3', 'added'],
    ['User 2', 'changed', 'city was "Lyon", and is now "Oslo".'],
    ['User 1', 'removed'],
  ]);
  expect(moves(consequencesOf(before, after, quiet).policies)).toEqual([['MFA', ['User 2'], ['User 1']]]);
});

test('what only one export has is not called a change', () => {
  const { users, groups } = world([undefined, undefined]);
  const [before, after] = [world(['Oslo', 'Lyon']), { users, groups }].map((parts) =>
    policySetOf(tenantWith(parts)),
  );
  expect(changedObjects(before, after)).toMatchObject({
    objects: [],
    notes: expect.arrayContaining([expect.stringMatching(/older snapshot has Conditional Access/)]),
  });
  expect(consequencesOf(before, after, quiet)).toMatchObject({ policies: [], assignments: [], outcomes: [] });
});
