import { guid, page } from './graph.js';

export const EXCHANGE = '00000002-0000-0ff1-ce00-000000000000';
export const APP = guid(900);

let made = 0;

/** An enabled policy on all resources, for all users unless the conditions say otherwise. */
export const policyOf = (controls, conditions = {}, rest = {}) => ({
  id: guid(5000 + ++made),
  displayName: `Policy ${made}`,
  state: 'enabled',
  conditions: {
    users: { includeUsers: ['All'] },
    applications: { includeApplications: ['All'] },
    clientAppTypes: ['all'],
    ...conditions,
  },
  grantControls: { operator: 'OR', builtInControls: [controls].flat() },
  ...rest,
});

export const userOf = (n, rest) => ({
  id: guid(n),
  displayName: `User ${n}`,
  userPrincipalName: `u${n}@corp.example`,
  userType: 'Member',
  ...rest,
});

/** Dynamic where it is given a rule, and assigned where it is given members. */
export const groupOf = (n, content, rest) => ({
  id: guid(n),
  displayName: `Group ${n}`,
  ...(typeof content === 'string'
    ? { groupTypes: ['DynamicMembership'], membershipRule: content }
    : { groupTypes: [], members: content.map((member) => ({ id: guid(member) })) }),
  ...rest,
});

const COLLECTIONS = {
  policies: 'identity/conditionalAccess/policies',
  locations: 'identity/conditionalAccess/namedLocations',
  filters: 'deviceManagement/assignmentFilters',
  configurations: 'deviceManagement/deviceConfigurations',
};

export const filesWith = (parts) =>
  Object.fromEntries(
    Object.entries(parts).map(([name, items]) => [
      `${name}.json`,
      Array.isArray(items) ? page(COLLECTIONS[name] ?? name, items) : items,
    ]),
  );
