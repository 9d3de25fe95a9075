import { daysAgo, extensionAttributes, idOf, pick } from './ids';
import type { People, Person } from './people';

export interface Machine {
  name: string;
  owner?: Person;
  system: 'Windows' | 'macOS' | 'iOS' | 'Android';
  version: string;
  make: [manufacturer: string, model: string];
  trustType: 'AzureAd' | 'ServerAd' | 'Workplace';
  managed: boolean;
  compliant: boolean;
  personal?: boolean;
  profile?: string;
  tags?: Record<number, string>;
}

const WINDOWS_VERSIONS = [
  '10.0.26100.4652',
  '10.0.26100.4652',
  '10.0.22631.5624',
  '10.0.22631.5624',
  '10.0.19045.6093',
];
const LAPTOPS: Machine['make'][] = [
  ['Lenovo', 'ThinkPad T14'],
  ['Lenovo', 'ThinkPad X1'],
  ['Dell Inc.', 'Latitude 7440'],
  ['Microsoft Corporation', 'Surface Laptop 6'],
];
const WORKSTATION = {
  system: 'Windows',
  version: WINDOWS_VERSIONS[0]!,
  make: LAPTOPS[3]!,
  trustType: 'AzureAd',
} as const;

function laptop(owner: Person, index: number): Machine {
  const name = `LT-${1001 + index}`;
  const compliant = index % 9 !== 8;
  if (index % 8 === 7)
    return {
      name,
      owner,
      system: 'macOS',
      version: '15.5',
      make: ['Apple', 'MacBook Air'],
      trustType: 'Workplace',
      managed: true,
      compliant,
    };
  const hybrid = owner['onPremisesSyncEnabled'] === true;
  const managed = !hybrid || index % 3 !== 0;
  const version = index % 97 === 96 ? '6.3.9600' : pick(name, WINDOWS_VERSIONS);
  return {
    name,
    owner,
    system: 'Windows',
    version,
    make: pick(`${name} make`, LAPTOPS),
    trustType: hybrid ? 'ServerAd' : 'AzureAd',
    managed,
    compliant: managed && compliant,
    profile: hybrid ? undefined : 'Autopilot standard',
  };
}

function phone(owner: Person, index: number): Machine {
  const managed = index % 4 === 0;
  const kind: Pick<Machine, 'system' | 'version' | 'make'> =
    index % 3 === 0
      ? { system: 'Android', version: '15.0', make: ['samsung', 'Galaxy S24'] }
      : { system: 'iOS', version: pick(owner.id, ['18.5', '18.5', '17.7.2']), make: ['Apple', 'iPhone 15'] };
  return {
    name: `${String(owner['givenName'])}'s phone ${index}`,
    owner,
    ...kind,
    trustType: 'Workplace',
    managed,
    compliant: managed,
    personal: true,
  };
}

export function machines({ employees, phones }: People): Machine[] {
  return [
    {
      name: 'SAW-01',
      owner: employees[0],
      ...WORKSTATION,
      managed: true,
      compliant: true,
      profile: 'Autopilot SAW',
      tags: { 1: 'SAW' },
    },
    // Tagged, but never enrolled: Conditional Access cannot read the tag.
    {
      name: 'SAW-02',
      owner: employees[1],
      ...WORKSTATION,
      managed: false,
      compliant: false,
      tags: { 1: 'SAW' },
    },
    ...[1, 2, 3].map((n): Machine => ({
      name: `KIOSK-0${n}`,
      ...WORKSTATION,
      managed: true,
      compliant: true,
      profile: 'Autopilot kiosk',
    })),
    ...phones.map((owner): Machine => ({
      name: `${owner.displayName} set`,
      owner,
      system: 'Android',
      version: '13.0',
      make: ['Yealink', 'MP56'],
      trustType: 'Workplace',
      managed: true,
      compliant: true,
      tags: { 2: 'TeamsPhone' },
    })),
    ...employees.map(laptop),
    ...employees.flatMap((owner, index) => (index % 5 < 2 ? phone(owner, index) : [])),
  ];
}

export function asDevice(machine: Machine, now: number): object {
  const { name, system, managed, personal, profile } = machine;
  const managedName = { Windows: 'Windows', macOS: 'MacMDM', iOS: 'IPhone', Android: 'AndroidForWork' }[
    system
  ];
  return {
    id: idOf(name),
    deviceId: idOf(`${name} device`),
    displayName: name,
    accountEnabled: true,
    operatingSystem: managed ? managedName : system,
    operatingSystemVersion: machine.version,
    manufacturer: machine.make[0],
    model: machine.make[1],
    trustType: machine.trustType,
    deviceOwnership: managed ? (personal ? 'Personal' : 'Company') : null,
    isCompliant: managed ? machine.compliant : null,
    isManaged: managed,
    isRooted: false,
    mdmAppId: managed ? '0000000a-0000-0000-c000-000000000000' : null,
    managementType: managed ? 'MDM' : null,
    enrollmentProfileName: profile ?? null,
    deviceCategory: null,
    profileType: 'RegisteredDevice',
    physicalIds: profile ? [`[ZTDId]:${idOf(`${name} ztd`)}`, `[OrderID]:${profile.split(' ')[1]}`] : [],
    systemLabels: name.startsWith('KIOSK') ? ['MultiUser'] : [],
    extensionAttributes: extensionAttributes(machine.tags),
    registeredOwners: machine.owner ? [{ id: machine.owner.id }] : [],
    approximateLastSignInDateTime: daysAgo(now, pick(`${name} seen`, [0, 1, 1, 2, 5, 30])),
  };
}

export function asManagedDevice(machine: Machine, now: number): object {
  const { name, system, owner } = machine;
  const arm = system === 'macOS' ? 'arM64' : 'unknown';
  return {
    id: idOf(`${name} intune`),
    azureADDeviceId: idOf(`${name} device`),
    deviceName: name,
    userId: owner?.id ?? '',
    userPrincipalName: owner?.userPrincipalName ?? '',
    operatingSystem: system,
    osVersion: machine.version,
    manufacturer: machine.make[0],
    model: machine.make[1],
    managedDeviceOwnerType: machine.personal ? 'personal' : 'company',
    complianceState: machine.compliant ? 'compliant' : 'noncompliant',
    joinType: { AzureAd: 'azureADJoined', ServerAd: 'hybridAzureADJoined', Workplace: 'azureADRegistered' }[
      machine.trustType
    ],
    skuNumber: system === 'Windows' ? pick(`${name} sku`, [4, 4, 4, 48]) : 0,
    processorArchitecture: system === 'Windows' ? 'x64' : arm,
    deviceType: { Windows: 'windowsRT', macOS: 'macMDM', iOS: 'iPhone', Android: 'androidForWork' }[system],
    deviceEnrollmentType: 'userEnrollment',
    managementAgent: 'mdm',
    enrollmentProfileName: machine.profile ?? null,
    deviceCategoryDisplayName: '',
    jailBroken: system === 'Windows' ? 'Unknown' : 'False',
    lastSyncDateTime: daysAgo(now, 1),
  };
}
