/** What single checks say, beyond the one case and the near misses that each has. */
import { describe, expect, test } from 'vitest';
import { whatWouldChange } from '../../electron/access/explain/changes';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { BUILT_IN_ROLES } from '../../electron/tenant/catalogue';
import { plainText } from '../../electron/tenant/directory';
import { INTUNE_PARTS } from '../support/finding-cases/intune.js';
import {
  codes,
  except,
  found,
  holder,
  intuneFilter,
  policies,
  roleAssignments,
  rules,
  target,
  usedFilter,
} from '../support/findings.js';
import { APP, policyOf, userOf } from '../support/policies.js';
import { guid, page, tenantWith } from '../support/tenants.js';

const { assigned, compliance, forWindows, enrolled, requiring, EVERYONE } = INTUNE_PARTS;
const GLOBAL_ADMINISTRATOR = '62e90394-69f5-4237-9190-012177145e10';
const evidenceOf = (code, parts) =>
  found(parts)
    .filter((one) => one.code === code)
    .flatMap(({ evidence }) => evidence.map(plainText));

describe('a requirement for a compliant device names what Intune leaves out', () => {
  const onWindows = requiring('compliantDevice', 'windows');
  test.each([
    ['an empty list', compliance(), 'No compliance policy is assigned for Windows.'],
    [
      'another platform',
      compliance(assigned('iosCompliancePolicy', EVERYONE)),
      'No compliance policy is assigned for Windows.',
    ],
    [
      'an excluded user',
      forWindows(EVERYONE, target('exclusionGroup', 102)),
      'No compliance policy for Windows is assigned to User 2.',
    ],
    [
      'a filter',
      {
        ...enrolled('Windows', { model: 'B' }),
        filters: [intuneFilter('device.model -eq "A"')],
        ...forWindows(target('allDevices', 0, usedFilter)),
      },
      'No compliance policy reaches 1 Windows device of its users: PC.',
    ],
  ])('%s', (_, parts, line) => {
    expect(evidenceOf('compliance-unchecked', { ...onWindows, ...parts })).toEqual([line]);
  });
});

test.each([
  [
    'a block on more',
    policyOf('block', { clientAppTypes: ['browser'] }),
    policyOf('mfa', { clientAppTypes: ['browser'] }),
  ],
  ['a block on everything', policyOf('block'), policyOf('block', { clientAppTypes: ['other'] })],
  ['MFA at any risk', policyOf('mfa'), policyOf('mfa', { signInRiskLevels: ['high'] })],
  [
    'MFA for more than admins',
    policyOf('mfa'),
    policyOf('mfa', { users: { includeRoles: [GLOBAL_ADMINISTRATOR] } }),
  ],
])('a safeguard is not redundant beside %s', (_, wide, narrow) => {
  expect(codes(policies(wide, narrow))).not.toContain('redundant-policy');
});

test.each([
  ['user.userPrincipalName -startsWith "svc"', true],
  ['user.displayName -contains "Room"', true],
  ['user.userPrincipalName -startsWith "svc" -and user.userType -eq "Member"', false],
  ['user.displayName -contains "Room" -and user.department -eq "IT"', false],
  ['user.mail -endsWith "@partner.example"', false],
  ['user.userPrincipalName -contains "#EXT#"', false],
])('an invitation can get into the exclusion %s: %s', (rule, expected) => {
  const parts = { ...rules(rule), ...policies(policyOf('mfa', except(100))) };
  expect(codes(parts).includes('editable-exclusion')).toBe(expected);
});

test('a policy for a group of devices never applies, and nobody is told to join that', () => {
  const withGroup = (rule) => ({
    users: [userOf(1, { city: 'B' })],
    ...rules(rule),
    ...policies(policyOf('block', { users: { includeGroups: [guid(100)] } })),
  });
  const joins = (parts) => {
    const set = policySetOf(tenantWith(parts));
    const changes = whatWouldChange(set, set.decide({ principal: guid(1), apps: [APP] }));
    return changes.flatMap(({ steps }) => steps.map(plainText));
  };
  const [ofDevices, ofUsers] = ['device.displayName -eq "A"', 'user.city -eq "A"'].map(withGroup);
  expect([codes(ofDevices), joins(ofDevices)]).toEqual([['never-applies'], []]);
  expect([codes(ofUsers), joins(ofUsers)]).toEqual([[], ['Join Group 100']]);
});

test('a Global Administrator who is only eligible is no surviving account', () => {
  const parts = {
    users: [userOf(1), userOf(2)],
    roleAssignments: roleAssignments(holder(1, GLOBAL_ADMINISTRATOR)),
    eligible: page('roleManagement/directory/roleEligibilitySchedules', [holder(2, GLOBAL_ADMINISTRATOR)]),
    ...policies(policyOf('mfa', { users: { includeUsers: ['All'], excludeUsers: [guid(2)] } })),
  };
  expect(codes(parts)).toContain('no-surviving-account');
});

test('a role is missing only from the list of all role definitions', () => {
  const all = [...BUILT_IN_ROLES].map(([id, displayName]) => ({
    id,
    templateId: id,
    displayName,
    isBuiltIn: true,
  }));
  const naming = (definitions) => ({
    roles: page('roleManagement/directory/roleDefinitions', definitions),
    ...policies(policyOf('mfa', { users: { includeRoles: [guid(7)] } })),
  });
  expect(codes(naming(all))).toContain('dangling-reference');
  expect(codes(naming(all.slice(0, 10)))).not.toContain('dangling-reference');
});
