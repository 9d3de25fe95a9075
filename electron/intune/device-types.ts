/** The words with which an app or a policy names the devices that it is for. */
import { and, some, unknown, type Verdict, or } from '../rules/verdict';
import { DEVICE_OWNER, type DeviceKind, IOS, isOneOf, type PossibleKinds } from './device-kinds';

interface DeviceType {
  label: string;
  kinds: readonly DeviceKind[];
  /** Only some devices of these kinds are of the type. */
  inPart?: true;
}

const TYPES = new Map<string, DeviceType>(
  Object.entries<DeviceType>({
    // iosDeviceType
    iPad: { label: 'iPad', kinds: ['iPad'] },
    iPhoneAndIPod: { label: 'iPhone', kinds: ['iPhone'] },
    // windowsDeviceType
    desktop: { label: 'Windows PC', kinds: ['windowsPc'] },
    mobile: { label: 'Windows phone', kinds: ['windowsPhone'] },
    holographic: { label: 'HoloLens', kinds: ['holoLens'] },
    team: { label: 'Surface Hub', kinds: ['surfaceHub'] },
    // androidProfileApplicability
    androidWorkProfile: { label: 'personally owned work profile', kinds: ['personalWorkProfile'] },
    androidDeviceOwner: { label: 'corporate-owned Android Enterprise', kinds: DEVICE_OWNER },
    // androidTargetedPlatforms
    androidDeviceAdministrator: { label: 'Android device administrator', kinds: ['deviceAdministrator'] },
    androidOpenSourceProject: { label: 'Android (AOSP)', kinds: ['aosp'] },
    // appManagementLevel
    unmanaged: { label: 'unmanaged', kinds: [] },
    mdm: { label: 'managed by Intune', kinds: [...IOS, 'deviceAdministrator'] },
    androidEnterprise: {
      label: 'Android Enterprise',
      kinds: ['personalWorkProfile', 'corporateWorkProfile', 'fullyManaged'],
    },
    androidEnterpriseDedicatedDevicesWithAzureAdSharedMode: {
      label: 'dedicated in Entra shared mode',
      kinds: ['dedicated'],
      inPart: true,
    },
    androidOpenSourceProjectUserAssociated: { label: 'AOSP with a user', kinds: ['aosp'], inPart: true },
    androidOpenSourceProjectUserless: { label: 'AOSP without a user', kinds: ['aosp'], inPart: true },
  }).map(([name, type]) => [name.toLowerCase(), type]),
);

export function deviceTypeLabel(name: string): string {
  return TYPES.get(name.toLowerCase())?.label ?? name;
}

export function isOfType(device: PossibleKinds, names: readonly string[]): Verdict {
  const sureKinds: DeviceKind[] = [];
  const doubts: Verdict[] = [];
  for (const name of names) {
    const type = TYPES.get(name.toLowerCase());
    const doubt = unknown(
      `It is limited to devices of the type "${deviceTypeLabel(name)}", which Rulebench cannot check.`,
    );
    if (!type) doubts.push(doubt);
    else if (type.inPart) doubts.push(and(isOneOf(device, type.kinds), doubt));
    else sureKinds.push(...type.kinds);
  }
  return or(isOneOf(device, sureKinds), some(doubts));
}
