import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { expect, test } from 'vitest';
import { Batch } from '../../electron/access/bulk/batch';
import { MICROSOFT_GRAPH } from '../../electron/access/policy/conditions/apps';
import { BUILT_IN_CONTROLS } from '../../electron/access/policy/controls';
import { outcomeOf } from '../../electron/access/policy/outcome';
import { appliesTo } from '../../electron/access/policy/policy';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { parseAddress } from '../../electron/access/sign-in/address';
import { SignIn } from '../../electron/access/sign-in/sign-in';
import { BUILT_IN_ROLES } from '../../electron/tenant/catalogue';
import { OBJECTS, RULES, SEED } from '../support/arbitraries.js';
import { APPS } from '../support/demo.js';
import { guid, page, tenantOf } from '../support/tenants.js';

const one = fc.constantFrom;
const few = (...items) => fc.subarray(items).map((chosen) => chosen.slice(0, 2));
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys });
const rarely = (arbitrary) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const ids = (first, count) => Array.from({ length: count }, (_, i) => guid(first + i));
const each = (list, arbitrary) =>
  fc.tuple(...list.map((id) => arbitrary.map((object) => ({ ...object, id }))));

// The last of each list is not in the export.
const USERS = ids(1, 6);
const DEVICES = ids(11, 6);
const GROUPS = ids(21, 6);
const LOCATIONS = ids(31, 5);
const TENANTS = ids(41, 2);
const ROLES = [...BUILT_IN_ROLES.keys()].slice(0, 3);
const RESOURCES = [APPS.exchange, APPS.teams, APPS.azure, MICROSOFT_GRAPH, guid(51), guid(52)];
const RANGES = [
  '10.0.0.0/8',
  '10.1.0.0/16',
  '10.1.2.3',
  '10.1.2.77/25',
  '0.0.0.0/0',
  '2001:db8::/32',
  '2001:db8:8000::/33',
  'junk',
];
const ADDRESSES = [
  '10.0.0.1',
  '10.1.0.1',
  '10.1.2.3',
  '10.1.2.127',
  '10.1.2.128',
  '192.0.2.1',
  '2001:db8::1',
  '2001:db8:8000::1',
  '2001:db9::1',
  '::ffff:10.1.2.3',
  '::ffff:192.0.2.1',
];

const member = fc.oneof(
  one(...USERS).map((id) => ({ '@odata.type': '#microsoft.graph.user', id })),
  one(...GROUPS).map((id) => ({ '@odata.type': '#microsoft.graph.group', id })),
);
const group = fc.oneof(
  some({ members: fc.array(member, { maxLength: 3 }), 'members@odata.nextLink': rarely(one('next')) }),
  fc.record({
    membershipRule: fc.oneof(
      RULES.group,
      one(...GROUPS).map((id) => `user.memberOf -any (group.objectId -in ["${id}"])`),
    ),
    membershipRuleProcessingState: one('On', 'On', 'Paused'),
  }),
);
const location = fc.oneof(
  some(
    {
      ipRanges: few(...RANGES).map((ranges) => ranges.map((cidrAddress) => ({ cidrAddress }))),
      isTrusted: fc.boolean(),
    },
    ['ipRanges'],
  ),
  fc.record({ countriesAndRegions: few('NO', 'SE'), includeUnknownCountriesAndRegions: fc.boolean() }),
);
const guests = fc.record({
  guestOrExternalUserTypes: one('internalGuest', 'b2bCollaborationGuest,b2bDirectConnectUser'),
  externalTenants: one(
    null,
    { membershipKind: 'all' },
    { membershipKind: 'enumerated', members: [TENANTS[0]] },
  ),
});
const filter = (rule) => some({ mode: one('include', 'exclude'), rule }, ['rule']);

