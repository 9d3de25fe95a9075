import { YES } from '../verdict';
import * as read from './intune-readings';
import { ANDROID, type PlatformFamily } from './platforms';
import { EQUALITY, MEMBERSHIP, rowsOf } from './shared';
import type { Dialect, Entity, Property } from './types';
import { SKUS } from './windows-skus';

const text = rowsOf('text', [...MEMBERSHIP, 'startsWith', 'contains', 'notContains']);
const choice = rowsOf('text', EQUALITY);
const listable = rowsOf('text', MEMBERSHIP);
const version = rowsOf('version', [...EQUALITY, 'gt', 'ge', 'lt', 'le']);

function from(field: string): Partial<Property> {
  return { fields: [field], read: (device) => read.plain(device, field) };
}

function betaOnly(field: string): Partial<Property> {
  return {
    whenMissing: `The export has no usable ${field} for this managed device. Graph has it in beta only.`,
  };
}

const DEPRECATED_VERSION: Partial<Property> = {
  caution: {
    code: 'deprecated-property',
    message: 'osVersion is deprecated, and compares as text. New filters use operatingSystemVersion.',
  },
};

const MOBILE: readonly PlatformFamily[] = [...ANDROID, 'iOS'];
const ANDROID_TYPES = [...read.DEDICATED, ...read.MANAGEMENT_TYPE_BY_ENROLMENT.values()];
const AOSP_TYPES = ANDROID_TYPES.filter((type) => type.startsWith('AOSP'));
const ENTERPRISE_TYPES = ANDROID_TYPES.filter((type) => !AOSP_TYPES.includes(type));
const ANDROID_APP_TYPES = ['Unmanaged', 'Android device administrator', ...ANDROID_TYPES];
const IOS_TYPES = [
  'Automated Device Enrollment user-associated devices',
  'Automated Device Enrollment userless devices',
  'Account Driven User Enrollment',
  'Device Enrollment with Company Portal and Web Enrollment',
];

const DEVICE: Entity = {
  prefix: 'device',
  target: 'managedDevices',
  renamed: {
    displayName: 'deviceName',
    trustType: 'deviceTrustType',
    joinType: 'deviceTrustType',
    deviceManufacturer: 'manufacturer',
    deviceModel: 'model',
    deviceOSVersion: 'osVersion',
    ownership: 'deviceOwnership',
    processorArchitecture: 'cpuArchitecture',
    skuFamily: 'operatingSystemSKU',
  },
  properties: [
    listable('cpuArchitecture', '64-bit Intel is amd64 on Windows and x64 on macOS.', {
      ...betaOnly('processorArchitecture'),
      fields: ['processorArchitecture', 'operatingSystem'],
      read: read.architecture,
      values: ['amd64', 'x86', 'x64', 'arm64', 'unknown'],
      valuesByPlatform: { windows: ['amd64', 'x86', 'arm64', 'unknown'], macOS: ['x64', 'arm64', 'unknown'] },
      closed: true,
      platforms: ['windows', 'macOS'],
    }),
    text('deviceCategory', 'The device category.', {
      fields: ['deviceCategoryDisplayName'],
      read: read.category,
    }),
    choice('deviceManagementType', 'How an Android device is enrolled.', {
      ...betaOnly('deviceEnrollmentType'),
      fields: ['deviceEnrollmentType', 'deviceType', 'operatingSystem'],
      read: read.managementType,
      values: ANDROID_TYPES,
      valuesByPlatform: { androidEnterprise: ENTERPRISE_TYPES, androidAosp: AOSP_TYPES },
      closed: true,
      platforms: ANDROID,
    }),
    text('deviceName', 'The name in Intune.', from('deviceName')),
    choice('deviceOwnership', 'Who owns the device.', {
      fields: ['managedDeviceOwnerType'],
      read: read.ownership,
      values: ['Corporate', 'Personal', 'Unknown'],
      closed: true,
    }),
    listable('deviceTrustType', 'The Entra join type.', {
      ...betaOnly('joinType'),
      fields: ['joinType'],
      read: read.joinType,
      values: ['Azure AD joined', 'Hybrid Azure AD joined', 'Azure AD registered', 'Unknown'],
      closed: true,
      platforms: ['windows'],
    }),
    text('enrollmentProfileName', 'The Autopilot, Apple or Android profile that it enrolled with.', {
      ...from('enrollmentProfileName'),
      platforms: ['windows', 'iOS', 'androidEnterprise', 'androidAosp'],
      disputedPlatforms: {
        macOS:
          "Microsoft leaves macOS out of this property's platforms, yet says that it holds the Apple enrolment profile. Check the filter with Preview devices.",
      },
    }),
    choice('isRooted', 'Whether the device is rooted or jailbroken.', {
      ...from('jailBroken'),
      values: ['True', 'False', 'Unknown'],
      closed: true,
      platforms: MOBILE,
    }),
    choice('isTpmAttested', 'Whether the TPM is attested. Accepted, although not documented.', {
      values: ['True', 'False'],
      whenMissing: 'No export says whether a device is TPM attested.',
    }),
    text('manufacturer', 'The manufacturer.', from('manufacturer')),
    text('model', 'The model. For Apple devices, the model and not the product name.', from('model')),
    text('operatingSystemSKU', 'The Windows edition.', {
      ...betaOnly('skuNumber'),
      fields: ['skuNumber', 'skuFamily', 'operatingSystem'],
      read: read.sku,
      values: SKUS,
      closed: true,
      platforms: ['windows'],
    }),
    version('operatingSystemVersion', 'The version, compared number by number.', from('osVersion')),
    text('osVersion', 'The version, as text.', {
      ...from('osVersion'),
      ...DEPRECATED_VERSION,
      format: 'osVersion',
      disputedOperators: {
        notStartsWith:
          'Older filters hold -notStartsWith here, but Microsoft does not list it, and Intune now refuses it on other properties. Use operatingSystemVersion, or -startsWith in exclude mode.',
      },
    }),
  ],
};

