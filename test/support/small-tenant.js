/** One small tenant, written the way each exporter writes it. */
import { guid, page } from './tenants';

export const USERS = [
  {
    id: guid(1),
    displayName: 'Åsa Müller',
    userPrincipalName: 'asa@corp.example',
    userType: 'Member',
    department: 'Sales, EMEA',
    officeLocation: 'HQ',
    accountEnabled: true,
    employeeHireDate: '2021-08-19T13:25:31Z',
    otherMails: ['asa@home.example'],
  },
  {
    id: guid(2),
    displayName: '=Bo "B" Li',
    userPrincipalName: 'bo@corp.example',
    userType: 'Guest',
    department: null,
    officeLocation: null,
    accountEnabled: false,
    employeeHireDate: '2024-03-04T00:00:00Z',
    otherMails: [],
  },
];

export const DEVICES = [
  {
    id: guid(11),
    deviceId: guid(21),
    displayName: 'PC-1',
    operatingSystem: 'Windows',
    operatingSystemVersion: '10.0.22631.1',
    trustType: 'ServerAd',
    isCompliant: true,
    systemLabels: ['MultiUser'],
  },
  {
    id: guid(12),
    deviceId: guid(22),
    displayName: 'Phone',
    operatingSystem: 'iOS',
    operatingSystemVersion: '17.4.1',
    trustType: 'Workplace',
    isCompliant: false,
    systemLabels: [],
  },
];

export const MANAGED = [
  {
    id: guid(31),
    deviceName: 'PC-1',
    azureADDeviceId: guid(21),
    operatingSystem: 'Windows',
    osVersion: '10.0.22631.1',
    managedDeviceOwnerType: 'company',
    joinType: 'hybridAzureADJoined',
    skuNumber: 164,
    processorArchitecture: 'x64',
  },
  {
    id: guid(32),
    deviceName: 'Mac',
    azureADDeviceId: '00000000-0000-0000-0000-000000000000',
    operatingSystem: 'macOS',
    osVersion: '14.2.1 (23C71)',
    managedDeviceOwnerType: 'personal',
    joinType: 'unknown',
    skuNumber: 0,
    processorArchitecture: 'x64',
  },
];

export const graphFiles = () => ({
  'u.json': page('users', USERS),
  'd.json': page('devices', DEVICES),
  'm.json': page('deviceManagement/managedDevices', MANAGED),
});

export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

function asSdk(records) {
  const value = (cell) => (/^\d{4}-\d\d-\d\dT/.test(cell) ? `/Date(${Date.parse(cell)})/` : cell);
  const pascal = (record) =>
    Object.fromEntries(
      Object.entries(record).map(([key, cell]) => [key[0].toUpperCase() + key.slice(1), value(cell)]),
    );
  return utf16(
    JSON.stringify(
      records.map((record) => ({ ...pascal(record), City: null, AdditionalProperties: {} })),
      null,
      4,
    ).replaceAll('\n', '\r\n'),
  );
}

export const sdkFiles = () => ({
  'u.json': asSdk(USERS),
  'd.json': asSdk(DEVICES),
  'm.json': asSdk(MANAGED),
});

export const USER_ROWS = [
  [
    'userPrincipalName',
    'displayName',
    'objectId',
    'userType',
    'department',
    'accountEnabled',
    'physicalDeliveryOfficeName',
    'alternateEmailAddress',
    'employeeHireDate',
  ],
  [
    'asa@corp.example',
    'Åsa Müller',
    guid(1),
    'Member',
    'Sales, EMEA',
    'True',
    'HQ',
    'asa@home.example',
    '8/19/2021 1:25:31 PM',
  ],
  ['bo@corp.example', '=Bo "B" Li', guid(2), 'Guest', '', 'False', '', '', '3/4/2024 12:00:00 AM'],
];

export function csv(rows, separator = ',') {
  const cell = (text) => (/[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.map(cell).join(separator)}\r\n`).join('');
}

export const csvFiles = () => ({
  'u.csv': csv(USER_ROWS),
  'd.csv': csv([
    [
      'displayName',
      'operatingSystem',
      'operatingSystemVersion',
      'joinType (trustType)',
      'registeredOwners',
      'isCompliant',
      'deviceId',
      'objectId',
      'systemLabels',
    ],
    [
      'PC-1',
      'Windows',
      '10.0.22631.1',
      'Hybrid Azure AD joined',
      'Åsa Müller',
      'True',
      guid(21),
      guid(11),
      'MultiUser',
    ],
    ['Phone', 'iOS', '17.4.1', 'Microsoft Entra registered', '', 'False', guid(22), guid(12), ''],
  ]),
  'm.csv': csv([
    [
      'Device ID',
      'Device name',
      'Last check-in',
      'Azure AD Device ID',
      'OS version',
      'IMEI',
      'Ownership',
      'OS',
      'SkuFamily',
      'JoinType',
      'ProcessorArchitecture',
    ],
    [
      guid(31),
      'PC-1',
      '2026-08-05 14:18:38.0000000',
      guid(21),
      '10.0.22631.1',
      '1',
      'Corporate',
      'Windows',
      'ProEducation',
      'Hybrid Azure AD joined',
      'X64',
    ],
    [
      guid(32),
      'Mac',
      '',
      '00000000-0000-0000-0000-000000000000',
      '14.2.1 (23C71)',
      '',
      'Personal',
      'macOS',
      '',
      'Unknown',
      'X64',
    ],
  ]),
});

export function policy(displayName, conditions = {}, grant = ['block'], rest = {}) {
  return {
    id: displayName,
    displayName,
    state: 'enabled',
    conditions: {
      users: { includeUsers: ['All'] },
      applications: { includeApplications: ['All'] },
      ...conditions,
    },
    grantControls: Array.isArray(grant) ? { operator: 'OR', builtInControls: grant } : grant,
    ...rest,
  };
}
