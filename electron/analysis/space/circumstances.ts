/** All the ways and places to sign in, and which policies stand in the way of each. */
import type { Scenario } from '../../access/scenario';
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

/** A sign-in gets through where the masks of its options, and of who and what, have no policy in common. */
export class Circumstances {
  private readonly counts = new Map<string, number>();

  constructor(readonly inputs: readonly (readonly Option[])[]) {}

  get size(): number {
    return this.inputs.reduce((product, options) => product * options.length, 1);
  }

  /** How many combinations get past these policies: surely, or with `yes`, at least possibly. */
  count(policies: bigint, side: keyof Masks = 'may', depth = 0): number {
    const options = this.inputs[depth];
    if (!options) return policies === 0n ? 1 : 0;
    const key = `${side}${depth} ${policies.toString(32)}`;
    let count = this.counts.get(key);
    if (count === undefined) {
      const rests = new Map<bigint, number>();
      for (const option of options)
        rests.set(policies & option[side], (rests.get(policies & option[side]) ?? 0) + 1);
      count = [...rests].reduce((sum, [rest, times]) => sum + times * this.count(rest, side, depth + 1), 0);
      this.counts.set(key, count);
    }
    return count;
  }

  /** The most ordinary combination that surely gets past. */
  example(policies: bigint): Scenario | undefined {
    if (this.count(policies) === 0) return undefined;
    const scenario: Scenario = {};
    for (const [depth, options] of this.inputs.entries()) {
      const option = options.find(({ may }) => this.count(policies & may, 'may', depth + 1) > 0)!;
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
          .filter((rest) => this.count(rest, 'may', depth + 1) > 0);
        for (const rest of open) next.add(rest);
        return open.length > 0;
      });
      rests = next;
      return passing;
    });
  }

  /** The smallest sets of these policies that a sign-in can be left facing. */
  leastObstacles(policies: bigint): { sets: bigint[]; complete: boolean } {
    let [sets, complete] = [[policies], true];
    for (const options of this.inputs) {
      // A subset is never the larger number, so it comes first.
      const all = [...new Set(sets.flatMap((set) => options.map(({ may }) => set & may)))].sort((a, b) =>
        a < b ? -1 : 1,
      );
      sets = [];
      for (const set of all) {
        if (sets.some((smaller) => (smaller & set) === smaller)) continue;
        if (sets.length < MOST_OBSTACLE_SETS) sets.push(set);
        else complete = false;
      }
    }
    return { sets, complete };
  }

  /** Only the combinations that one policy is about. */
  within(policy: bigint): Circumstances {
    return new Circumstances(this.inputs.map((options) => options.filter(({ scope }) => scope & policy)));
  }
}