const APP: Entity = {
  prefix: 'app',
  target: 'apps',
  renamed: { manufacturer: 'deviceManufacturer', model: 'deviceModel', version: 'appVersion' },
  properties: [
    text('appVersion', 'The version that the app reports, as text.'),
    choice('deviceManagementType', 'How the device under the app is managed.', {
      values: [...ANDROID_APP_TYPES, ...IOS_TYPES],
      valuesByPlatform: { androidEnterprise: ANDROID_APP_TYPES, iOS: ['Unmanaged', ...IOS_TYPES] },
      closed: true,
      legacyValues: {
        Managed: IOS_TYPES,
        'Android Enterprise': ENTERPRISE_TYPES,
        'Corporate-owned dedicated devices with Azure AD Shared mode': [read.DEDICATED[0]],
        'Corporate-owned dedicated devices without Azure AD Shared mode': [read.DEDICATED[1]],
      },
      platforms: MOBILE,
    }),
    text('deviceManufacturer', 'The manufacturer that the app reports.'),
    text('deviceModel', 'The model that the app reports.'),
    version('operatingSystemVersion', 'The version, compared number by number.'),
    text('osVersion', 'The version, as text.', { ...DEPRECATED_VERSION, format: 'osVersion' }),
  ].map((property) => ({
    ...property,
    whenMissing: `No export has app.${property.name}. Type in a value to try.`,
  })),
};

export const INTUNE: Dialect = {
  id: 'intune',
  title: 'Intune filter',
  plural: 'Intune filters',
  entities: [DEVICE, APP],
  escapes: false,
  trimsLiterals: true,
  forms: {
    not: 'error',
    quantifier: 'error',
    singleQuotes: 'error',
    typographicDash: 'error',
    invisibleSpace: 'warning',
    symbolicOperator: 'error',
    emptyText: 'error',
    emptyList: 'error',
    bareNumber: 'error',
    noSpaceAfterOperator: 'error',
    noSpaceAroundConnective: 'warning',
  },
  negativeOnNull: YES,
  nullOnNull: YES,
  connectivePrefix: '',
};
