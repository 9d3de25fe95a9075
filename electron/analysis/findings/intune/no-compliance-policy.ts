import { PLATFORM_LABELS } from '../../../access/sign-in/scenario';
import { counted } from '../../../words';
import { allOfKind, type ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { compliancePolicies, deviceCoverOf, PLATFORMS } from './cover';

export const noCompliancePolicy: FindingKind = {
  title: 'A platform has no compliance policy',
  why: 'Nothing checks the state of its devices, so "compliant" says nothing about them.',
  when: 'The export has the compliance policies and enrolled Windows, macOS, iOS or Android devices, and no policy for that platform is assigned.',
  bad: '40 Macs are enrolled, and only Windows has a compliance policy',
  better: 'Windows and macOS each have an assigned compliance policy',
  publicIds: ['ZT 24541', 'ZT 24542', 'ZT 24543', 'ZT 24545', 'ZT 24547'],
  find: ({ tenant }) =>
    PLATFORMS.flatMap((platform): ObjectIssue | [] => {
      if (compliancePolicies(tenant, platform)?.length !== 0) return [];
      const count = deviceCoverOf(tenant, platform).enrolled.count();
      if (count === 0) return [];
      const name = PLATFORM_LABELS[platform];
      return {
        severity: 'info',
        subject: allOfKind('managedDevices'),
        detail: platform,
        message: `No compliance policy for ${name} is assigned, and Intune manages ${counted(count, `${name} device`)}.`,
        evidence: [],
        fix: 'Assign one to a pilot group first, with a grace period. A device that fails it loses access wherever a compliant device is required.',
      };
    }),
};
