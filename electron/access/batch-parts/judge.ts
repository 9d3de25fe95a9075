import type { Answer } from '../../rules/verdict';
import type { Policy } from '../../tenant/snapshot';
import { conditionHolds, type PolicyCondition } from '../conditions/criterion';
import type { SignIn } from '../sign-in';
import { Tally } from './tally';

/** One condition of the policy at a position. */
export interface Use {
  position: number;
  policy: Policy;
  condition: PolicyCondition;
}

/** Limits a tally by what some conditions say of a sign-in. */
export type Judge = (signIn: SignIn, tally: Tally) => void;

/** Two sign-ins have the same key only if the conditions give both the same answers. */
export type KeyOf = (signIn: SignIn) => readonly unknown[];

const MOST_KEYS = 50_000;

interface Branch<T> {
  next?: Map<unknown, Branch<T>>;
  value?: T;
}

/** Computes a value once for each key. */
export function byKey<T>(keyOf: KeyOf, compute: (signIn: SignIn) => T): (signIn: SignIn) => T {
  let root: Branch<T> = {};
  let keys = 0;
  return (signIn) => {
    if (keys >= MOST_KEYS) [root, keys] = [{}, 0];
    let branch = root;
    for (const part of keyOf(signIn)) {
      const next = (branch.next ??= new Map<unknown, Branch<T>>());
      const found = next.get(part);
      branch = found ?? { next: undefined, value: undefined };
      if (!found) next.set(part, branch);
    }
    if (branch.value === undefined) keys++;
    return (branch.value ??= compute(signIn));
  };
}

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
    const content = JSON.stringify([written, include.map(({ id }) => id), exclude.map(({ id }) => id)]);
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
