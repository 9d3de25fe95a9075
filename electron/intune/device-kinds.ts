/** The kinds of device that Intune makes separate policies and apps for. */
import { plain } from '../rules/dialects/intune-readings';
import { familiesOf } from '../rules/dialects/platforms';
import { NO, unknown, type Verdict, YES } from '../rules/verdict';
import type { Fields } from '../table/cell';

export const DEVICE_KINDS = {
  windowsPc: 'a Windows PC',
  surfaceHub: 'a Surface Hub',
  holoLens: 'a HoloLens',
  windowsPhone: 'a Windows phone',
  mac: 'a Mac',
  iPhone: 'an iPhone',
  iPad: 'an iPad',
  appleTv: 'an Apple TV',
  visionPro: 'an Apple Vision Pro',
  linux: 'a Linux device',
  deviceAdministrator: 'an Android device administrator device',
  personalWorkProfile: 'a personally owned Android work profile device',
  corporateWorkProfile: 'a corporate-owned Android work profile device',
  fullyManaged: 'a fully managed Android device',
  dedicated: 'a dedicated Android device',
  aosp: 'an Android (AOSP) device',
  other: 'a device of another platform',
} as const;

export type DeviceKind = keyof typeof DEVICE_KINDS;

/** Every kind that a device may be; undefined where the export does not give its platform. */
export type PossibleKinds = readonly DeviceKind[] | undefined;

export const WINDOWS: readonly DeviceKind[] = ['windowsPc', 'surfaceHub', 'holoLens'];
export const IOS: readonly DeviceKind[] = ['iPhone', 'iPad'];
export const DEVICE_OWNER: readonly DeviceKind[] = ['corporateWorkProfile', 'fullyManaged', 'dedicated'];
export const ANDROID_ENTERPRISE: readonly DeviceKind[] = ['personalWorkProfile', ...DEVICE_OWNER];
export const ANY_ANDROID: readonly DeviceKind[] = ['deviceAdministrator', ...ANDROID_ENTERPRISE, 'aosp'];

/** The first sign whose field matches tells the kind. The admin center's CSV file has it in the name of the system. */
type Signs = readonly [field: string, pattern: RegExp, kinds: readonly DeviceKind[]][];

const WINDOWS_SIGNS: Signs = [
  ['operatingSystem', /phone|mobile/i, ['windowsPhone']],
  ['deviceType', /^(windowsPhone|winMO6)$/i, ['windowsPhone']],
  ['skuNumber', /^119$/, ['surfaceHub']],
  ['skuNumber', /^13[56]$/, ['holoLens']],
  ['deviceType', /^surfaceHub$/i, ['surfaceHub']],
  ['deviceType', /^holoLens$/i, ['holoLens']],
  ['skuFamily', /team|ppi/i, ['surfaceHub']],
  ['skuFamily', /holographic/i, ['holoLens']],
  ['skuNumber', /^[1-9]/, ['windowsPc']],
  ['skuFamily', /^(pro|enterprise|education|home|core)/i, ['windowsPc']],
  ['deviceType', /^(desktop|windowsRT|cloudPC)$/i, ['windowsPc']],
];

const IOS_SIGNS: Signs = [
  ['deviceType', /^iPad$/i, ['iPad']],
  ['deviceType', /^(iPhone|iPod)$/i, ['iPhone']],
  ['model', /^iPad/i, ['iPad']],
  ['model', /^(iPhone|iPod)/i, ['iPhone']],
  ['operatingSystem', /^iPad/i, ['iPad']],
];

const ANDROID_ENTERPRISE_SIGNS: Signs = [
  ['deviceEnrollmentType', /CorporateWorkProfile/i, ['corporateWorkProfile']],
  ['deviceEnrollmentType', /FullyManaged/i, ['fullyManaged']],
  ['deviceEnrollmentType', /Dedicated/i, ['dedicated']],
  ['operatingSystem', /corporate.*work profile/i, ['corporateWorkProfile']],
  ['operatingSystem', /fully managed/i, ['fullyManaged']],
  ['operatingSystem', /dedicated/i, ['dedicated']],
  ['operatingSystem', /personal.*work profile|forWork/i, ['personalWorkProfile']],
  ['deviceType', /^androidForWork$/i, ['personalWorkProfile']],
];

const OTHER_SIGNS: Signs = [
  ['operatingSystem', /linux|ubuntu|red ?hat|rhel/i, ['linux']],
  ['deviceType', /^linux$/i, ['linux']],
  ['operatingSystem', /^tvOS/i, ['appleTv']],
  ['operatingSystem', /^visionOS/i, ['visionPro']],
];

export const KIND_FIELDS = [
  'operatingSystem',
  'deviceType',
  'deviceEnrollmentType',
  'skuNumber',
  'skuFamily',
  'model',
  'managedDeviceOwnerType',
];

export function kindsOf(device: Fields): PossibleKinds {
  const families = familiesOf(device);
  if (!families) return undefined;
  const told = (signs: Signs): PossibleKinds =>
    signs.find(([field, pattern]) => pattern.test(plain(device, field) ?? ''))?.[2];
  if (families.length > 1) return ANY_ANDROID;
  switch (families[0]) {
    case 'windows':
      return told(WINDOWS_SIGNS) ?? WINDOWS;
    case 'macOS':
      return ['mac'];
    case 'iOS':
      return told(IOS_SIGNS) ?? IOS;
    case 'androidAdministrator':
      return ['deviceAdministrator'];
    case 'androidAosp':
      return ['aosp'];
    case 'androidEnterprise': {
      const isCorporate =
        device('deviceType') === 'androidEnterprise' && device('managedDeviceOwnerType') === 'company';
      return told(ANDROID_ENTERPRISE_SIGNS) ?? (isCorporate ? DEVICE_OWNER : ANDROID_ENTERPRISE);
    }
    default:
      return told(OTHER_SIGNS) ?? ['other'];
  }
}

export function isOneOf(possible: PossibleKinds, wanted: readonly DeviceKind[]): Verdict {
  if (wanted.length === 0) return NO;
  if (!possible) return unknown('The export has no operatingSystem for this managed device.');
  if (possible.every((kind) => wanted.includes(kind))) return YES;
  if (!possible.some((kind) => wanted.includes(kind))) return NO;
  return unknown(
    possible.includes('fullyManaged')
      ? 'The export does not say how this Android device is enrolled. The Graph beta export has deviceType and deviceEnrollmentType.'
      : 'The export does not say what type of device this is. The Graph beta export has deviceType.',
  );
}
