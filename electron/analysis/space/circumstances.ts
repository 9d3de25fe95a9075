/** All the ways and places to sign in, and which policies stand in the way of each. */
import type { Scenario } from '../../access/sign-in/scenario';
import type { SignInClass, Value } from './classes';
import type { Certainty } from './policy-masks';

const MOST_OBSTACLE_SETS = 400;

interface SmallestSets {
  sets: bigint[];
  complete: boolean;
}

/** The sets that hold no other. A subset is never the larger number, so it comes first. */
function smallest(all: readonly bigint[]): SmallestSets {
  const sets: bigint[] = [];
  for (const set of [...new Set(all)].sort((a, b) => (a < b ? -1 : 1))) {
    if (sets.some((smaller) => (smaller & set) === smaller)) continue;
    if (sets.length === MOST_OBSTACLE_SETS) return { sets, complete: false };
    sets.push(set);
  }
  return { sets, complete: true };
}

/**
 * A sign-in takes one class of each input, and gets past a policy where one of them rules it out. The
 * methods take the policies that who signs in, and to what, has left in the way.
 */
export class Circumstances {
  private readonly knownSmallest = new Map<bigint, SmallestSets>();
  private readonly knownPasses = new Map<string, boolean>();
  private readonly knownWithin = new Map<bigint, Circumstances>();
  /** For each input, its distinct masks. */
  private readonly masks: bigint[][];
  /** From each input on, the policies that no choice avoids. */
  private readonly unavoidable: bigint[];
  private inDoubt?: bigint;
  private madeAtBest?: Circumstances;

  /** By default a policy counts as in the way wherever it possibly is, so what passes surely does. */
  constructor(
    readonly inputs: readonly (readonly SignInClass[])[],
    readonly certainty: Certainty = 'possibly',
  ) {
    this.masks = inputs.map((classes) => [...new Set(classes.map((one) => one[certainty]))]);
    const inEvery = (masks: bigint[]): bigint => masks.reduce((a, b) => a & b, -1n);
    this.unavoidable = inputs.map((_, depth) => inEvery(this.masks.slice(depth).flat()));
  }

  /** The same where every doubt goes the way of the sign-in. */
  get atBest(): Circumstances {
    return (this.madeAtBest ??= new Circumstances(this.inputs, 'surely'));
  }

  /** Whether the export cannot tell, for some class, if one of these policies is in the way. */
  hasDoubtAbout(policies: bigint): boolean {
    this.inDoubt ??= this.inputs.flat().reduce((all, { surely, possibly }) => all | (surely ^ possibly), 0n);
    return (policies & this.inDoubt) !== 0n;
  }

  /** Whether some combination gets past these policies. */
  passes(policies: bigint, depth = 0): boolean {
    const masks = this.masks[depth];
    if (!masks) return policies === 0n;
    if (policies & (this.unavoidable[depth] ?? 0n)) return false;
    const key = `${depth} ${policies.toString(32)}`;
    let passes = this.knownPasses.get(key);
    if (passes === undefined) {
      passes = masks.some((mask) => this.passes(policies & mask, depth + 1));
      this.knownPasses.set(key, passes);
    }
    return passes;
  }

  alwaysPasses(policies: bigint): boolean {
    const inSome = (masks: bigint[]): bigint => masks.reduce((a, b) => a | b, 0n);
    return this.masks.reduce((left, masks) => left & inSome(masks), policies) === 0n;
  }

  /** Whether some combination gets past the first policies, and not past the second. */
  passesOnly(first: bigint, second: bigint, depth = 0, seen = new Set<string>()): boolean {
    const key = `${depth} ${first.toString(32)} ${second.toString(32)}`;
    if ((second & ~first) === 0n || seen.has(key) || !this.passes(first, depth)) return false;
    seen.add(key);
    const masks = this.masks[depth];
    return !masks || masks.some((mask) => this.passesOnly(first & mask, second & mask, depth + 1, seen));
  }

  /** The most ordinary combination that gets past. */
  example(policies: bigint): Scenario | undefined {
    const scenario: Scenario = {};
    let left = policies;
    for (const [depth, classes] of this.inputs.entries()) {
      const chosen = classes.find((one) => this.passes(left & one[this.certainty], depth + 1));
      if (!chosen) return undefined;
      Object.assign(scenario, chosen.scenario);
      left &= chosen[this.certainty];
    }
    return scenario;
  }

  /** The classes that are part of some combination that gets past. */
  passingClasses(policies: bigint): SignInClass[] {
    const passing = new Set<SignInClass>();
    let leftSoFar = new Set([policies]);
    for (const [depth, classes] of this.inputs.entries()) {
      const leftNext = new Set<bigint>();
      for (const left of leftSoFar) {
        for (const one of classes) {
          const after = left & one[this.certainty];
          if (!leftNext.has(after) && !this.passes(after, depth + 1)) continue;
          leftNext.add(after);
          passing.add(one);
        }
      }
      leftSoFar = leftNext;
    }
    return [...passing];
  }

  /** The smallest sets of these policies that a sign-in can be left facing. */
  fewestObstacles(policies: bigint): SmallestSets {
    let fewest = this.knownSmallest.get(policies);
    if (fewest) return fewest;
    fewest = { sets: [policies], complete: true };
    for (const masks of this.masks) {
      const own = smallest(masks.map((mask) => mask & policies));
      const both = smallest(fewest.sets.flatMap((set) => own.sets.map((other) => set & other)));
      fewest = { sets: both.sets, complete: both.complete && own.complete && fewest.complete };
    }
    this.knownSmallest.set(policies, fewest);
    return fewest;
  }

  /** Only the combinations that have this value. */
  withValue(value: Value): Circumstances {
    const having = (classes: readonly SignInClass[]): SignInClass[] =>
      classes.filter(({ values }) => values.includes(value));
    const inputs = this.inputs.map((classes) => (having(classes).length > 0 ? having(classes) : classes));
    return new Circumstances(inputs, this.certainty);
  }

  /** Only the combinations that one policy is about. */
  within(policy: bigint): Circumstances {
    let within = this.knownWithin.get(policy);
    if (!within) {
      within = new Circumstances(this.inputs.map((classes) => classes.filter(({ scope }) => scope & policy)));
      this.knownWithin.set(policy, within);
    }
    return within;
  }
}
