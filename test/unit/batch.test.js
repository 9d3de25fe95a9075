/** The bulk paths against the single one, on tenants that are whole and on tenants that lack something. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Batch } from '../../electron/access/bulk/batch';
import { userReachOf } from '../../electron/access/bulk/reach';
import { conditionHolds } from '../../electron/access/policy/conditions/condition';
import { demandOf } from '../../electron/access/policy/demands';
import { outcomeOf } from '../../electron/access/policy/outcome';
import { appliesTo } from '../../electron/access/policy/policy';
import { PolicySet, policySetOf } from '../../electron/access/policy/policy-set';
import { SignIn } from '../../electron/access/sign-in/sign-in';
import { KNOWN_APPS, MICROSOFT_GRAPH } from '../../electron/tenant/catalogue';
import { MICROSOFT_APP_IDS } from '../../electron/tenant/microsoft-apps';
import { RULES, SEED } from '../support/arbitraries.js';
import {
  AGENT,
  AZURE_CLI,
  ENROLMENT,
  LAB,
  LEDGER,
  WIKI,
  WORKLOAD,
  DEVICES,
  EXCHANGE,
  few,
  GROUPS,
  one,
  PARTNER,
  PartsMet,
  policyWith,
  PORTAL,
  ROLES,
  sometimes,
  TEAMS,
  USERS,
} from '../support/random-policies.js';
import { ADDRESSES, filesOf, wholeTenant } from '../support/random-tenant.js';
import { REMOVALS } from '../support/removals.js';
import { guid, tenantOf } from '../support/tenants.js';

const STRANGER = guid(999);
const APPS = [EXCHANGE, TEAMS, PORTAL, AZURE_CLI, ENROLMENT, MICROSOFT_GRAPH, LEDGER, WIKI, STRANGER];
const some = (fields) => fc.record(fields, { requiredKeys: [] });

const scenario = fc.record({
  identity: sometimes(one('persona', 'workload', 'agent', 'agentUser')),
  principal: fc.oneof(
    { weight: 5, arbitrary: one(...USERS, 'u1@corp.example') },
    one(undefined, STRANGER, WORKLOAD, AGENT),
  ),
  memberOf: sometimes(few(...GROUPS), 20),
  roles: sometimes(few(...ROLES), 20),
  guestType: sometimes(one('none', 'internalGuest', 'b2bCollaborationGuest', 'b2bDirectConnectUser')),
  homeTenant: one(undefined, PARTNER, STRANGER),
  apps: fc.option(few(...APPS), { nil: undefined }),
  exactAudiences: sometimes(one(true)),
  clientApp: one(undefined, ...APPS),
  userAction: sometimes(one('registerOrJoinDevices', 'registerSecurityInformation', 'unknown')),
  authenticationContexts: sometimes(few('c1', 'c2', 'unknown')),
  device: fc.option(
    some({
      key: one(...DEVICES, STRANGER),
      values: some({ isCompliant: one('true', 'false') }),
      rest: one('null', 'unknown'),
      observed: fc.boolean(),
    }),
    { nil: undefined },
  ),
  platform: one(undefined, 'iOS', 'windows', 'linux'),
  client: one(undefined, 'browser', 'mobileAppsAndDesktopClients', 'exchangeActiveSync', 'other'),
  ip: one(undefined, ...ADDRESSES, '2001:db8::1', '2001:db9::1', '::ffff:192.0.2.9', '::ffff:198.51.100.1'),
  location: sometimes(one('trusted', 'elsewhere', LAB)),
  country: one(undefined, 'NO', 'SE', 'none'),
  globalSecureAccess: sometimes(fc.boolean()),
  signInRisk: one(undefined, 'high', 'unknown'),
  userRisk: one(undefined, 'high', 'unknown'),
  insiderRisk: sometimes(one('elevated', 'unknown')),
  workloadRisk: sometimes(one('high', 'unknown')),
  agentRisk: sometimes(one('high', 'unknown')),
  flow: sometimes(one('deviceCodeFlow', 'unknown')),
  methods: one(undefined, ['password'], ['fido2'], ['password', 'sms']),
  facts: sometimes(
    fc.dictionary(one(`group:${GROUPS[0]}`, `location:${LAB}`, 'inbound-trust'), fc.boolean()),
    20,
  ),
});

const withAgentUser = (lists) => ({
  ...lists,
  users: lists.users.with(3, { ...lists.users[3], identityParentId: AGENT }),
});

const policySet = fc
  .tuple(
    wholeTenant({ count: 40, policy: policyWith(fc.oneof(RULES.ca, RULES.ca, one('device.model -eq ('))) }),
    fc.oneof(one(filesOf), { weight: 3, arbitrary: one(...REMOVALS.map(([, remove]) => remove)) }),
    fc.boolean(),
  )
  .map(([lists, toFiles, hasAgentUser]) =>
    policySetOf(tenantOf(toFiles(hasAgentUser ? withAgentUser(lists) : lists))),
  );

const scenarios = fc.array(scenario, { minLength: 120, maxLength: 120 });

/** Each differs from the one before it in one input, which changes only a note. */
const CHAIN = [
  {
    identity: 'persona',
    guestType: 'b2bCollaborationGuest',
    client: 'browser',
    apps: [EXCHANGE],
    ip: '100.64.0.1',
  },
  { signInRisk: 'high' },
  { ip: '2001:db9::1' },
  { apps: [TEAMS] },
  { client: 'exchangeActiveSync' },
  { apps: [[...MICROSOFT_APP_IDS].find((id) => !KNOWN_APPS.has(id))] },
  { clientApp: STRANGER },
].map((_, i, steps) => Object.assign({}, ...steps.slice(0, i + 1)));

