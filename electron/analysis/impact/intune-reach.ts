/** Which managed devices an Intune policy reaches on one side of a comparison. */
import { devicesReached } from '../../intune/devices-reached';
import { gapsOf, reachOf } from '../../intune/reach';
import { deviceRecipient } from '../../intune/recipient';
import { unknown, type Verdict } from '../../rules/verdict';
import { VerdictSet } from '../../rules/verdict-set';
import type { IntunePolicy } from '../../tenant/snapshot';
import type { Comparison, SideName } from './comparison';

const ONE_SIDE_LACKS = unknown('Only one of the snapshots has the field that decides it.');

/** A device does not join or leave merely because the other export has a field that this one had to assume. */
export function devicesReachedOn(
  comparison: Comparison,
  side: SideName,
  policy: IntunePolicy,
  otherPolicy: IntunePolicy | undefined,
): VerdictSet {
  const tenant = comparison[side];
  if (!otherPolicy) return devicesReached(tenant, policy);
  const other = side === 'before' ? comparison.after : comparison.before;
  const pairing = comparison.pairing('managedDevices');

  const verdictAt = (row: number): Verdict => {
    const recipient = deviceRecipient(tenant, row);
    const { verdict } = reachOf(tenant, policy, recipient);
    const assumed = gapsOf(policy, recipient).filter((gap) => verdict.notes.includes(gap));
    const otherRow = side === 'before' ? pairing.newerOf(row) : pairing.olderOf(row);
    if (assumed.length === 0 || otherRow === undefined) return verdict;

    const otherRecipient = deviceRecipient(other, otherRow);
    const otherGaps = gapsOf(otherPolicy, otherRecipient);
    if (assumed.every((gap) => otherGaps.includes(gap))) return verdict;
    const there = reachOf(other, otherPolicy, otherRecipient);
    const checks = [there.channel, ...there.restrictions.map((check) => check.verdict)];
    const fieldMatters =
      checks.some(({ answer }) => answer !== 'yes') || otherRecipient.managed?.manager === 'defender';
    return fieldMatters && there.verdict.answer !== verdict.answer ? ONE_SIDE_LACKS : verdict;
  };
  return VerdictSet.from(tenant.snapshot.managedDevices.size, verdictAt);
}
