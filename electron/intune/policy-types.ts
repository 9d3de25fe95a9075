/**
 * What each type of policy or app is made for. The names are Graph's; which app types an Android
 * enrolment takes is from Microsoft's "Platforms and policy types supported by assignment filters".
 */
import { and, or, some, unknown, type Verdict } from '../rules/verdict';
import type { IntunePolicy, RestrictionName } from '../tenant/snapshot';
import {
  ANDROID_ENTERPRISE,
  ANY_ANDROID,
  DEVICE_OWNER,
  type DeviceKind,
  IOS,
  isOneOf,
  type PossibleKinds,
  WINDOWS,
} from './device-kinds';

export interface PolicyType {
  /** Matched against Graph's type, or the platform of a settings catalog policy. */
  pattern: RegExp;
  /** Completes "It is made for". */
  label: string;
  kinds: readonly DeviceKind[];
  /** Kinds that it may reach too, and why that is not known. */
  perhaps?: { kinds: readonly DeviceKind[]; reason: string };
}

/** The first that fits wins. */
const TYPES: readonly PolicyType[] = [
  { pattern: /^windows10Team/i, label: 'Surface Hub', kinds: ['surfaceHub'] },
  { pattern: /^(windowsPhone|windows10Mobile)/i, label: 'Windows phones', kinds: ['windowsPhone'] },
  {
    pattern: /^(windows81(Compliance|General|Vpn)|windows10X)/i,
    label: 'Windows 8.1 or Windows 10X',
    kinds: [],
    perhaps: {
      kinds: WINDOWS,
      reason:
        'It is made for Windows 8.1 or Windows 10X. Its device status in Intune shows whether this device takes it.',
    },
  },
  {
    pattern:
      /^(win|officeSuiteApp|microsoftStore|groupPolicy|deviceManagementScript|device(Health|Compliance)Script|sharedPC|editionUpgrade|hardwareConfiguration|mdmWindows|azureADWindows|activeDirectoryWindows)/i,
    label: 'Windows',
    kinds: WINDOWS,
  },
  { pattern: /^(macOS|device(CustomAttribute)?ShellScript)/i, label: 'macOS', kinds: ['mac'] },
  { pattern: /^(managed)?ios/i, label: 'iOS and iPadOS', kinds: IOS },
  { pattern: /^tvOS/i, label: 'tvOS', kinds: ['appleTv'] },
  { pattern: /^visionOS/i, label: 'visionOS', kinds: ['visionPro'] },
  { pattern: /^linux/i, label: 'Linux', kinds: ['linux'] },
  { pattern: /^aosp/i, label: 'Android (AOSP)', kinds: ['aosp'] },
  { pattern: /^android(ManagedAppProtection|$)/i, label: 'Android', kinds: ANY_ANDROID },
  {
    pattern: /^androidDeviceOwner/i,
    label: 'fully managed, dedicated and corporate-owned work profile Android devices',
    kinds: DEVICE_OWNER,
  },
  {
    pattern: /^androidEnterprise$/i,
    label: 'Android Enterprise',
    kinds: DEVICE_OWNER,
    perhaps: {
      kinds: ['personalWorkProfile'],
      reason:
        'Whether a personally owned work profile takes a settings catalog policy depends on its settings, which Rulebench does not read.',
    },
  },
  {
    pattern: /^android(ManagedStore|Enterprise|ForWork(App|MobileApp))/i,
    label: 'Android Enterprise',
    kinds: ANDROID_ENTERPRISE,
  },
  {
    pattern: /^android(WorkProfile|ForWork)/i,
    label: 'personally owned Android work profiles',
    kinds: ['personalWorkProfile'],
  },
  {
    pattern: /^(managed)?androidLobApp/i,
    label: 'Android devices without a personally owned work profile',
    kinds: ['deviceAdministrator', 'aosp', ...DEVICE_OWNER],
  },
  { pattern: /^(managed)?android/i, label: 'Android device administrator', kinds: ['deviceAdministrator'] },
  {
    pattern: /^webApp$/i,
    label: 'Windows, Apple and Android device administrator devices',
    kinds: [...WINDOWS, 'mac', ...IOS, 'deviceAdministrator'],
    perhaps: {
      kinds: [...ANDROID_ENTERPRISE, 'aosp'],
      reason:
        "Android Enterprise has web links of its own, in managed Google Play. The app's install status in Intune shows whether this device takes this one.",
    },
  },
  {
    pattern: /^(targetedManagedAppConfiguration|defaultManagedAppProtection)/i,
    label: 'managed apps on iOS, Android and Windows',
    kinds: [...IOS, ...ANY_ANDROID, ...WINDOWS],
  },
];

