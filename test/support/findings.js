/** The parts that the tenants in the tests of findings are made of. */
import { policySetOf } from '../../electron/access/policy/policy-set';
import { lintOf } from '../../electron/analysis/findings';
import { groupOf, policyOf, userOf } from './policies.js';
import { guid, page, tenantWith } from './tenants.js';

export const lint = (parts) => lintOf(policySetOf(tenantWith(parts)));
export const found = (parts) => lint(parts).findings;
export const codes = (parts) => found(parts).map(({ code }) => code);
export const except = (...excludeGroups) => ({
  users: { includeUsers: ['All'], excludeGroups: excludeGroups.map(guid) },
});
export const filter = (mode, rule) => ({ devices: { deviceFilter: { mode, rule } } });
export const policies = (...list) => ({ policies: list });
export const filtered = (controls, mode, rule, ...others) =>
  policies(policyOf(controls, filter(mode, rule)), ...others);
export const rules = (...texts) => ({ groups: texts.map((text, i) => groupOf(100 + i, text)) });
export const many = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1));
export const device = (isCompliant) => ({
  id: guid(50),
  deviceId: guid(51),
  displayName: 'PC',
  trustType: 'AzureAd',
  mdmAppId: null,
  isCompliant,
  extensionAttributes: { extensionAttribute1: 'SAW' },
});
export const intuneFilter = (rule) => ({
  id: guid(70),
  displayName: 'Filter',
  platform: 'windows10AndLater',
  rule,
});
export const target = (type, group, rest) => ({
  target: { '@odata.type': `#microsoft.graph.${type}AssignmentTarget`, groupId: guid(group), ...rest },
});
export const configuration = (assignments) => [
  {
    '@odata.type': '#microsoft.graph.windows10GeneralConfiguration',
    id: guid(80),
    displayName: 'Profile',
    assignments,
  },
];
export const twoAdmins = (...list) => ({
  users: [userOf(1), userOf(2)],
  groups: [groupOf(101, [1]), groupOf(102, [2]), groupOf(103, [9])],
  policies: list,
});
export const usedFilter = {
  deviceAndAppManagementAssignmentFilterId: guid(70),
  deviceAndAppManagementAssignmentFilterType: 'include',
};
export const cities = (count) => many(count, (n) => userOf(n, { city: 'Oslo' }));

export const REPORT_ONLY = 'enabledForReportingButNotEnforced';
export const on = (...includeApplications) => ({ applications: { includeApplications } });
export const allBut = (...excludeApplications) => ({
  applications: { includeApplications: ['All'], excludeApplications },
});
export const onPlatforms = (...includePlatforms) => ({ platforms: { includePlatforms } });
export const holder = (user, roleDefinitionId, directoryScopeId = '/') => ({
  principalId: guid(user),
  roleDefinitionId,
  directoryScopeId,
});
export const roleAssignments = (...list) => page('roleManagement/directory/roleAssignments', list);