const conditions = fc.record({
  users: fc.record({
    includeUsers: one(['All'], ['All'], [], [USERS[0]], [USERS[5]], ['GuestsOrExternalUsers']),
    excludeUsers: rarely(few(...USERS)),
    includeGroups: few(...GROUPS),
    excludeGroups: rarely(few(...GROUPS)),
    includeRoles: rarely(few(...ROLES)),
    excludeRoles: rarely(few(...ROLES)),
    includeGuestsOrExternalUsers: rarely(guests),
    excludeGuestsOrExternalUsers: rarely(guests),
  }),
  clientApplications: rarely(one({ includeServicePrincipals: ['ServicePrincipalsInMyTenant'] })),
  applications: fc.record({
    includeApplications: fc.oneof(one(['All'], ['Office365']), few(...RESOURCES)),
    excludeApplications: rarely(few(...RESOURCES)),
    includeUserActions: rarely(one(['urn:user:registerdevice'])),
    includeAuthenticationContextClassReferences: rarely(one(['c1'])),
    applicationFilter: rarely(filter(one('CustomSecurityAttribute.A_b -eq "c"'))),
  }),
  clientAppTypes: rarely(few('browser', 'other')),
  platforms: rarely(some({ includePlatforms: few('all', 'iOS'), excludePlatforms: few('windows') })),
  locations: fc.option(
    some({ includeLocations: few('All', ...LOCATIONS), excludeLocations: few(...LOCATIONS, 'AllTrusted') }),
    { freq: 2 },
  ),
  devices: fc.option(fc.record({ deviceFilter: filter(RULES.ca) }), { freq: 2 }),
  signInRiskLevels: rarely(few('none', 'high')),
  userRiskLevels: rarely(few('none', 'high')),
  authenticationFlows: rarely(one({ transferMethods: 'deviceCodeFlow' })),
  somethingNew: rarely(rarely(one({ on: true }))),
});

const files = fc.record({
  users: each(
    USERS.slice(0, -1),
    fc
      .tuple(OBJECTS.group, some({ userType: one('Member', 'Guest') }))
      .map((parts) => Object.assign({}, ...parts)),
  ),
  devices: each(DEVICES.slice(0, -1), OBJECTS.ca),
  groups: each(GROUPS.slice(0, -1), group),
  'identity/conditionalAccess/namedLocations': each(LOCATIONS.slice(0, -1), location),
  'identity/conditionalAccess/policies': each(
    ids(100, 40),
    fc.record({
      state: one('enabled', 'enabled', 'enabledForReportingButNotEnforced', 'disabled'),
      conditions,
    }),
  ),
  'roleManagement/directory/roleAssignments': fc.option(
    fc.array(
      fc.record({
        roleDefinitionId: one(...ROLES),
        principalId: one(...USERS, ...GROUPS),
        directoryScopeId: one('/', '/', '/unit'),
      }),
      { maxLength: 5 },
    ),
  ),
});

const scenario = fc.record({
  identity: rarely(one('persona', 'workload', 'agent', 'agentUser')),
  principal: fc.option(one(...USERS), { nil: undefined }),
  memberOf: rarely(rarely(few(...GROUPS))),
  roles: rarely(rarely(few(...ROLES))),
  guestType: rarely(one('none', 'internalGuest', 'b2bCollaborationGuest', 'b2bDirectConnectUser')),
  homeTenant: one(undefined, ...TENANTS),
  apps: few(...RESOURCES),
  exactAudiences: rarely(one(true)),
  clientApp: one(undefined, ...RESOURCES),
  userAction: rarely(one('registerOrJoinDevices', 'unknown')),
  authenticationContexts: rarely(few('c1', 'c2')),
  device: fc.option(
    some({
      key: one(...DEVICES),
      values: some({ isCompliant: one('true', 'false') }),
      rest: one('null', 'unknown'),
      observed: fc.boolean(),
    }),
    { nil: undefined },
  ),
  platform: one(undefined, 'iOS', 'windows'),
  client: one(undefined, 'browser', 'browser', 'other'),
  ip: one(undefined, ...ADDRESSES),
  country: one(undefined, 'NO', 'SE', 'none'),
  signInRisk: one(undefined, 'high', 'unknown'),
  userRisk: one(undefined, 'high', 'unknown'),
  flow: rarely(one('deviceCodeFlow', 'unknown')),
  facts: rarely(
    rarely(
      fc.dictionary(one(`group:${GROUPS[5]}`, `location:${LOCATIONS[4]}`, 'inbound-trust'), fc.boolean()),
    ),
  ),
});

