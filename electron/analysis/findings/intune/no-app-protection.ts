import { PLATFORM_LABELS } from '../../../access/sign-in/scenario';
import { listed } from '../../../words';
import { allOfKind } from '../finding';
import type { FindingKind } from '../kind';
import { appProtectionPolicies, MOBILE } from './cover';

export const noAppProtection: FindingKind = {
  title: 'A mobile platform has no app protection policy',
  why: 'Nothing keeps work data inside work apps on those phones, or lets you wipe it from a personal one.',
  when: 'The export has the app protection policies for iOS or Android, none is assigned, and the tenant uses Intune and has a device of that platform in Entra.',
  bad: 'People have iPhones, and only Android has an app protection policy',
  better: 'iOS and Android each have an assigned app protection policy',
  publicIds: ['ZT 24548', 'ZT 24549'],
  find({ tenant }) {
    const { devices, managedDevices, intunePolicies } = tenant.snapshot;
    const bare = MOBILE.filter((platform) => {
      const systems =
        platform === 'iOS'
          ? ['iOS', 'IPhone', 'IPad', 'iPadOS']
          : ['Android', 'AndroidForWork', 'AndroidEnterprise'];
      const isInUse = [devices, managedDevices].some((table) =>
        systems.some((system) => table.first('operatingSystem', system) !== undefined),
      );
      return isInUse && appProtectionPolicies(tenant, platform)?.length === 0;
    });
    if (bare.length === 0 || intunePolicies.length === 0) return [];
    return [
      {
        severity: 'info',
        subject: allOfKind('intunePolicies'),
        message: `No app protection policy is assigned for ${listed(
          bare.map((platform) => PLATFORM_LABELS[platform]),
          'or',
        )}, although the tenant has such devices.`,
        evidence: [],
        fix: 'Assign one to a pilot group of users first. They will be asked for an app PIN, and on Android to install the Company Portal.',
      },
    ];
  },
};
