import { PLATFORM } from '../../../access/policy/conditions/choices';
import { DEVICE } from '../../../access/policy/conditions/device';
import { isBlock } from '../../../access/policy/controls';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { PLATFORM_LABELS } from '../../../access/sign-in/scenario';
import { isComplete } from '../../../tenant/completeness';
import { listed } from '../../../words';
import { eachPolicy } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { isFullyRead } from './doubts';
import { companionsOf } from './in-use';
import { admits, usesCondition } from './reach';

const PLATFORMS = ['windows', 'macOS', 'iOS', 'android', 'linux', 'other'] as const;

const KINDS_OF_PEOPLE = ['allUsers', 'user', 'group', 'role', 'guests'];

const isForPeople = ({ users }: CompiledPolicy): boolean =>
  users.include.some(({ kind, lost }) => KINDS_OF_PEOPLE.includes(kind) || lost);

/** Generous, because the finding says that nothing does. */
function mayStandIn(other: CompiledPolicy, policy: CompiledPolicy): boolean {
  if (other.policy.lost.includes('conditions')) return true;
  if (!isForPeople(other)) return false;
  if (isBlock(other.grant)) return usesCondition(other, PLATFORM) || usesCondition(other, DEVICE);
  const asked = policy.grant.controls.map(({ takes }) => takes);
  return other.grant.controls.some(
    ({ takes }) => usesCondition(other, PLATFORM) || asked.includes(takes) || takes === 'unknown',
  );
}

export const uncoveredPlatforms: FindingKind = {
  title: 'Other platforms escape a requirement',
  why: 'The platform is read from the user agent, which anyone can change. A requirement for some platforms holds only if the rest are blocked or have one too.',
  when: 'A policy asks something on some platforms, and on another no policy has a similar requirement or blocks it. For app protection, only unrecognised platforms count. It needs all policies in the export.',
  bad: 'Require a compliant device: Windows and macOS',
  better: 'Require a compliant device: Windows and macOS\nBlock: any platform, except Windows and macOS',
  publicIds: ['MT.1015'],
  find: eachPolicy((policy, { tenant, applicable }) => {
    const { controls } = policy.grant;
    const asksOnSome = controls.length > 0 && !isBlock(policy.grant) && usesCondition(policy, PLATFORM);
    if (
      !asksOnSome ||
      !isFullyRead(policy) ||
      !isForPeople(policy) ||
      !isComplete(tenant.snapshot, 'policies')
    )
      return undefined;
    const standIns = companionsOf(policy, applicable).filter((other) => mayStandIn(other, policy));
    const expected = controls.every(({ takes }) => takes === 'app') ? (['other'] as const) : PLATFORMS;
    const open = expected.filter((platform) =>
      standIns.every((other) => admits(other, PLATFORM, { platform }, tenant) === 'no'),
    );
    if (open.length === 0) return undefined;
    const names = listed(
      open.map((platform) => PLATFORM_LABELS[platform]),
      'or',
    );
    return {
      severity: 'info',
      message: `It covers only some platforms. No policy blocks ${names} or has a similar requirement there, and a client can claim to be on any platform.`,
      evidence: [],
      fix: `See in the sign-in log who uses those platforms, and block the ones that nobody needs. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
};
