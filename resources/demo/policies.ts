import type { Machine } from './devices';
import { APPS, daysAgo, idOf, ROLES } from './ids';

/** A sign-in as the demo's story knows it. */
export interface Visit {
  who: Record<'emergency' | 'phone' | 'admin' | 'guest' | 'travelling' | 'sales' | 'handlesMoney', boolean>;
  app: string;
  machine?: Machine;
  platform: Machine['system'];
  client: 'browser' | 'app' | 'legacy';
  country: string;
  risky: boolean;
  age: number;
}

export interface DemoPolicy {
  name: string;
  state?: string;
  conditions: Record<string, unknown>;
  grant?: string[] | object;
  session?: object;
  changedDaysAgo?: number;
  /** Which conditions held, by the log's names. Written apart from the evaluator, so that replay checks one against the other. */
  logged(visit: Visit): Record<string, boolean>;
}

const REPORT_ONLY = 'enabledForReportingButNotEnforced';
const EMERGENCY = idOf('Emergency access');
const EVERYONE = { includeUsers: ['All'], excludeGroups: [EMERGENCY] };
const ADMINS = { includeRoles: Object.values(ROLES), excludeGroups: [EMERGENCY] };
const GUESTS = {
  guestOrExternalUserTypes: 'b2bCollaborationGuest,b2bCollaborationMember,internalGuest',
  externalTenants: { membershipKind: 'all' },
};
const OFFICE = [APPS.exchange, APPS.sharePoint, APPS.teams];

const on = (...includeApplications: string[]): object => ({ includeApplications });
const filter = (mode: string, rule: string): object => ({ deviceFilter: { mode, rule } });
const inGroup = (name: string): object => ({ includeGroups: [idOf(name)] });
const tagged = (machine: Machine | undefined, attribute: number): boolean =>
  Boolean(machine?.managed && machine.tags?.[attribute]);

