/** A small tenant, and how to prove one requirement on it. */
import { policySetOf } from '../../electron/access/policy/policy-set';
import { auditOf } from '../../electron/analysis/requirements';
import { CATALOGUE } from '../../electron/analysis/requirements/catalogue';
import { page } from './graph.js';
import { groupOf, userOf } from './policies.js';
import { guid, tenantWith } from './tenants.js';

export const [SALES, RESCUE, OTHER, OFFICE, NORWAY] = [101, 102, 103, 201, 202].map(guid);
export const GLOBAL_ADMIN = '62e90394-69f5-4237-9190-012177145e10';
export const SYNC_ROLE = 'd29b2b05-8046-44ba-8758-1e26182fcf32';
export const ENROLMENT = 'd4ebce55-015a-49b5-a083-c84d1797ae8c';
export const REPORT_ONLY = { state: 'enabledForReportingButNotEnforced' };
export const LEGACY = { clientAppTypes: ['exchangeActiveSync', 'other'] };
const TENANT = {
  users: [userOf(1), userOf(2), userOf(3)],
  groups: [
    groupOf(101, [1, 2], { displayName: 'Sales' }),
    groupOf(102, [3], { displayName: 'Rescue' }),
    groupOf(103, []),
  ],
  locations: [
    { id: OFFICE, displayName: 'Office', isTrusted: true, ipRanges: [{ cidrAddress: '192.0.2.0/24' }] },
    {
      id: NORWAY,
      displayName: 'Norway',
      countriesAndRegions: ['NO'],
      includeUnknownCountriesAndRegions: false,
    },
  ],
};

export const except = (...excludeGroups) => ({ users: { includeUsers: ['All'], excludeGroups } });
export const outside = (place) => ({ locations: { includeLocations: ['All'], excludeLocations: [place] } });
export const strength = (...allowedCombinations) => ({
  grantControls: { operator: 'OR', authenticationStrength: { id: guid(60), allowedCombinations } },
});
export const session = (sessionControls) => ({ grantControls: null, sessionControls });
export const every = (value, type) => session({ signInFrequency: { isEnabled: true, value, type } });
export const holding = (roleDefinitionId, n) =>
  page('roleManagement/directory/roleAssignments', [
    { roleDefinitionId, principalId: guid(n), directoryScopeId: '/' },
  ]);

export const setOf = (policies, rest) => policySetOf(tenantWith({ ...TENANT, policies, ...rest }));
export function prove(wanted, policies, { marks, ...rest } = {}) {
  const requirement = CATALOGUE.find(({ id }) => id === wanted) ?? {
    id: 'own',
    title: 'Own',
    refs: [],
    ...wanted,
  };
  return auditOf(setOf(policies, rest), [requirement], marks).requirements[0];
}
