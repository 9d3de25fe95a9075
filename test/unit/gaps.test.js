import { expect, test } from 'vitest';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { gapsOf } from '../../electron/analysis/gaps';
import { demoTenant, idOf } from '../support/demo.js';
import { groupOf, policyOf, userOf } from '../support/policies.js';
import { guid, tenantWith } from '../support/tenants.js';

const [A, OFFICE, NORWAY] = [101, 201, 202].map(guid);
const locations = [
  { id: OFFICE, displayName: 'Office', isTrusted: true, ipRanges: [{ cidrAddress: '192.0.2.0/24' }] },
  {
    id: NORWAY,
    displayName: 'Norway',
    countriesAndRegions: ['NO'],
    includeUnknownCountriesAndRegions: false,
  },
];
const setOf = (policies, rest) =>
  policySetOf(tenantWith({ policies, locations, groups: [groupOf(101, [1]), groupOf(102, [])], ...rest }));
const summaries = (set, kind = 'password') =>
  gapsOf(set)
    .gaps.filter((gap) => gap.kind === kind)
    .map(({ summary }) => summary);

test('a tenant that asks everyone for MFA and a compliant device has no gap', () => {
  expect(gapsOf(setOf([policyOf('mfa'), policyOf('compliantDevice')])).gaps).toEqual([]);
});

test('a compliant device alone leaves Intune enrolment open to a password', () => {
  const set = setOf([policyOf('compliantDevice')]);
  expect(summaries(set)).toEqual([expect.stringContaining('can reach Microsoft Intune Enrollment and')]);
  expect(summaries(set, 'unregistered')).toEqual([]);
});

test('token protection stops an unregistered device, and not whoever registers one with a password', () => {
  const conditions = {
    clientAppTypes: ['mobileAppsAndDesktopClients'],
    platforms: { includePlatforms: ['windows'] },
  };
  const set = setOf([
    policyOf([], conditions, {
      grantControls: null,
      sessionControls: { secureSignInSession: { isEnabled: true } },
    }),
    policyOf('block', { clientAppTypes: ['browser', 'exchangeActiveSync', 'other'] }),
    policyOf('block', { platforms: { includePlatforms: ['all'], excludePlatforms: ['windows'] } }),
  ]);
  expect(summaries(set)).toEqual([expect.stringContaining('on an unmanaged device')]);
  expect(summaries(set, 'unregistered')).toEqual([]);
});

test('an exclusion for a value that no device can be given is no way in', () => {
  const devices = { deviceFilter: { mode: 'exclude', rule: 'device.deviceOwnership -eq "Corporate"' } };
  expect(summaries(setOf([policyOf('mfa', { devices })]))).toEqual([]);
});

test('naming every platform leaves the unrecognised one open', () => {
  const platforms = { includePlatforms: ['windows', 'macOS', 'iOS', 'android', 'linux', 'windowsPhone'] };
  expect(summaries(setOf([policyOf('mfa', { platforms })]))).toEqual([
    'Users can reach every resource with a password alone, but only on an unrecognised platform.',
  ]);
});

test('the one address range between two locations is found', () => {
  const inner = {
    id: guid(203),
    displayName: 'Lab',
    isTrusted: false,
    ipRanges: [{ cidrAddress: '192.0.2.0/25' }],
  };
  const set = setOf(
    [
      policyOf('mfa', { locations: { includeLocations: ['All'], excludeLocations: [OFFICE] } }),
      policyOf('block', { locations: { includeLocations: [inner.id] } }),
    ],
    { locations: [...locations, inner] },
  );
  expect(gapsOf(set).gaps[0].request.signInConditions.ipAddress).toBe('192.0.2.128');
});

test('an excluded user is a gap only if no group of theirs is caught, and is the witness', () => {
  const mfa = policyOf('mfa', { users: { includeUsers: ['All'], excludeUsers: [guid(1), guid(2)] } });
  const set = setOf([mfa, policyOf('mfa', { users: { includeGroups: [A] } })], {
    users: [userOf(1), userOf(2)],
  });
  expect(summaries(set)).toEqual([
    'User 2 can reach every resource with a password alone. In the export: 1 user.',
  ]);
  expect(gapsOf(set).gaps[0].request.signInIdentity.userId).toBe(guid(2));
});

test('what the export cannot tell is unknown, and no gap', () => {
  const { gaps, maps, notes } = gapsOf(setOf([policyOf('mfa', { somethingNew: { on: true } })]));
  expect(gaps.filter(({ kind }) => kind === 'password')).toEqual([]);
  expect(maps.password.rows[0].cells[0].exposure).toBe('unknown');
  expect(notes.join()).toContain('There may be more gaps. Rulebench does not know conditions.somethingNew');
  expect(gapsOf(policySetOf(tenantWith({ users: [userOf(1)] })))).toMatchObject({
    gaps: [],
    complete: false,
  });
});

test("the demo's three exclusions from MFA are its gaps, and one can be marked as intended", () => {
  const { gaps } = gapsOf(policySetOf(demoTenant()), new Set([`group:${idOf('Emergency access')}`]));
  const found = gaps
    .filter(({ kind }) => kind === 'password')
    .map(({ traits, intended }) => [traits[0].ref.name, intended]);
  expect(found.sort()).toEqual([
    ['Emergency access', true],
    ['Phone accounts', false],
    ['Travelling abroad', false],
  ]);
});

test('with more kinds of device than are tried, a cell that rests on the filters is unknown', () => {
  const filtered = (mode, n) =>
    policyOf('mfa', { devices: { deviceFilter: { mode, rule: `device.model -contains "m${n}"` } } });
  const { maps, complete } = gapsOf(
    setOf([filtered('exclude', 6), ...[1, 2, 3, 4, 5, 6].map((n) => filtered('include', n))]),
  );
  expect([complete, maps.password.rows[0].cells[0].exposure]).toEqual([false, 'unknown']);
});

test('a heat map says how many rows it has no room for', () => {
  const numbers = Array.from({ length: 160 }, (_, i) => 1000 + i);
  const policy = policyOf('mfa', { users: { includeUsers: ['All'], excludeGroups: numbers.map(guid) } });
  const { password } = gapsOf(setOf([policy], { groups: numbers.map((n) => groupOf(n, [])) })).maps;
  // One row for each excluded group, and one for all kinds of user, who fare alike.
  expect([password.rows.length, password.omitted]).toEqual([150, 11]);
});
