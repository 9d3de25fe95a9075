import { ANDROID, type PlatformFamily } from '../rules/dialects/platforms';
import type { IntunePolicy } from '../tenant/snapshot';

const BY_TYPE: [RegExp, readonly PlatformFamily[]][] = [
  [
    /^(win|officeSuiteApp|microsoftStore|groupPolicy|deviceManagementScript|deviceHealthScript|sharedPC|editionUpgrade|mdmWindows|azureADWindows|activeDirectoryWindows)/i,
    ['windows'],
  ],
  [/^(macOS|deviceShellScript)/i, ['macOS']],
  [/^(managed)?ios/i, ['iOS']],
  [/^aosp/i, ['androidAosp']],
  [/^android(DeviceOwner|ForWork|WorkProfile|ManagedStore|Enterprise)/i, ['androidEnterprise']],
  [/^(managed)?android/i, ANDROID],
  [/^linux/i, []],
];

/** The platforms that a policy or app is made for; undefined where it is not tied to one. */
export function platformsOf({ type = '', platforms }: IntunePolicy): readonly PlatformFamily[] | undefined {
  const found = (platforms?.split(',') ?? [type]).map(
    (name) => BY_TYPE.find(([pattern]) => pattern.test(name.trim()))?.[1],
  );
  return found.every((families) => families !== undefined) ? found.flat() : undefined;
}