export const POLICIES: DemoPolicy[] = [
  {
    name: 'Everyone: require MFA',
    conditions: {
      users: { ...EVERYONE, excludeGroups: [EMERGENCY, idOf('Phone accounts'), idOf('Travelling abroad')] },
    },
    grant: ['mfa'],
    logged: ({ who }) => ({ users: !who.emergency && !who.phone && !who.travelling }),
  },
  {
    name: 'Everyone: block legacy authentication',
    conditions: { users: EVERYONE, clientAppTypes: ['exchangeActiveSync', 'other'] },
    grant: ['block'],
    logged: ({ who, client }) => ({ users: !who.emergency, clientType: client === 'legacy' }),
  },
  {
    name: 'Everyone: block other countries',
    conditions: {
      users: EVERYONE,
      locations: {
        includeLocations: ['All'],
        excludeLocations: [idOf('Countries we work in'), 'AllTrusted'],
      },
    },
    grant: ['block'],
    changedDaysAgo: 5,
    // Before the change, Portugal was allowed too.
    logged: ({ who, country, age }) => ({
      users: !who.emergency,
      location: !['NO', 'NL', 'FR', age > 5 ? 'PT' : ''].includes(country),
    }),
  },
  {
    name: 'Everyone: block risky sign-ins',
    conditions: { users: EVERYONE, signInRiskLevels: ['high'] },
    grant: ['block'],
    logged: ({ who, risky }) => ({ users: !who.emergency, signInRisk: risky }),
  },
  {
    name: 'Everyone: block device code flow',
    conditions: { users: EVERYONE, authenticationFlows: { transferMethods: 'deviceCodeFlow' } },
    grant: ['block'],
    logged: ({ who }) => ({ users: !who.emergency, authenticationFlows: false }),
  },
  {
    name: 'Admins: phishing-resistant MFA',
    conditions: { users: ADMINS },
    grant: { operator: 'OR', authenticationStrength: { id: '00000000-0000-0000-0000-000000000004' } },
    session: {
      signInFrequency: { isEnabled: true, value: 4, type: 'hours' },
      persistentBrowser: { isEnabled: true, mode: 'never' },
    },
    logged: ({ who }) => ({ users: who.admin }),
  },
  {
    name: 'Admins: SAW only',
    conditions: {
      users: ADMINS,
      applications: on(APPS.azure, 'MicrosoftAdminPortals'),
      devices: filter('exclude', 'device.extensionAttribute1 -eq "SAW"'),
    },
    grant: ['block'],
    logged: ({ who, app, machine }) => ({
      application: app === APPS.azure,
      users: who.admin,
      deviceState: !tagged(machine, 1),
    }),
  },
  {
    name: 'Office 365: managed device for desktop apps',
    conditions: {
      users: { ...EVERYONE, excludeGuestsOrExternalUsers: GUESTS },
      applications: on('Office365'),
      clientAppTypes: ['mobileAppsAndDesktopClients'],
      platforms: { includePlatforms: ['windows', 'macOS'] },
    },
    grant: ['compliantDevice', 'domainJoinedDevice'],
    logged: ({ who, app, client, platform }) => ({
      application: OFFICE.includes(app),
      users: !who.emergency && !who.guest,
      clientType: client === 'app',
      devicePlatform: platform === 'Windows' || platform === 'macOS',
    }),
  },
  {
    name: 'Guests: no admin tools',
    conditions: {
      users: { includeGuestsOrExternalUsers: GUESTS },
      applications: on(APPS.azure, 'MicrosoftAdminPortals'),
    },
    grant: ['block'],
    logged: ({ who, app }) => ({ application: app === APPS.azure, users: who.guest }),
  },
  {
    name: 'Workloads: offices only',
    conditions: {
      users: { includeUsers: ['None'] },
      clientApplications: { includeServicePrincipals: ['ServicePrincipalsInMyTenant'] },
      locations: { includeLocations: ['All'], excludeLocations: ['AllTrusted'] },
    },
    grant: ['block'],
    logged: () => ({ users: false }),
  },

  // The rest hold classic mistakes.
  {
    name: 'Ledger: block non-compliant devices',
    conditions: {
      users: inGroup('Money handlers'),
      applications: on(APPS.ledger),
      devices: filter('include', 'device.isCompliant -eq False'),
    },
    grant: ['block'],
    logged: ({ who, app, machine }) => ({
      application: app === APPS.ledger,
      users: who.handlesMoney,
      deviceState: Boolean(machine?.managed && !machine.compliant),
    }),
  },
  {
    name: 'Phone accounts: Teams phones only',
    conditions: {
      users: inGroup('Phone accounts'),
      devices: filter('exclude', 'device.extensionAttribute2 -ne "TeamsPhone"'),
    },
    grant: ['block'],
    logged: ({ who, machine }) => ({ users: who.phone, deviceState: tagged(machine, 2) }),
  },
  {
    name: 'Unmanaged browsers: short sessions',
    conditions: {
      users: EVERYONE,
      clientAppTypes: ['browser'],
      devices: filter('include', 'device.trustType -ne "ServerAD" -or device.isCompliant -ne True'),
    },
    session: {
      signInFrequency: { isEnabled: true, value: 12, type: 'hours' },
      persistentBrowser: { isEnabled: true, mode: 'never' },
    },
    logged: ({ who, client, machine }) => ({
      users: !who.emergency,
      clientType: client === 'browser',
      deviceState: !(machine?.trustType === 'ServerAd' && machine.compliant),
    }),
  },
  {
    name: 'CRM: compliant device, except kiosks',
    conditions: {
      users: { ...inGroup('Sales'), excludeGroups: [idOf('A deleted group')] },
      applications: on(APPS.crm),
      devices: filter('exclude', 'device.displayName -startsWith "KIOSK"'),
    },
    grant: ['compliantDevice'],
    logged: ({ who, app }) => ({ application: app === APPS.crm, users: who.sales }),
  },
  {
    name: 'Sales: block legacy mail',
    conditions: {
      users: { ...inGroup('Sales'), excludeGroups: [EMERGENCY] },
      applications: on(APPS.exchange),
      clientAppTypes: ['other'],
    },
    grant: ['block'],
    logged: ({ who, app, client }) => ({
      application: app === APPS.exchange || app === APPS.teams,
      users: who.sales,
      clientType: client === 'legacy',
    }),
  },
  {
    name: 'Pilot: terms of use',
    conditions: { users: { ...inGroup('Pilot users'), excludeGroups: [idOf('Pilot users')] } },
    grant: { operator: 'OR', termsOfUse: [idOf('terms')] },
    logged: () => ({ users: false }),
  },
  {
    name: 'Trial: compliant devices everywhere',
    state: REPORT_ONLY,
    conditions: { users: { includeUsers: ['All'] } },
    grant: ['compliantDevice'],
    logged: () => ({ users: true }),
  },
  {
    name: 'Old: MFA outside the office',
    state: 'disabled',
    conditions: {
      users: EVERYONE,
      locations: { includeLocations: ['All'], excludeLocations: [idOf('Oslo office')] },
    },
    grant: ['mfa'],
    logged: () => ({}),
  },
];

export function asPolicy(
  { name, state = 'enabled', conditions, grant, session, changedDaysAgo = 90 }: DemoPolicy,
  now: number,
): object {
  return {
    id: idOf(name),
    displayName: name,
    state,
    modifiedDateTime: daysAgo(now, changedDaysAgo),
    conditions: { applications: on('All'), clientAppTypes: ['all'], ...conditions },
    grantControls: Array.isArray(grant) ? { operator: 'OR', builtInControls: grant } : (grant ?? null),
    sessionControls: session ?? null,
  };
}

function office(displayName: string, ...ranges: string[]): object {
  return {
    id: idOf(displayName),
    displayName,
    isTrusted: true,
    ipRanges: ranges.map((cidrAddress) => ({ cidrAddress })),
  };
}

export const LOCATIONS = [
  office('Oslo office', '192.0.2.0/25', '2001:db8:10::/48'),
  office('Utrecht office', '192.0.2.128/26'),
  {
    id: idOf('Countries we work in'),
    displayName: 'Countries we work in',
    countriesAndRegions: ['NO', 'NL', 'FR'],
    includeUnknownCountriesAndRegions: false,
  },
];

export const SERVICE_PRINCIPALS = ['Ledger', 'Pipeline CRM', 'Backup job'].map((displayName) => ({
  id: idOf(displayName),
  appId: idOf(`app ${displayName}`),
  displayName,
  servicePrincipalType: 'Application',
  signInAudience: 'AzureADMyOrg',
  appOwnerOrganizationId: idOf('tenant'),
}));
