/** Users and devices as Graph returns them. Each depends on its index alone. */
import { INTUNE_APP_ID } from '../../electron/rules/dialects/shared';
import { idOf, Random, STREAM, times } from './random';
import { daysAgo } from './sizes';
import * as values from './values';

export type GraphObject = Record<string, unknown>;

const DAYS = times(5000, daysAgo);

function extensionAttributes(...given: (string | null)[]): GraphObject {
  return Object.fromEntries(times(15, (i) => [`extensionAttribute${i + 1}`, given[i] ?? null]));
}

export function user(index: number): GraphObject {
  const random = new Random(STREAM.user, index);
  const guest = random.chance(0.08);
  const givenName = random.skewed(values.GIVEN_NAMES);
  const surname = random.pick(values.SURNAMES);
  const alias = `${givenName}.${surname}${index}`.toLowerCase();
  const domain = random.skewed(values.DOMAINS);
  const mail = `${alias}@${guest ? 'partner.example' : domain}`;
  const country = random.skewed(values.COUNTRIES);
  const blank = guest ? 0.9 : 0.08;
  const hired = random.pick(DAYS);
  return {
    id: idOf('user', index),
    displayName: `${givenName} ${surname} (${index.toString(36)})`,
    givenName,
    surname,
    userPrincipalName: guest ? `${alias}_partner.example#EXT#@${domain}` : mail,
    mail: random.orNull(0.05, mail),
    userType: guest ? 'Guest' : 'Member',
    accountEnabled: random.chance(0.93),
    department: random.orNull(blank, random.skewed(values.DEPARTMENTS)),
    jobTitle: random.orNull(blank, random.skewed(values.JOB_TITLES)),
    companyName: random.orNull(blank, random.skewed(values.COMPANIES)),
    city: random.orNull(blank, random.skewed(values.CITIES)),
    country: random.orNull(blank, country),
    usageLocation: country,
    employeeId: random.orNull(blank, String(1_000_000 + index)),
    employeeHireDate: random.orNull(blank, hired),
    onPremisesSyncEnabled: random.orNull(0.4, true),
    proxyAddresses: guest ? [] : [`SMTP:${mail}`],
    onPremisesExtensionAttributes: extensionAttributes(
      random.orNull(blank, random.skewed(values.COST_CENTRES)),
      random.orNull(0.5, random.skewed(values.SITES)),
    ),
    assignedPlans: (guest ? [] : random.skewed(values.LICENCES)).map((plan) => ({
      assignedDateTime: hired,
      capabilityStatus: random.chance(0.95) ? 'Enabled' : 'Deleted',
      ...plan,
    })),
  };
}

export function device(index: number): GraphObject {
  const random = new Random(STREAM.device, index);
  const system = random.skewed(values.SYSTEMS);
  const corporate = random.chance(0.7);
  const managed = index % 2 === 0;
  const joined = system.name === 'Windows' && corporate;
  const blank = managed ? 0.02 : 0.5;
  return {
    id: idOf('device', index),
    deviceId: idOf('deviceId', index),
    displayName: `${random.skewed(values.SITES)}-${random.skewed(values.FORM_FACTORS)}-${100_000 + index}`,
    accountEnabled: random.chance(0.96),
    operatingSystem: system.name,
    operatingSystemVersion: random.skewed(system.versions),
    manufacturer: random.orNull(blank, random.skewed(system.makers)),
    model: random.orNull(blank, random.skewed(system.models)),
    trustType: joined ? random.skewed(['AzureAd', 'ServerAd']) : 'Workplace',
    deviceOwnership: random.orNull(blank, corporate ? 'Company' : 'Personal'),
    deviceCategory: random.orNull(0.6, random.skewed(values.CATEGORIES)),
    enrollmentProfileName: random.orNull(0.6, random.skewed(values.PROFILES)),
    managementType: managed ? 'MDM' : null,
    mdmAppId: managed ? INTUNE_APP_ID : null,
    isCompliant: managed ? random.chance(0.9) : null,
    profileType: 'RegisteredDevice',
    approximateLastSignInDateTime: daysAgo(random.fraction() ** 4 * 400),
    systemLabels: random.chance(0.03) ? ['CloudPC'] : [],
    physicalIds: joined
      ? [`[ZTDId]:${idOf('deviceId', -index - 1)}`, `[OrderID]:${random.skewed(values.ORDER_TAGS)}`]
      : [],
    extensionAttributes: extensionAttributes(random.orNull(0.7, random.skewed(values.SITES))),
  };
}

/** Every second device is enrolled in Intune. */
export function managedDevice(index: number): GraphObject {
  const entra = device(index * 2);
  return {
    id: idOf('managedDevice', index),
    azureADDeviceId: entra['deviceId'],
    deviceName: entra['displayName'],
    userId: idOf('user', index * 2),
    operatingSystem: entra['operatingSystem'] === 'MacMDM' ? 'macOS' : entra['operatingSystem'],
    osVersion: entra['operatingSystemVersion'],
    manufacturer: entra['manufacturer'],
    model: entra['model'],
    enrollmentProfileName: entra['enrollmentProfileName'],
    managedDeviceOwnerType: entra['deviceOwnership'] === 'Company' ? 'company' : 'personal',
    complianceState: entra['isCompliant'] ? 'compliant' : 'noncompliant',
  };
}
