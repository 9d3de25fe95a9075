/** Random Conditional Access policies over a few fixed objects, and a check that a run has met every kind of part. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { OPTIONAL_CONDITIONS } from '../../electron/access/policy/conditions';
import { allControls, BUILT_IN_CONTROLS } from '../../electron/access/policy/controls';
import { guid } from './graph';

export const one = fc.constantFrom;
export const few = (...items) => fc.shuffledSubarray(items, { minLength: 1, maxLength: 2 });
export const sometimes = (arbitrary, oneIn = 5) =>
  fc.oneof({ weight: oneIn - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const ids = (first, count) => Array.from({ length: count }, (_, i) => guid(first + i));

export const USERS = ids(1, 5);
export const DEVICES = ids(11, 4);
export const GROUPS = ids(21, 4);
export const DEVICE_GROUP = guid(26);
export const UNPARSABLE_GROUP = guid(27);
export const [OFFICE, LAB, NORWAY] = ids(31, 3);
export const PARTNER = guid(41);
export const [LEDGER, WIKI] = ids(51, 2);
export const [WORKLOAD, AGENT] = ids(56, 2);
export const STRENGTH = guid(62);
export const ROLES = ['62e90394-69f5-4237-9190-012177145e10', 'f2ef992c-3afb-46b9-b7cf-a126ee74c451'];
export const EXCHANGE = '00000002-0000-0ff1-ce00-000000000000';
export const TEAMS = 'cc15fd57-2c6c-4117-a88c-83b1d56b4bbe';
export const ENROLMENT = 'd4ebce55-015a-49b5-a083-c84d1797ae8c';
export const AZURE_CLI = '04b07795-8ddb-461a-bbee-02f9e1bf7b46';
export const PORTAL = 'c44b4083-3bb0-49c1-b47d-974e53cbdf3c';

const guests = fc.record({
  guestOrExternalUserTypes: one('internalGuest', 'b2bCollaborationGuest,b2bDirectConnectUser'),
  externalTenants: one({ membershipKind: 'all' }, { membershipKind: 'enumerated', members: [PARTNER] }),
});
const groups = few(GROUPS[0], GROUPS[1], GROUPS[2], DEVICE_GROUP, UNPARSABLE_GROUP, 'Group 24');
const people = fc.oneof(
  { weight: 5, arbitrary: fc.constant({ includeUsers: ['All'] }) },
  fc.record({
    includeUsers: one([USERS[0]], ['u2@corp.example'], ['GuestsOrExternalUsers'], ['<Somebody>']),
  }),
  fc.record({ includeUsers: one([]), includeGroups: groups }),
  fc.record({ includeUsers: one([]), includeRoles: few(ROLES[0], 'Global Reader') }),
  fc.record({ includeUsers: one([]), includeGuestsOrExternalUsers: guests }),
);
const exclusions = fc.record({
  excludeUsers: sometimes(few(USERS[1], 'User 3')),
  excludeGroups: sometimes(groups, 2),
  excludeRoles: sometimes(few(...ROLES)),
  excludeGuestsOrExternalUsers: sometimes(guests),
});
const attributeFilter = fc.record({
  mode: one('include', 'exclude'),
  rule: one('CustomSecurityAttribute.Apps_Tier -eq "high"'),
});
const nobody = { includeUsers: ['None'] };
const who = fc.oneof(
  { weight: 12, arbitrary: fc.tuple(people, exclusions).map(([a, b]) => ({ users: { ...a, ...b } })) },
  {
    weight: 2,
    arbitrary: one(
      {
        users: nobody,
        clientApplications: {
          includeServicePrincipals: ['ServicePrincipalsInMyTenant'],
          excludeServicePrincipals: [WORKLOAD],
        },
      },
      { users: nobody, clientApplications: { includeAgentIdServicePrincipals: ['All', AGENT] } },
      { users: nobody, agents: { includeAgentUsers: ['All'] } },
    ),
  },
);
const applications = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      includeApplications: one(['All']),
      excludeApplications: sometimes(few(LEDGER, 'Wiki'), 3),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      includeApplications: few('Office365', 'MicrosoftAdminPortals', EXCHANGE, LEDGER),
    }),
  },
  fc.record({ includeApplications: one([], ['All']), applicationFilter: attributeFilter }),
  fc.record({
    includeApplications: one([]),
    includeUserActions: few('urn:user:registerdevice', 'urn:user:registersecurityinfo'),
  }),
  fc.record({ includeApplications: one([]), includeAuthenticationContextClassReferences: one(['c1']) }),
);

/** They read only the model, the join type and compliance. The last does not parse. */
const PLAIN_DEVICE_RULES = one(
  'device.model -eq "K"',
  'device.model -ne "K"',
  'device.isCompliant -eq True -or device.trustType -eq "Workplace"',
  'device.model -eq (',
);

