import { criteriaOf } from '../../access/policy/conditions';
import type { Definition, Example } from '../../access/policy/conditions/condition';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { grouped } from '../../grouped';
import { type Obstacles, obstaclesBy } from './policy-masks';

/** A value of one input of a sign-in, such as a platform. */
export interface Value extends Example {
  definition: Definition;
}

/** Values of some inputs that no policy tells apart, with the policies that they do not rule out. */
export interface SignInClass extends Obstacles {
  values: Value[];
  /** The most ordinary of them. */
  scenario: Scenario;
  /** The policies whose conditions on these inputs hold, the device aside, whatever their controls ask. */
  scope: bigint;
}

export interface Split {
  /** A class of its own for each value. */
  each: SignInClass[];
  cutShort: boolean;
}

/** The values that a condition gives for what these policies name. */
export function split(definition: Definition, set: PolicySet): Split {
  const { examples, cutShort = false } = definition.examples(
    criteriaOf(set.policies, definition),
    set.tenant,
  );
  const each = examples.map((example) => {
    const { scenario } = example;
    const { surely, possibly } = obstaclesBy(definition, set, { identity: 'persona', ...scenario });
    return { surely, possibly, scope: surely, scenario, values: [{ ...example, definition }] };
  });
  return { each, cutShort };
}

/** Joins the classes that face the same policies, unless `keptApartBy` tells them apart. */
export function joined({ each }: Split, keptApartBy?: (one: SignInClass) => string): SignInClass[] {
  return grouped(each, (one) => `${one.surely} ${one.possibly} ${keptApartBy?.(one)}`).map((alike) => ({
    ...alike[0],
    values: alike.flatMap(({ values }) => values),
  }));
}

export function namesIn({ values }: SignInClass): string[] {
  return [...new Set(values.flatMap(({ names }) => names))];
}
