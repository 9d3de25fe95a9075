import { type ConditionName, conditionHolds, type Criterion } from '../../access/policy/conditions/condition';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';

/** Sets of policies, one bit each by position. */
export interface Masks {
  /** Those that surely hold. */
  yes: bigint;
  /** Those that hold or may hold. */
  may: bigint;
}

/** A class of values of some inputs that no policy can tell apart, with one example. */
export interface Part extends Masks {
  scenario: Scenario;
  /** What is in the class, in words. */
  names: string[];
}

export function bit(index: number): bigint {
  return 1n << BigInt(index);
}

export function maskOf<T>(items: readonly T[], test: (item: T) => boolean): bigint {
  return items.reduce((mask, item, index) => (test(item) ? mask | bit(index) : mask), 0n);
}

export function positionsIn(mask: bigint): number[] {
  return [...mask.toString(2)].reverse().flatMap((digit, index) => (digit === '1' ? [index] : []));
}

/** The policies whose conditions of these kinds hold, by the ordinary evaluator. */
export function masksFor(
  { tenant, policies }: PolicySet,
  kinds: readonly ConditionName[],
  scenario: Scenario,
): Masks {
  const signIn = new SignIn(tenant, scenario);
  const answers = policies.map(({ conditions }) =>
    conditions
      .filter(({ module }) => kinds.includes(module.name))
      .map((condition) => conditionHolds(condition, signIn).answer),
  );
  return {
    yes: maskOf(answers, (all) => all.every((answer) => answer === 'yes')),
    may: maskOf(answers, (all) => !all.includes('no')),
  };
}

/** Sorts candidates into classes. The first of each class is its example. */
export function classify(
  set: PolicySet,
  kinds: readonly ConditionName[],
  candidates: readonly (readonly [name: string, scenario: Scenario])[],
): Part[] {
  const parts = new Map<string, Part>();
  for (const [name, scenario] of candidates) {
    const masks = masksFor(set, kinds, { identity: 'persona', ...scenario });
    const key = `${masks.yes} ${masks.may}`;
    if (!parts.has(key)) parts.set(key, { ...masks, scenario, names: [] });
    if (!parts.get(key)!.names.includes(name)) parts.get(key)!.names.push(name);
  }
  return [...parts.values()];
}

/** The distinct things that some condition names, in any policy. */
export function criteriaOf({ policies }: PolicySet, kind: ConditionName): Criterion[] {
  const all = policies.flatMap(({ conditions }) =>
    conditions
      .filter(({ module }) => module.name === kind)
      .flatMap(({ include, exclude }) => [...include, ...exclude]),
  );
  return [...new Map(all.map((criterion) => [criterion.id, criterion])).values()];
}