const conditionsWith = (deviceRule) =>
  fc.record({
    applications,
    clientAppTypes: sometimes(
      one(['browser'], ['exchangeActiveSync', 'other'], ['browser', 'mobileAppsAndDesktopClients']),
    ),
    platforms: sometimes(
      one(
        { includePlatforms: ['windows', 'iOS'], excludePlatforms: [] },
        { includePlatforms: ['all'], excludePlatforms: ['windows'] },
      ),
    ),
    locations: sometimes(
      one(
        { includeLocations: ['All'], excludeLocations: ['AllTrusted'] },
        { includeLocations: [NORWAY], excludeLocations: [OFFICE] },
        { includeLocations: ['All'], excludeLocations: ['Norway', LAB] },
        { includeLocations: [OFFICE], excludeLocations: [] },
      ),
      4,
    ),
    devices: sometimes(
      fc.oneof(
        {
          weight: 4,
          arbitrary: fc.record({
            deviceFilter: fc.record({ mode: one('include', 'exclude'), rule: deviceRule }),
          }),
        },
        one({ includeDevices: ['All'], excludeDevices: ['Compliant'] }),
      ),
      3,
    ),
    signInRiskLevels: sometimes(one(['high'], ['none']), 12),
    userRiskLevels: sometimes(one(['high'], ['none']), 12),
    insiderRiskLevels: sometimes(one('elevated'), 16),
    servicePrincipalRiskLevels: sometimes(one(['high']), 20),
    agentIdRiskLevels: sometimes(one('high'), 20),
    authenticationFlows: sometimes(one({ transferMethods: 'deviceCodeFlow' }), 12),
    agentContext: sometimes(one({ includeAgentContexts: ['agentUserSessionsInitiatedFromEndpoints'] }), 20),
    somethingNew: sometimes(one({ on: true }), 20),
  });

const REQUIREMENTS = BUILT_IN_CONTROLS.map(({ id }) => id).filter((id) => id !== 'block');
const operator = one('AND', 'OR');
const controls = fc.oneof(
  { weight: 4, arbitrary: fc.record({ operator, builtInControls: one(['block'], ['mfa']) }) },
  { weight: 4, arbitrary: fc.record({ operator, builtInControls: few(...REQUIREMENTS, 'somethingNew') }) },
  fc.record({ operator, builtInControls: one([], ['mfa']), termsOfUse: one([guid(61)]) }),
  fc.record({ operator, customAuthenticationFactors: one(['Token']) }),
  fc.record({
    operator,
    authenticationStrength: one({ id: STRENGTH }, { id: '00000000-0000-0000-0000-000000000004' }),
  }),
  fc.constant(null),
);

/** Graph writes these lists even when they are empty. */
const NO_CONTROLS = { builtInControls: [], customAuthenticationFactors: [], termsOfUse: [] };

const tokenProtection = sometimes(one({ secureSignInSession: { isEnabled: true } }), 10);

export const STATES = ['enabled', 'enabledForReportingButNotEnforced', 'disabled', 'partiallyEnabled'];

export function policyWith(deviceRule = PLAIN_DEVICE_RULES) {
  const state = fc.oneof({ weight: 2, arbitrary: one('enabled') }, one(...STATES));
  return fc
    .tuple(state, who, conditionsWith(deviceRule), controls, tokenProtection)
    .map(([chosen, identity, conditions, grantControls, session]) => ({
      state: chosen,
      conditions: { ...identity, ...conditions },
      grantControls: grantControls && { ...NO_CONTROLS, ...grantControls },
      sessionControls:
        session ?? (grantControls ? null : { signInFrequency: { isEnabled: true, value: 4, type: 'hours' } }),
    }));
}

export const numbered = (policies) =>
  policies.map((policy, i) => ({ ...policy, id: guid(100 + i), displayName: `Policy ${i}` }));

const EVERY_PART = [
  ...OPTIONAL_CONDITIONS.map(({ label }) => `condition ${label}`),
  ...BUILT_IN_CONTROLS.map(({ id }) => `control ${id}`),
  ...['noWay', 'click', 'secondFactor', 'device', 'app', 'boundToken', 'unknown'].map(
    (takes) => `takes ${takes}`,
  ),
  ...['enabled', 'reportOnly', 'disabled', 'unknown'].map((state) => `state ${state}`),
  ...[
    'allUsers',
    'user',
    'group',
    'role',
    'guests',
    'allWorkloads',
    'workload',
    'allAgents',
    'agent',
    'allAgentUsers',
  ].map((kind) => `names ${kind}`),
  ...['allResources', 'app', 'bundle', 'attributeFilter', 'userAction', 'authenticationContext'].map(
    (kind) => `names ${kind}`,
  ),
  ...['location', 'allTrusted', 'deviceFilter'].map((kind) => `names ${kind}`),
  `id ${DEVICE_GROUP}`,
  `id ${UNPARSABLE_GROUP}`,
  'id microsoftadminportals',
  `control strength:${STRENGTH}`,
  'control custom:Token',
  'rule device.model -eq (',
  'unresolved',
];

/** Notes the parts of the policies that a test runs on. A new condition or control is missed until it is generated. */
export class PartsMet {
  met = new Set();

  add({ policies }) {
    for (const { enforcement, conditions, grant } of policies) {
      this.met.add(`state ${enforcement}`);
      if (enforcement === 'disabled') continue;
      for (const { id, takes } of allControls(grant)) this.met.add(`control ${id}`).add(`takes ${takes}`);
      for (const { definition, include, exclude } of conditions) {
        this.met.add(`condition ${definition.label}`);
        for (const { kind, id, rule, unresolved } of [...include, ...exclude])
          this.met
            .add(`names ${kind}`)
            .add(`id ${id}`)
            .add(`rule ${rule}`)
            .add(unresolved && 'unresolved');
      }
    }
  }

  expectAll() {
    expect(EVERY_PART.filter((part) => !this.met.has(part))).toEqual([]);
  }
}
