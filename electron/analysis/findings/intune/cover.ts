/** Whom Intune's compliance and app protection policies reach, platform by platform. */
import { ANY_ANDROID, type DeviceKind, IOS, isOneOf, WINDOWS } from '../../../intune/device-kinds';
import { isMadeFor } from '../../../intune/policy-types';
import { reachOf } from '../../../intune/reach';
import { deviceRecipient } from '../../../intune/recipient';
import { usersReached } from '../../../intune/users-reached';
import { Bitset } from '../../../table/bitset';
import { fold } from '../../../table/cell';
import { isComplete } from '../../../tenant/completeness';
import { kindOfMembers } from '../../../tenant/group-contents';
import type { Assignment, IntunePolicy } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';

export const PLATFORM_KINDS = {
  windows: WINDOWS,
  macOS: ['mac'],
  iOS: IOS,
  android: ANY_ANDROID,
} satisfies Record<string, readonly DeviceKind[]>;

export type Platform = keyof typeof PLATFORM_KINDS;
export const PLATFORMS = Object.keys(PLATFORM_KINDS) as Platform[];
export const MOBILE: readonly Platform[] = ['iOS', 'android'];

/** Also where the export lacks its assignments. */
export const mayBeAssigned = ({ assignments }: IntunePolicy): boolean =>
  assignments?.some(({ exclude }) => !exclude) ?? true;

/** Graph has a list for each sort of policy, so having all of one sort says nothing about another. */
function isExported({ snapshot }: Tenant, list: string, examples: readonly IntunePolicy[]): boolean {
  const hasList = snapshot.intuneLists?.some((name) => fold(name) === fold(list)) ?? false;
  return isComplete(snapshot, 'intunePolicies') && (hasList || examples.length > 0);
}

const mayBeFor = (policy: IntunePolicy, platform: Platform): boolean =>
  isMadeFor(policy, PLATFORM_KINDS[platform]).answer !== 'no';

/** The assigned compliance policies that may be for a platform. Undefined where the export may lack one. */
export function compliancePolicies(tenant: Tenant, platform: Platform): IntunePolicy[] | undefined {
  const { intunePolicies } = tenant.snapshot;
  const known = intunePolicies.filter(
    ({ category, type = '' }) => category === 'compliance' && !/script/i.test(type),
  );
  if (!isExported(tenant, 'deviceCompliancePolicies', known)) return undefined;
  const untyped = intunePolicies.filter(({ type, platforms }) => !type && !platforms);
  return [...known, ...untyped].filter((policy) => mayBeAssigned(policy) && mayBeFor(policy, platform));
}

/** The same for app protection, of which each platform has a list. */
export function appProtectionPolicies(tenant: Tenant, platform: Platform): IntunePolicy[] | undefined {
  const { intunePolicies } = tenant.snapshot;
  const known = intunePolicies.filter(
    (policy) => /ManagedAppProtection/i.test(policy.type ?? '') && mayBeFor(policy, platform),
  );
  if (!isExported(tenant, `${platform}ManagedAppProtections`, known)) return undefined;
  const untyped = intunePolicies.filter(
    ({ type = '', platforms }) => /^$|^managedAppPolicies$/i.test(type) && !platforms,
  );
  return [...known, ...untyped].filter(mayBeAssigned);
}

/** The users to whom none of these is assigned. One for devices may arrive on anyone's device. */
export function usersWithout(policies: readonly IntunePolicy[], tenant: Tenant): Bitset {
  const { size } = tenant.snapshot.users;
  const mayHoldDevices = ({ exclude, target, groupId }: Assignment): boolean =>
    !exclude && target !== 'allUsers' && !(groupId && kindOfMembers(tenant, groupId) === 'users');
  if (
    policies.some(
      ({ category, assignments }) => category !== 'appProtection' && assignments?.some(mayHoldDevices),
    )
  )
    return new Bitset(size);
  return policies.reduce((left, policy) => left.and(usersReached(tenant, policy).no), Bitset.full(size));
}

export interface DeviceCover {
  /** The managed devices of the platform that take compliance policies from Intune. */
  enrolled: Bitset;
  /** Those of them that none reaches, and those of which the export cannot tell. */
  without: Bitset;
  unsure: Bitset;
}

function coverOfDevices(tenant: Tenant): Record<Platform, DeviceCover> {
  const { size } = tenant.snapshot.managedDevices;
  const covers = PLATFORMS.map((platform) => ({
    platform,
    policies: compliancePolicies(tenant, platform),
    cover: { enrolled: new Bitset(size), without: new Bitset(size), unsure: new Bitset(size) },
  }));
  const judged = covers.filter(({ policies }) => policies);
  for (let row = 0; row < size && judged.length > 0; row++) {
    const recipient = deviceRecipient(tenant, row);
    const { kinds, manager = 'intune' } = recipient.managed ?? {};
    const own = judged.find(({ platform }) => isOneOf(kinds, PLATFORM_KINDS[platform]).answer === 'yes');
    if (!own?.policies || manager !== 'intune') continue;
    own.cover.enrolled.add(row);
    let isUnsure = false;
    const isReached = own.policies.some((policy) => {
      const { answer } = reachOf(tenant, policy, recipient).verdict;
      isUnsure ||= answer === 'unknown';
      return answer === 'yes';
    });
    if (!isReached) own.cover[isUnsure ? 'unsure' : 'without'].add(row);
  }
  return Object.fromEntries(covers.map(({ platform, cover }) => [platform, cover])) as Record<
    Platform,
    DeviceCover
  >;
}

const deviceCovers = new WeakMap<Tenant, Record<Platform, DeviceCover>>();

export function deviceCoverOf(tenant: Tenant, platform: Platform): DeviceCover {
  let covers = deviceCovers.get(tenant);
  if (!covers) deviceCovers.set(tenant, (covers = coverOfDevices(tenant)));
  return covers[platform];
}