const sorted = ({ notes, ...rest }) => JSON.stringify({ ...rest, notes: notes.toSorted() });

test('what is remembered from like sign-ins is what each would get afresh, notes included', () => {
  let withNotes = 0;
  fc.assert(
    fc.property(policySet, scenarios, scenarios, (set, signIns, others) => {
      // Two sign-ins that differ in one input are the ones that a class could wrongly join.
      const neighbours = signIns
        .slice(0, 8)
        .flatMap((base, i) =>
          [0, 1].flatMap((step) =>
            Object.entries(others[2 * i + step]).map(([input, value]) => ({ ...base, [input]: value })),
          ),
        );
      for (const given of [...CHAIN, ...signIns, ...neighbours]) {
        const afresh = new SignIn(set.tenant, given);
        const { results } = set.decide(given);
        const remembered = results.map(({ applies, demand }) => sorted(applies) + sorted(demand));
        const expected = set.policies.map(
          (policy) => sorted(appliesTo(policy, afresh)) + sorted(demandOf(policy.grant, afresh)),
        );
        if (remembered.join() !== expected.join())
          expect(remembered, JSON.stringify(given)).toEqual(expected);
        withNotes += results.filter(({ applies }) => applies.notes.length > 0).length;
      }
    }),
    { ...SEED, numRuns: 12, endOnFailure: true },
  );
  expect(withNotes).toBeGreaterThan(10_000);
});

test('a persona is in the same groups and roles whether or not the lists are read', () => {
  const seen = new Set();
  fc.assert(
    fc.property(policySet, few(...GROUPS, STRANGER), ({ tenant }, memberOf) => {
      const { principal } = new SignIn(tenant, { identity: 'persona', memberOf });
      for (const group of [...GROUPS, STRANGER].map((id) => tenant.groups.node(id))) {
        expect(principal.isIn(group)).toEqual(principal.member.isIn(group));
        seen.add(`group ${principal.isIn(group).answer}`);
      }
      for (const role of ROLES) {
        const { answer } = principal.holdsRole(role);
        expect(answer === 'yes').toBe(principal.member.holdsRole(role).answer === 'yes');
        seen.add(`role ${answer}`);
      }
    }),
    { ...SEED, numRuns: 60, endOnFailure: true },
  );
  expect([...seen].sort()).toEqual(['group no', 'group yes', 'role no', 'role yes']);
});

test('a batch gives the answers and the outcome of judging each sign-in on its own', () => {
  const parts = new PartsMet();
  const seen = { yes: 0, no: 0, unknown: 0 };
  const outcomes = { granted: 0, challenged: 0, blocked: 0, unknown: 0 };
  fc.assert(
    fc.property(policySet, scenarios, (whole, signIns) => {
      parts.add(whole);
      // Forty policies block nearly everyone, so the outcome is also held against a few.
      const sets = [
        whole,
        ...[0, 4, 8].map((from) => new PolicySet(whole.tenant, whole.policies.slice(from, from + 4))),
      ];
      for (const set of sets) {
        const batch = new Batch(set);
        for (const given of signIns) {
          const { results, range } = set.decide(given);
          const inBulk = batch.decide(new SignIn(set.tenant, given));
          const answers = results.map(({ applies }) => applies.answer);
          expect(answers.map((_, position) => inBulk.applies.answerAt(position)).join()).toBe(answers.join());
          expect(inBulk.range).toEqual(range);
          for (const answer of answers) seen[answer]++;
          outcomes[outcomeOf(range)]++;
        }
      }
    }),
    { ...SEED, numRuns: 40, endOnFailure: true },
  );
  parts.expectAll();
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2000);
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(100);
});

test('whom a policy reaches is the same for all users at once as for each', () => {
  const parts = new PartsMet();
  const seen = new Set();
  fc.assert(
    fc.property(policySet, (set) => {
      const { tenant } = set;
      parts.add(set);
      for (const { users } of set.policies) {
        const all = userReachOf(tenant).reachedBy(users);
        for (let row = 0; row < all.size; row++) {
          const signIn = new SignIn(tenant, { principal: tenant.directory.refAt('users', row).key });
          expect(all.answerAt(row)).toBe(conditionHolds(users, signIn).answer);
          seen.add(`${signIn.principal.identity} ${all.answerAt(row)}`);
        }
      }
    }),
    { ...SEED, numRuns: 60, endOnFailure: true },
  );
  parts.expectAll();
  expect(seen.size).toBe(6);
});
