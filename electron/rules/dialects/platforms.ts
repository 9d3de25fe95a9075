import { type Fields, textOf } from '../../table/cell';
import { definite, NO, unknown, type Verdict, YES } from '../verdict';

export type PlatformFamily =
  'windows' | 'macOS' | 'iOS' | 'androidAdministrator' | 'androidEnterprise' | 'androidAosp';

export interface Platform {
  /** Graph's name. */
  id: string;
  label: string;
  family: PlatformFamily;
  forApps?: true;
}

export const PLATFORMS: readonly Platform[] = [
  { id: 'windows10AndLater', label: 'Windows 10 and later', family: 'windows' },
  { id: 'windows81AndLater', label: 'Windows 8.1 and later', family: 'windows' },
  { id: 'macOS', label: 'macOS', family: 'macOS' },
  { id: 'iOS', label: 'iOS/iPadOS', family: 'iOS' },
  { id: 'androidForWork', label: 'Android Enterprise', family: 'androidEnterprise' },
  { id: 'androidWorkProfile', label: 'Android work profile', family: 'androidEnterprise' },
  { id: 'androidAOSP', label: 'Android (AOSP)', family: 'androidAosp' },
  { id: 'android', label: 'Android device administrator', family: 'androidAdministrator' },
  {
    id: 'androidMobileApplicationManagement',
    label: 'Android apps',
    family: 'androidEnterprise',
    forApps: true,
  },
  { id: 'iOSMobileApplicationManagement', label: 'iOS/iPadOS apps', family: 'iOS', forApps: true },
  { id: 'windowsMobileApplicationManagement', label: 'Windows apps', family: 'windows', forApps: true },
];

export const ANDROID: readonly PlatformFamily[] = [
  'androidAdministrator',
  'androidEnterprise',
  'androidAosp',
];

export function platformNamed(id: string | undefined): Platform | undefined {
  return PLATFORMS.find((platform) => platform.id.toLowerCase() === id?.toLowerCase());
}

export const PLATFORM_FIELDS = ['operatingSystem', 'deviceType', 'deviceEnrollmentType'];

/** The families that a managed device may belong to; undefined where the export does not say. */
export function familiesOf(device: Fields): readonly PlatformFamily[] | undefined {
  const system = textOf(device('operatingSystem'))?.toLowerCase();
  if (!system) return undefined;
  if (system.startsWith('windows')) return ['windows'];
  if (system.startsWith('mac')) return ['macOS'];
  if (/^(ios|ipad|iphone)/.test(system)) return ['iOS'];
  if (!/android|aosp/.test(system)) return [];

  const hints = PLATFORM_FIELDS.map((field) => textOf(device(field)) ?? '')
    .join(' ')
    .toLowerCase();
  if (/aosp|ngms/.test(hints)) return ['androidAosp'];
  if (/enterprise|forwork|work profile|fully managed|dedicated/.test(hints)) return ['androidEnterprise'];
  return /administrator/.test(hints) || device('deviceType') === 'android'
    ? ['androidAdministrator']
    : ANDROID;
}

export function runsOn(device: Fields, wanted: readonly PlatformFamily[]): Verdict {
  const families = familiesOf(device);
  if (!families) return unknown('The export has no operatingSystem for this managed device.');
  if (families.length === 1) return definite(wanted.includes(families[0]!));
  if (!families.some((family) => wanted.includes(family))) return NO;
  if (families.every((family) => wanted.includes(family))) return YES;
  return unknown(
    'The export does not say how this Android device is enrolled. The Graph beta export has deviceType.',
  );
}
