/** Policies that do nothing. Both checks argue from the policies' own lists, so they hold for every sign-in. */
import { conditionPhrase, effectText } from '../../access/explain/describe-policy';
import {
  covers,
  type Criterion,
  type Definition,
  type PolicyCondition,
} from '../../access/policy/conditions/condition';
import type { DeviceFilter } from '../../access/policy/conditions/device';
import { type Grant, isBlock } from '../../access/policy/controls';
import { deviceFilterRule } from '../../access/policy/device-filter';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { sessionControlsOf } from '../../access/policy/session';
import { neverHolds } from '../reasoning/compare';
import { aboutPolicy, type Finding } from './finding';

function allCovered(
  definition: Definition,
  narrow: readonly Criterion[],
  wide: readonly Criterion[],
): boolean {
  return narrow.every((one) => wide.some((other) => covers(definition, other, one)));
}

function neverHoldsFor({ definition, include, exclude }: PolicyCondition, now: number): boolean {
  const filterNever = (criterion: Criterion, answer: 'yes' | 'no'): boolean =>
    criterion.kind === 'deviceFilter' &&
    neverHolds([[deviceFilterRule((criterion as DeviceFilter).rule), answer]], now);
  return (
    allCovered(
      definition,
      include.filter((one) => !filterNever(one, 'yes')),
      exclude,
    ) || exclude.some((one) => filterNever(one, 'no'))
  );
}

function asksTheSame(a: Grant, b: Grant): boolean {
  const ids = ({ controls }: Grant): string =>
    controls
      .map(({ id }) => id)
      .sort()
      .join();
  if (a.controls.some(({ lost }) => lost)) return false;
  return (
    ids(a) === ids(b) && (a.controls.length === 1 || (a.operator !== undefined && a.operator === b.operator))
  );
}

function makesRedundant(wide: CompiledPolicy, narrow: CompiledPolicy): boolean {
  const enough =
    isBlock(wide.grant) ||
    (narrow.grant.controls.length > 0 &&
      asksTheSame(wide.grant, narrow.grant) &&
      sessionControlsOf(narrow.policy).length === 0);
  return (
    wide !== narrow &&
    wide.enforcement === 'enabled' &&
    enough &&
    wide.conditions.every(({ definition, include, exclude }) => {
      const own = narrow.conditions.find((condition) => condition.definition === definition);
      return own
        ? allCovered(definition, own.include, include) && allCovered(definition, exclude, own.exclude)
        : exclude.length === 0 && include.some(({ kind }) => kind === 'anything');
    })
  );
}

export function policyFindings({ policies, tenant }: PolicySet): Finding[] {
  return policies.flatMap((policy, index): Finding | [] => {
    const empty = policy.conditions.find((condition) => neverHoldsFor(condition, tenant.now));
    if (empty) {
      return aboutPolicy(policy, {
        code: 'never-applies',
        severity: 'warning',
        message: `It can never apply: its ${empty.definition.label.toLowerCase()} condition ${empty.include.length === 0 ? 'includes nothing' : 'leaves nothing'}.`,
        evidence: [[`${empty.definition.label}: `, ...conditionPhrase(empty, 5), '.']],
        fix: 'Correct that condition, or delete the policy.',
      });
    }
    // Of two equal policies, the later is the redundant one.
    const wider =
      policy.enforcement === 'enabled' &&
      policies.find(
        (other, at) => makesRedundant(other, policy) && (at < index || !makesRedundant(policy, other)),
      );
    if (!wider) return [];
    return aboutPolicy(policy, {
      code: 'redundant-policy',
      severity: 'info',
      message: `It changes no outcome beside "${wider.ref.name}".`,
      evidence: [[wider.ref, ` applies to every sign-in that this one does, and ${effectText(wider)}.`]],
      fix: 'Delete it, unless it is meant as a fallback.',
    });
  });
}
