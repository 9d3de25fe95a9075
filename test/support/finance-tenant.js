/** A tenant small enough to work out a requirement's verdict by hand, and workbooks to run on it. */
import { guid } from './graph';

export const [FINANCE, AUDITORS, LEDGER, OFFICE] = [1, 2, 3, 4].map((n) => guid(n));

const policy = (n, displayName, users, includeApplications, control) => ({
  id: guid(n),
  displayName,
  state: 'enabled',
  conditions: { users, applications: { includeApplications }, clientAppTypes: ['all'] },
  grantControls: { operator: 'OR', builtInControls: [control] },
});

const COLLECTIONS = {
  groups: [
    { id: FINANCE, displayName: 'Finance', groupTypes: [], members: [] },
    { id: AUDITORS, displayName: 'Auditors', groupTypes: [], members: [] },
    { id: guid(5), displayName: 'Twins', groupTypes: [], members: [] },
    { id: guid(6), displayName: 'Twins', groupTypes: [], members: [] },
  ],
  servicePrincipals: [
    { id: guid(7), appId: LEDGER, displayName: 'Ledger', servicePrincipalType: 'Application' },
  ],
  'identity/conditionalAccess/namedLocations': [
    {
      '@odata.type': '#microsoft.graph.ipNamedLocation',
      id: OFFICE,
      displayName: 'Bergen',
      ipRanges: [{ cidrAddress: '192.0.2.0/24' }],
    },
  ],
  'identity/conditionalAccess/policies': [
    policy(8, 'Ledger devices', { includeGroups: [FINANCE] }, [LEDGER], 'compliantDevice'),
    policy(9, 'MFA for all', { includeUsers: ['All'], excludeGroups: [AUDITORS] }, ['All'], 'mfa'),
  ],
};

/** Finance needs a compliant device for Ledger. Everyone but Auditors needs MFA. Nothing is blocked. */
export const FILES = Object.fromEntries(
  Object.entries(COLLECTIONS).map(([collection, value]) => [
    `${collection.split('/').at(-1)}.json`,
    { '@odata.context': `https://graph.microsoft.com/beta/$metadata#${collection}`, value },
  ]),
);

export const requirement = (name, scope, result, rest) => ({
  type: 'requirement',
  name,
  scope,
  result,
  ...rest,
});

export const workbookWith = (...blocks) => ({
  formatVersion: 2,
  title: 'Ours',
  now: '2026-06-15T12:00:00Z',
  blocks,
});

export const HOLDS = requirement('Ledger', { groups: ['Finance'], apps: ['Ledger'] }, 'compliantDevice');
export const FAILS = requirement('Everywhere', { groups: ['Finance'] }, 'compliantDevice');
export const EXCEPTED = requirement('MFA', { who: 'members', apps: ['Ledger'], clients: ['browser'] }, 'mfa');
export const UNKNOWN = requirement('Misspelt', { groups: ['Finanse'] }, 'mfa');
