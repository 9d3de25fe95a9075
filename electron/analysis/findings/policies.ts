/** Policies that do nothing. Both checks argue from the policies' own lists, so they hold for every sign-in. */
import type { Criterion, PolicyCondition } from '../../access/policy/conditions/condition';
import { deviceFilterRule } from '../../access/policy/conditions/device';
import { conditionPhrase, effectText } from '../../access/explain/describe-policy';
import { BLOCK, type Grant } from '../../access/policy/grant';
import type { CompiledPolicy, PolicySet } from '../../access/policy/policy-set';
import { sessionControlsOf } from '../../access/policy/session';
import { partsOf } from '../audience';
import { neverHolds } from '../reasoning/compare';
import { aboutPolicy, type Finding } from './finding';

/** Whether all that `narrow` names is also named by `wide`. */
function covers(wide: Criterion, narrow: Criterion): boolean {
  if (wide.id === narrow.id || wide.id === 'everything') return true;
  const [[wideKind, wideKey], [kind, key]] = [partsOf(wide), partsOf(narrow)];
  if (wide.id === 'users:all') return /^(user|group|role|guests)$/.test(kind);
  if (wide.id === 'apps:all' || wide.id === 'apps:all-and-registration')
    return /^(app|apps|app-filter)$/.test(kind) && key !== 'all-and-registration';
  return (
    kind === wideKind &&
    /^(client|platform|flow|\w+Risk)$/.test(kind) &&
    key.split(',').every((value) => wideKey.split(',').includes(value))
  );
}

function allCovered(narrow: readonly Criterion[], wide: readonly Criterion[]): boolean {
  return narrow.every((one) => wide.some((other) => covers(other, one)));
}

function neverHoldsFor({ include, exclude }: PolicyCondition, now: number): boolean {
  const filterNever = (criterion: Criterion, answer: 'yes' | 'no'): boolean => {
    const [kind, text] = partsOf(criterion);
    return /^device-(in|ex)clude$/.test(kind) && neverHolds([[deviceFilterRule(text), answer]], now);
  };
  const read = (criteria: readonly Criterion[]): Criterion[] =>
    criteria.filter(({ id }) => !id.startsWith('unread:') && !/-filter:/.test(id));
  return (
    allCovered(
      include.filter((one) => !filterNever(one, 'yes')),
      read(exclude),
    ) || exclude.some((one) => filterNever(one, 'no'))
  );
}

function asksTheSame(a: Grant, b: Grant): boolean {
  const ids = ({ terms }: Grant): string =>
    terms
      .map(({ id }) => id)
      .sort()
      .join();
  return (
    ids(a) === ids(b) && (a.terms.length === 1 || (a.operator !== undefined && a.operator === b.operator))
  );
}

function makesRedundant(wide: CompiledPolicy, narrow: CompiledPolicy): boolean {
  const enough =
    wide.grant.terms[0] === BLOCK ||
    (narrow.grant.terms.length > 0 &&
      asksTheSame(wide.grant, narrow.grant) &&
      sessionControlsOf(narrow.policy).length === 0);
  return (
    wide !== narrow &&
    wide.enforcement === 'enabled' &&
    enough &&
    wide.conditions.every(({ module, include, exclude }) => {
      const own = narrow.conditions.find((condition) => condition.module === module);
      return own
        ? allCovered(own.include, include) && allCovered(exclude, own.exclude)
        : exclude.length === 0 && include.some(({ id }) => id === 'everything');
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
        message: `It can never apply: its ${empty.module.label.toLowerCase()} condition ${empty.include.length === 0 ? 'includes nothing' : 'leaves nothing'}.`,
        evidence: [[`${empty.module.label}: `, ...conditionPhrase(empty, 5), '.']],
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
