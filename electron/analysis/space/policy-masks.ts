/** A set of policies is a mask: one bit for each, by its position. */
import { conditionHolds, type Definition } from '../../access/policy/conditions/condition';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';

/** The policies that stand in the way of some sign-ins. The two differ where the export cannot tell. */
export interface Obstacles {
  surely: bigint;
  possibly: bigint;
}

export type Certainty = keyof Obstacles;

export function bit(position: number): bigint {
  return 1n << BigInt(position);
}

export function maskOf<T>(items: readonly T[], test: (item: T) => boolean): bigint {
  return items.reduce((mask, item, position) => (test(item) ? mask | bit(position) : mask), 0n);
}

export function positionsIn(mask: bigint): number[] {
  return [...mask.toString(2)].reverse().flatMap((digit, position) => (digit === '1' ? [position] : []));
}

/** A policy stands in the way of a sign-in only if it does so in every respect. */
export function inAll(...all: Obstacles[]): Obstacles {
  return all.reduce((a, b) => ({ surely: a.surely & b.surely, possibly: a.possibly & b.possibly }));
}

/** The policies that one kind of condition does not rule out, by the ordinary test. */
export function obstaclesBy(
  definition: Definition,
  { tenant, policies }: PolicySet,
  scenario: Scenario,
): Obstacles {
  const signIn = new SignIn(tenant, scenario);
  const answers = policies.map(({ conditions }) =>
    conditions
      .filter((condition) => condition.definition === definition)
      .map((condition) => conditionHolds(condition, signIn).answer),
  );
  return {
    surely: maskOf(answers, (all) => all.every((answer) => answer === 'yes')),
    possibly: maskOf(answers, (all) => !all.includes('no')),
  };
}
