import type { Answer } from '../../rules/verdict';
import type { Policy } from '../../tenant/snapshot';
import { conditionHolds, type PolicyCondition } from '../policy/conditions/condition';
import type { SignIn } from '../sign-in/sign-in';
import { byKey, type KeyOf } from '../bulk/key';
import { Tally } from '../bulk/policy-answers';

/** One condition of the policy at a position. */
export interface Use {
  position: number;
  policy: Policy;
  condition: PolicyCondition;
}

/** Limits a tally by what some conditions say of a sign-in. */
export type Judge = (signIn: SignIn, tally: Tally) => void;

export function plainJudge(uses: readonly Use[]): Judge {
  return (signIn, tally) => {
    for (const { position, condition } of uses)
      if (!tally.isRuledOut(position)) tally.limit(position, conditionHolds(condition, signIn).answer);
  };
}

/** Puts together the uses that are written alike and have the same criteria. */
export function grouped(uses: readonly Use[]): Use[][] {
  const groups = new Map<string, Use[]>();
  for (const use of uses) {
    const { module, include, exclude } = use.condition;
    const written = module.keys.map((key) => use.policy.conditions[key]);
    const content = JSON.stringify([
      module.name,
      written,
      include.map(({ id }) => id),
      exclude.map(({ id }) => id),
    ]);
    groups.set(content, [...(groups.get(content) ?? []), use]);
  }
  return [...groups.values()];
}

export function tallyOf(groups: readonly Use[][], answers: readonly Answer[], policies: number): Tally {
  const tally = new Tally(policies);
  groups.forEach((group, i) => group.forEach(({ position }) => tally.limit(position, answers[i]!)));
  return tally;
}

/** For conditions that read little of a sign-in. */
export function keyedJudge(uses: readonly Use[], policies: number, keyOf: KeyOf): Judge {
  const groups = grouped(uses);
  const tallyFor = byKey(keyOf, (signIn) => {
    const answers = groups.map(([first]) => conditionHolds(first!.condition, signIn).answer);
    return tallyOf(groups, answers, policies);
  });
  return (signIn, tally) => tally.limitBy(tallyFor(signIn));
}
