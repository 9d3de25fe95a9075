import { expect, test } from 'vitest';
import { policyOfDraft } from '../../electron/importers/drafts';
import { groupOf, policyOf, userOf } from '../support/policies';
import { imported, rowsOf, tenantOf } from '../support/tenants';

const read = (policy) => imported({ 'p.json': policy }).snapshot.policies[0];
const filtered = (deviceFilter) => policyOf('mfa', { devices: { deviceFilter } });
const granting = (grantControls, sessionControls) => policyOf('mfa', {}, { grantControls, sessionControls });

test('a policy that includes nobody differs from one whose export does not say', () => {
  const nobody = { users: { IncludeUsers: [], excludeUsers: [] }, applications: { includeApplications: [] } };
  expect(read(policyOf('mfa', nobody)).conditions).toEqual({
    users: { includeUsers: [] },
    applications: { includeApplications: [] },
    clientAppTypes: ['all'],
  });
  const silent = read(policyOf('mfa', { users: { includeUsers: null }, applications: undefined }));
  expect([silent.conditions, silent.lost]).toEqual([{ clientAppTypes: ['all'] }, []]);
});

test.each([
  [granting(undefined, null), ['grantControls']],
  [granting(undefined, { signInFrequency: { isEnabled: null } }), ['grantControls']],
  [granting(undefined, { persistentBrowser: { isEnabled: true, mode: 'never' } }), []],
  [granting(null, null), []],
  [granting('', null), ['grantControls']],
  [granting({ authenticationStrength: {} }), ['grantControls.authenticationStrength.id']],
  [
    granting({ authenticationStrength: { id: null, displayName: 'Strong' } }),
    ['grantControls.authenticationStrength.id'],
  ],
  [granting({ authenticationStrength: { allowedCombinations: ['fido2'] } }), []],
  [granting({ builtInControls: ['mfa'], AuthenticationStrength: { Id: null, DisplayName: null } }), []],
  [filtered({ mode: 'exclude', rule: null }), ['conditions.devices.deviceFilter.rule']],
  [filtered({}), ['conditions.devices.deviceFilter.rule']],
  [filtered(''), ['conditions.devices.deviceFilter']],
  [filtered('@{mode=exclude; rule=...}'), ['conditions.devices.deviceFilter']],
  [filtered({ Mode: null, Rule: null }), []],
  [policyOf('mfa', { locations: '' }), ['conditions.locations']],
  [policyOf('mfa', {}, { conditions: undefined }), ['conditions']],
])('what an export has lost of a policy, case %#', (policy, lost) => {
  expect(read(policy).lost).toEqual(lost);
});

test('a draft may leave out what it does not set', () => {
  for (const body of [granting(undefined, null), filtered({ mode: 'exclude', rule: '' })])
    expect(policyOfDraft({ key: 'draft', body }).lost).toEqual([]);
});

test('a placeholder that one object has is its key, and one that several share is not', () => {
  const location = (id, displayName) => ({ id, displayName, countriesAndRegions: ['NO'] });
  const { snapshot, directory } = tenantOf({
    'l.json': [location('%Home%', 'Norway'), location('<id>', 'A'), location('<id>', 'B')],
    'u.json': [userOf(1, { id: '{{Admin}}' }), userOf(2, { id: '<id>' }), userOf(3, { id: '<id>' })],
    'g.json': [groupOf(50, [], { id: '<Emergency>', members: [{ id: '{{Admin}}' }] })],
  });
  expect(snapshot.namedLocations.map(({ key }) => key)).toEqual(['%Home%', 'A', 'B']);
  expect(rowsOf(snapshot.users).map(({ key, id }) => key ?? id)).toEqual([
    '{{Admin}}',
    'u2@corp.example',
    'u3@corp.example',
  ]);
  expect(snapshot.groups.cell('members', directory.indexOf('groups', '<Emergency>'))).toEqual(['{{Admin}}']);
});
