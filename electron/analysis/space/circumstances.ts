/** All the ways and places to sign in, and which policies stand in the way of each. */
import type { Scenario } from '../../access/sign-in/scenario';
import type { Masks, Part } from './masks';

/** One class of one input. Its masks are the policies that it does not rule out as obstacles. */
export interface Option extends Masks {
  scenario: Scenario;
  /** The policies whose conditions on this input hold, the device aside. */
  scope: bigint;
  /** What it is, for each aspect that it covers. */
  aspects: Record<string, string[]>;
}

export function optionOf(aspect: string, part: Part): Option {
  return { ...part, scope: part.yes, aspects: { [aspect]: part.names } };
}

const MOST_OBSTACLE_SETS = 400;

interface Least {
  sets: bigint[];
  complete: boolean;
}

/** The sets that hold no other. A subset is never the larger number, so it comes first. */
function smallest(all: readonly bigint[]): Least {
  const sets: bigint[] = [];
  for (const set of [...new Set(all)].sort((a, b) => (a < b ? -1 : 1))) {
    if (sets.some((smaller) => (smaller & set) === smaller)) continue;
    if (sets.length === MOST_OBSTACLE_SETS) return { sets, complete: false };
    sets.push(set);
  }
  return { sets, complete: true };
}

/** A sign-in gets through where the masks of its options, and of who and what, have no policy in common. */
export class Circumstances {
  private readonly least = new Map<bigint, Least>();
  private readonly known = new Map<string, boolean>();
  /** For each input, its distinct masks. */
  private readonly masks: Record<keyof Masks, bigint[][]>;
  /** From each input on, the policies that no choice avoids. */
  private readonly unavoidable: Record<keyof Masks, bigint[]>;

  constructor(readonly inputs: readonly (readonly Option[])[]) {
    const distinct = (side: keyof Masks): bigint[][] =>
      inputs.map((options) => [...new Set(options.map((option) => option[side]))]);
    const common = (masks: bigint[][]): bigint[] =>
      [...masks, []].map((_, depth) =>
        masks
          .slice(depth)
          .flat()
          .reduce((a, b) => a & b, -1n),
      );
    this.masks = { yes: distinct('yes'), may: distinct('may') };
    this.unavoidable = { yes: common(this.masks.yes), may: common(this.masks.may) };
  }

  /** Whether some combination gets past these policies: surely, or with `yes`, at least possibly. */
  passes(policies: bigint, side: keyof Masks = 'may', depth = 0): boolean {
    if (policies & this.unavoidable[side][depth]!) return false;
    const masks = this.masks[side][depth];
    if (!masks) return true;
    const key = `${side}${depth} ${policies.toString(32)}`;
    if (!this.known.has(key))
      this.known.set(
        key,
        masks.some((mask) => this.passes(policies & mask, side, depth + 1)),
      );
    return this.known.get(key)!;
  }

  alwaysPasses(policies: bigint): boolean {
    return this.masks.may.reduce((rest, masks) => rest & masks.reduce((a, b) => a | b, 0n), policies) === 0n;
  }

  /** Whether some combination gets past the first policies, and not past the second. */
  passesOnly(first: bigint, second: bigint, depth = 0, seen = new Set<string>()): boolean {
    const key = `${depth} ${first.toString(32)} ${second.toString(32)}`;
    if ((second & ~first) === 0n || seen.has(key) || !this.passes(first, 'may', depth)) return false;
    seen.add(key);
    return (
      this.masks.may[depth]?.some((mask) => this.passesOnly(first & mask, second & mask, depth + 1, seen)) ??
      true
    );
  }

  /** The most ordinary combination that surely gets past. */
  example(policies: bigint): Scenario | undefined {
    if (!this.passes(policies)) return undefined;
    const scenario: Scenario = {};
    for (const [depth, options] of this.inputs.entries()) {
      const option = options.find(({ may }) => this.passes(policies & may, 'may', depth + 1))!;
      Object.assign(scenario, option.scenario);
      policies &= option.may;
    }
    return scenario;
  }

  /** The options that are part of some combination that surely gets past. */
  passable(policies: bigint): Option[] {
    let rests = new Set([policies]);
    return this.inputs.flatMap((options, depth) => {
      const next = new Set<bigint>();
      const passing = options.filter(({ may }) => {
        const open = [...rests]
          .map((rest) => rest & may)
          .filter((rest) => this.passes(rest, 'may', depth + 1));
        for (const rest of open) next.add(rest);
        return open.length > 0;
      });
      rests = next;
      return passing;
    });
  }

  /** The smallest sets of these policies that a sign-in can be left facing. */
  leastObstacles(policies: bigint): Least {
    let least = this.least.get(policies);
    if (!least) {
      least = { sets: [policies], complete: true };
      for (const masks of this.masks.may) {
        const own = smallest(masks.map((mask) => mask & policies));
        const { sets, complete } = smallest(
          least.sets.flatMap((set) => own.sets.map((other) => set & other)),
        );
        least = { sets, complete: complete && own.complete && least.complete };
      }
      this.least.set(policies, least);
    }
    return least;
  }

  /** Only the combinations that one policy is about. */
  within(policy: bigint): Circumstances {
    return new Circumstances(this.inputs.map((options) => options.filter(({ scope }) => scope & policy)));
  }
}