function tenantWith(lists) {
  const pages = Object.entries(lists).flatMap(([name, list], i) =>
    list ? [[`${i}.json`, page(name, list)]] : [],
  );
  return tenantOf(Object.fromEntries(pages));
}

test('a batch gives the answers of judging each policy on its own', () => {
  const seen = { yes: 0, no: 0, unknown: 0 };
  const scenarios = fc.array(scenario, { minLength: 150, maxLength: 150 });
  fc.assert(
    fc.property(files, scenarios, (lists, signIns) => {
      const tenant = tenantWith(lists);
      const set = policySetOf(tenant);
      const batch = new Batch(set);
      for (const given of signIns) {
        const signIn = new SignIn(tenant, given);
        const expected = set.policies.map((policy) => appliesTo(policy, signIn).answer);
        const applies = batch.applies(new SignIn(tenant, given));
        expect(expected.map((_, position) => applies.answerAt(position)).join()).toBe(expected.join());
        for (const answer of expected) seen[answer]++;
      }
    }),
    { ...SEED, numRuns: 40, endOnFailure: true },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2000);
});

test('a batch gives the outcome of judging each policy on its own', () => {
  const grantControls = some(
    {
      operator: one('AND', 'OR'),
      builtInControls: fc.subarray([...BUILT_IN_CONTROLS.map(({ id }) => id), 'somethingNew'], {
        maxLength: 2,
      }),
      termsOfUse: rarely(one([guid(61)])),
      authenticationStrength: rarely(one({ id: guid(62), allowedCombinations: ['fido2'] }, { id: guid(63) })),
    },
    ['builtInControls'],
  );
  const policy = fc.record({
    state: one('enabled', 'enabled', 'enabled', 'enabledForReportingButNotEnforced', 'disabled', 'new'),
    conditions: fc.record({
      users: one({ includeUsers: ['All'] }, { includeUsers: ['All'], excludeGroups: [GROUPS[0]] }),
      applications: one({ includeApplications: ['All'] }),
      platforms: rarely(one({ includePlatforms: ['iOS'] })),
    }),
    grantControls,
  });
  const methods = one(undefined, ['password'], ['fido2'], ['password', 'sms']);
  const scenarios = fc.array(fc.tuple(scenario, methods), { minLength: 200, maxLength: 200 });
  const seen = { granted: 0, challenged: 0, blocked: 0, unknown: 0 };
  fc.assert(
    fc.property(files, each(ids(100, 2), policy), scenarios, (lists, policies, signIns) => {
      const set = policySetOf(tenantWith({ ...lists, 'identity/conditionalAccess/policies': policies }));
      const batch = new Batch(set);
      const pairs = signIns.flatMap(([rest, used]) =>
        [true, false].map((observed) => ({
          ...rest,
          methods: used,
          device: rest.device && { ...rest.device, observed },
        })),
      );
      for (const given of pairs) {
        const { range } = set.decide(given);
        expect(batch.decide(new SignIn(set.tenant, given)).range).toEqual(range);
        seen[outcomeOf(range)]++;
      }
    }),
    { ...SEED, numRuns: 60, endOnFailure: true },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
});

test('an address is read as the library reads it', () => {
  const octet = one(
    '0',
    '00',
    '01',
    '9',
    '10',
    '99',
    '100',
    '199',
    '249',
    '255',
    '256',
    '300',
    '1000',
    '0x1',
    '',
  );
  const dotted = fc.array(octet, { minLength: 3, maxLength: 5 }).map((octets) => octets.join('.'));
  fc.assert(
    fc.property(
      fc.oneof(
        dotted,
        dotted.map((text) => `::ffff:${text}`),
        fc.ipV4(),
        fc.ipV6(),
        one(':', 'fe80::1%eth0'),
      ),
      (text) => {
        const valid = ipaddr.IPv4.isValidFourPartDecimal(text) || ipaddr.IPv6.isValid(text);
        expect(parseAddress(text)).toEqual(valid ? ipaddr.parse(text) : undefined);
      },
    ),
    { ...SEED, numRuns: 2000 },
  );
});
