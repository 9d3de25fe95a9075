/** Arguments from the policies' own lists, which hold for every sign-in. */
import { selectionsOf } from '../../../access/policy/conditions';
import {
  covers,
  type Criterion,
  type Definition,
  isUnresolved,
  type PolicyCondition,
} from '../../../access/policy/conditions/condition';
import { DEVICE } from '../../../access/policy/conditions/device';
import { UNRECOGNISED } from '../../../access/policy/conditions/unrecognised';
import type { Grant } from '../../../access/policy/controls';
import { deviceFilterRule } from '../../../access/policy/device-filter';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { kindOfMembers } from '../../../tenant/group-contents';
import type { Tenant } from '../../../tenant/tenant';
import { neverHolds } from '../../reasoning/compare';
import { bothSides } from './doubts';

function coversAll(
  definition: Definition,
  wide: readonly Criterion[],
  narrow: readonly Criterion[],
): boolean {
  return narrow.every((one) => wide.some((other) => !isUnresolved(other) && covers(definition, other, one)));
}

export function coversSignInsOf(wide: CompiledPolicy, narrow: CompiledPolicy): boolean {
  return wide.conditions.every(({ definition, include, exclude }) => {
    const [own] = selectionsOf([narrow], definition);
    if (!own) return exclude.length === 0 && include.some(({ kind }) => kind === 'anything');
    return coversAll(definition, include, own.include) && coversAll(definition, own.exclude, exclude);
  });
}

export function asksTheSame(a: Grant, b: Grant): boolean {
  const idsOf = ({ controls }: Grant): string[] => controls.map(({ id }) => id).sort();
  const isJoinedAlike = a.controls.length === 1 || (a.operator !== undefined && a.operator === b.operator);
  return a.controls.length > 0 && idsOf(a).join() === idsOf(b).join() && isJoinedAlike;
}

/** A condition that no sign-in meets. */
export function emptyConditionOf(policy: CompiledPolicy, now: number): PolicyCondition | undefined {
  // A condition that is new to us may include what the others leave out, as that on agents does.
  if (selectionsOf([policy], UNRECOGNISED).length > 0) return undefined;
  const never = (rule: string, answer: 'yes' | 'no'): boolean =>
    neverHolds([[deviceFilterRule(rule), answer]], now);
  const leavingNoDevice = selectionsOf([policy], DEVICE).find(
    ({ include, exclude }) =>
      include.every((one) => one.kind === 'deviceFilter' && never(one.rule, 'yes')) ||
      exclude.some((one) => one.kind === 'deviceFilter' && never(one.rule, 'no')),
  );
  return policy.conditions
    .filter((condition) => !bothSides(condition).some(({ lost }) => lost))
    .find((one) => one === leavingNoDevice || coversAll(one.definition, one.exclude, one.include));
}

export function isForDeviceGroups(policy: CompiledPolicy, tenant: Tenant): boolean {
  const { include } = policy.users;
  return (
    include.length > 0 &&
    selectionsOf([policy], UNRECOGNISED).length === 0 &&
    include.every(
      (one) => one.kind === 'group' && !one.unresolved && kindOfMembers(tenant, one.id) === 'devices',
    )
  );
}
