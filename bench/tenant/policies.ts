/** Conditional Access policies, named locations and Intune filters. */
import type { GraphObject } from './directory';
import { assignedGroupId, ROLES } from './groups';
import { idOf, Random, STREAM, times } from './random';
import type { Size } from './sizes';
import * as values from './values';

const REGIONS = 10;
const OWN_RANGES = 5;

/** A provider's range. Every twentieth is also in the next office's location, and every tenth is IPv6. */
function publicRange(office: number, index: number): string {
  const owner = index % 20 === 0 ? office & ~1 : office;
  if (index % 10 === 9) return `2a02:${owner}:${index}::/${48 + (index % 16)}`;
  return `${40 + (index >> 8)}.${index & 255}.${owner}.0/${24 + (index % 9)}`;
}

export function namedLocations(size: Size): GraphObject[] {
  const offices = times(size.offices, (office) => ({
    '@odata.type': '#microsoft.graph.ipNamedLocation',
    isTrusted: office % 3 !== 0,
    ipRanges: [
      ...times(OWN_RANGES - 1, (net) => `10.${office}.${net * 8}.0/22`),
      `2001:db8:${office}::/48`,
      ...times(size.ranges - OWN_RANGES, (index) => publicRange(office, index)),
    ].map((cidrAddress) => ({ cidrAddress })),
  }));
  const regions = times(REGIONS, (region) => ({
    '@odata.type': '#microsoft.graph.countryNamedLocation',
    countriesAndRegions: values.COUNTRIES.slice(region * 2, region * 2 + 4),
    includeUnknownCountriesAndRegions: false,
  }));
  return [...offices, ...regions].map((location, index) => ({
    ...location,
    id: idOf('location', index),
    displayName: `Location ${index}`,
  }));
}

function deviceFilter(random: Random): GraphObject {
  const system = random.skewed(values.SYSTEMS);
  const clause = (): string =>
    random.pick([
      'device.isCompliant -eq True',
      `device.trustType ${random.pick(['-eq', '-ne'])} "${random.pick(['ServerAD', 'AzureAD'])}"`,
      'device.deviceOwnership -eq "Company"',
      `device.extensionAttribute1 ${random.pick(['-eq', '-ne'])} "${random.skewed(values.SITES)}"`,
      `device.model -contains "${random.pick(system.models)}"`,
      `device.manufacturer -eq "${random.pick(system.makers)}"`,
      `device.operatingSystemVersion -startsWith "${random.pick(system.versions).slice(0, 7)}"`,
      `device.displayName -startsWith "${random.skewed(values.SITES)}"`,
      'device.systemLabels -contains "CloudPC"',
    ]);
  return {
    mode: random.pick(['include', 'exclude']),
    rule: times(1 + random.below(3), clause).join(random.pick([' -and ', ' -or '])),
  };
}

function users(random: Random, size: Size): GraphObject {
  const group = (): string =>
    random.chance(0.5) ? assignedGroupId(random, size) : idOf('group', random.below(size.dynamicGroups));
  const included = {
    all: { includeUsers: ['All'] },
    groups: { includeGroups: times(1 + random.below(4), group) },
    roles: { includeRoles: ROLES.slice(0, 5 + random.below(15)) },
    guests: {
      includeGuestsOrExternalUsers: {
        guestOrExternalUserTypes: 'b2bCollaborationGuest,internalGuest',
        externalTenants: { membershipKind: 'all' },
      },
    },
  }[random.weighted({ all: 35, groups: 45, roles: 12, guests: 8 })];
  return {
    ...included,
    excludeUsers: [idOf('user', 0), idOf('user', 1)],
    excludeGroups: times(random.below(3), group),
  };
}

export function policy(index: number, size: Size): GraphObject {
  const random = new Random(STREAM.policy, index);
  const apps = (most: number): string[] => times(1 + random.below(most), () => random.skewed(values.APPS));
  const location = (): string => idOf('location', random.below(size.offices + REGIONS));
  const sometimes = <T>(probability: number, value: T): T | null => random.orNull(1 - probability, value);
  return {
    id: idOf('policy', index),
    displayName: `Policy ${index}`,
    state: random.weighted({ enabled: 85, enabledForReportingButNotEnforced: 15 }),
    conditions: {
      users: users(random, size),
      applications: random.pick([
        { includeApplications: ['All'] },
        { includeApplications: ['All'], excludeApplications: apps(3) },
        { includeApplications: ['Office365'] },
        { includeApplications: apps(5) },
      ]),
      clientAppTypes: random.skewed([
        ['all'],
        ['browser'],
        ['mobileAppsAndDesktopClients'],
        ['exchangeActiveSync', 'other'],
      ]),
      platforms: sometimes(0.3, {
        includePlatforms: random.pick([['windows'], ['iOS', 'android'], ['macOS']]),
      }),
      locations: sometimes(
        0.3,
        random.pick([
          { includeLocations: ['All'], excludeLocations: ['AllTrusted'] },
          { includeLocations: ['All'], excludeLocations: times(2, location) },
          { includeLocations: times(3, location) },
        ]),
      ),
      signInRiskLevels: sometimes(0.08, ['high', 'medium']),
      userRiskLevels: sometimes(0.04, ['high']),
      devices: index % 5 === 0 ? { deviceFilter: deviceFilter(random) } : null,
    },
    grantControls: {
      operator: 'OR',
      builtInControls: random.skewed([['mfa'], ['compliantDevice', 'domainJoinedDevice'], ['block']]),
    },
  };
}

export function intuneFilter(index: number): GraphObject {
  const random = new Random(STREAM.filter, index);
  const system = random.skewed(values.SYSTEMS);
  const clause = (): string =>
    random.pick([
      `(device.model -startsWith "${random.pick(system.models)}")`,
      `(device.manufacturer -eq "${random.pick(system.makers)}")`,
      `(device.operatingSystemVersion -ge ${random.pick(system.versions)})`,
      `(device.deviceName -contains "${random.skewed(values.SITES)}")`,
      '(device.deviceOwnership -eq "Corporate")',
    ]);
  return {
    id: idOf('filter', index),
    displayName: `Filter ${index}`,
    platform: system.platform,
    rule: times(1 + random.below(3), clause).join(' and '),
  };
}
