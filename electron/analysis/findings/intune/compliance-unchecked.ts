import { PLATFORM } from '../../../access/policy/conditions/choices';
import { DEVICE } from '../../../access/policy/conditions/device';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { PLATFORM_LABELS } from '../../../access/sign-in/scenario';
import { Bitset } from '../../../table/bitset';
import { whyIncomplete } from '../../../tenant/completeness';
import type { Phrase } from '../../../tenant/directory';
import { primaryUserOf } from '../../../tenant/ownership';
import type { Tenant } from '../../../tenant/tenant';
import { counted } from '../../../words';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { namesOf } from '../people/accounts';
import { admits, hasControl, usesCondition } from '../policies/reach';
import { mayBindMembers, membersBoundBy, platformsBoundBy } from './bound-by';
import { compliancePolicies, deviceCoverOf, type Platform, PLATFORMS } from './cover';
import { unservedOn } from './unserved';

const needsCompliance = (policy: CompiledPolicy): boolean =>
  hasControl(policy, 'compliantDevice') && mayBindMembers(policy);

const acceptsHybrid = (policy: CompiledPolicy): boolean =>
  hasControl(policy, 'domainJoinedDevice') && policy.grant.operator !== 'and';

/** The enrolled devices without a compliance policy, of which the policy asks compliance when their primary user signs in. */
function devicesUnchecked(policy: CompiledPolicy, platform: Platform, tenant: Tenant): Phrase[] {
  const { snapshot } = tenant;
  const { without } = deviceCoverOf(tenant, platform);
  if (without.isEmpty() || admits(policy, PLATFORM, { platform }, tenant) !== 'yes') return [];
  const bound = membersBoundBy(policy, tenant);
  const isAsked = (row: number): boolean => {
    const user = primaryUserOf(snapshot, row);
    if (user === undefined || !bound.has(user)) return false;
    const joinType = snapshot.managedDevices.text('joinType', row) ?? '';
    if (platform === 'windows' && acceptsHybrid(policy) && !/^azureAD/.test(joinType)) return false;
    if (!usesCondition(policy, DEVICE)) return true;
    const key = snapshot.managedDevices.text('deviceKey', row);
    return key !== undefined && admits(policy, DEVICE, { device: { key } }, tenant) === 'yes';
  };
  const asked = Bitset.of(without.size, without.rows().filter(isAsked));
  if (asked.isEmpty()) return [];
  const devices = counted(asked.count(), `${PLATFORM_LABELS[platform]} device`);
  return [
    [
      `No compliance policy reaches ${devices} of its users: `,
      ...namesOf(asked, 'managedDevices', tenant),
      '.',
    ],
  ];
}

export const complianceUnchecked: FindingKind = {
  title: 'A compliant device is required, and no compliance policy checks it',
  why: 'A device without a compliance policy counts as compliant by default, so the requirement checks nothing but enrolment. If the tenant counts it as not compliant, its user is blocked. No export has that setting.',
  when: 'A policy asks for a compliant device, and no Intune compliance policy reaches a platform that it names, a member whom it includes, or an enrolled device of such a member. It needs the compliance policies in the export. Linux, and devices that something else manages, are left out.',
  bad: 'Require a compliant device: all users\nWindows compliance: assigned to Sales',
  better: 'Require a compliant device: all users\nWindows compliance: assigned to all users',
  find: eachPolicy((policy, { tenant }) => {
    if (!needsCompliance(policy)) return undefined;
    // A hybrid joined PC needs no compliance policy, and only an enrolled device shows whether it is one.
    const platforms = platformsBoundBy(policy, PLATFORMS, tenant).filter(
      (set) => !(acceptsHybrid(policy) && set.includes('windows')),
    );
    const evidence = [
      ...platforms.flatMap((set) => unservedOn(set, policy, 'compliance', tenant)),
      ...PLATFORMS.flatMap((platform) => devicesUnchecked(policy, platform, tenant)),
    ];
    if (evidence.length === 0) return undefined;
    return {
      severity: 'warning',
      message:
        'It asks for a compliant device where no Intune compliance policy applies. Depending on a tenant setting, such a device either passes unchecked or can never comply.',
      evidence,
      fix: 'Assign a compliance policy there, with a grace period, unless a compliance partner covers those devices. Only after that, set Intune to count devices without a policy as not compliant.',
    };
  }),
  notes({ tenant, applicable }) {
    if (!applicable.some(needsCompliance)) return [];
    if (!compliancePolicies(tenant, 'windows'))
      return [
        "The export lacks Intune's compliance policies, or some of them. Not checked: whether those who need a compliant device have a compliance policy.",
      ];
    const lack = whyIncomplete(tenant.snapshot, 'managedDevices');
    if (lack) return [`${lack} Not checked: whether a compliance policy reaches each enrolled device.`];
    const unsure = PLATFORMS.reduce(
      (sum, platform) => sum + deviceCoverOf(tenant, platform).unsure.count(),
      0,
    );
    return unsure > 0
      ? [
          `For ${counted(unsure, 'managed device')}, the export cannot tell whether a compliance policy applies. The page of each device says why.`,
        ]
      : [];
  },
};