/** The restrictions that Graph's beta endpoint gives for a type, even where none is set. The first that fits wins. */
const USUAL_RESTRICTIONS: readonly [type: RegExp, names: readonly RestrictionName[]][] = [
  [/^win32/i, ['architectures', 'minimumVersion', 'requirementRules']],
  [/^windows(Universal)?AppX$/i, ['architectures', 'minimumVersion']],
  [/^(managed)?ios(Store|Lob)App$/i, ['deviceTypes', 'minimumVersion']],
  [
    /^(iosVppApp|androidManagedStoreAppConfiguration|androidForWorkMobileAppConfiguration)$/i,
    ['deviceTypes'],
  ],
  [/^(managed)?androidLobApp$/i, ['deviceTypes', 'minimumVersion']],
  [/^((managed)?androidStore|macOS(Lob|Dmg|Pkg))App$/i, ['minimumVersion']],
  [/^(ios|android)ManagedAppProtection/i, ['managementLevels']],
  [
    /^(windows|sharedPC|editionUpgrade)\w*(Configuration|Certificate|CertificateProfile)$/i,
    ['editionRule', 'versionRule'],
  ],
];

interface Traits {
  /** Absent where the type is missing or new to us. */
  types?: PolicyType[];
  kinds: DeviceKind[];
  doubts: NonNullable<PolicyType['perhaps']>[];
  usualRestrictions: readonly RestrictionName[];
}

const traitsByPolicy = new WeakMap<IntunePolicy, Traits>();

export function traitsOf(policy: IntunePolicy): Traits {
  let traits = traitsByPolicy.get(policy);
  if (traits) return traits;
  const { type = '', platforms } = policy;
  const names = platforms && platforms !== 'none' ? platforms.split(',') : [type];
  const found = names.map((name) => TYPES.find(({ pattern }) => pattern.test(name.trim())));
  traits = {
    types: found.every((one) => one !== undefined) ? found : undefined,
    kinds: found.flatMap((one) => one?.kinds ?? []),
    doubts: found.flatMap((one) => one?.perhaps ?? []),
    usualRestrictions: USUAL_RESTRICTIONS.find(([pattern]) => pattern.test(type))?.[1] ?? [],
  };
  traitsByPolicy.set(policy, traits);
  return traits;
}

/** Where a record has no type, the name of its list stands in. */
const LIST_NAME = /^$|(Policies|Configurations|Apps)$/i;

function platformNotKnown({ type = '', platforms }: IntunePolicy): Verdict {
  return unknown(
    !platforms && LIST_NAME.test(type)
      ? 'The export does not say which platform it is for. Export it with @odata.type, or for the settings catalog with platforms.'
      : `Rulebench cannot tell which platform a policy of the type "${platforms ?? type}" is for. Its page in Intune says.`,
  );
}

export function isMadeFor(policy: IntunePolicy, device: PossibleKinds): Verdict {
  const { types, kinds, doubts } = traitsOf(policy);
  if (!types) return platformNotKnown(policy);
  const perhaps = doubts.map((doubt) => and(isOneOf(device, doubt.kinds), unknown(doubt.reason)));
  return or(isOneOf(device, kinds), some(perhaps));
}

export function isWin32App({ type = '' }: IntunePolicy): boolean {
  return /^win32/i.test(type);
}

/** App protection and app configuration for managed apps, which Intune hands to an app and not to a device. */
export function isForManagedApps({ category, type = '' }: IntunePolicy): boolean {
  return category === 'appProtection' && !/^mdm/i.test(type);
}

/** App protection for Windows, which is refused on a device that is enrolled. */
export function isForUnenrolledWindows({ type = '' }: IntunePolicy): boolean {
  return /^windows(ManagedAppProtection|InformationProtectionPolic)/i.test(type);
}
