/**
 * Sets of sign-ins as decision diagrams. A set asks about one input, and has for each of its values the set
 * that remains. Equal sets are one object, so billions of sign-ins take a few hundred of them.
 */

/** One value of each input, by position. */
export type Point = readonly number[];

/** Some values of each input, and with that every sign-in that has them. */
export type Region = readonly (readonly boolean[])[];

type Operation = 'and' | 'or' | 'minus';

const OPERATION_CODES: Record<Operation, number> = { and: 1, or: 2, minus: 3 };
const REMEMBERED = 1 << 17;

export class TooMuchWork extends Error {}

export class SignIns {
  /** Many paths lead to one set, and a walk looks at it once. */
  private lastWalk = 0;
  private metInLastWalk = false;

  constructor(
    private readonly sets: SignInSets,
    readonly id: number,
    /** The position of the input that it asks about. Its branches ask about later ones only. */
    readonly input: number,
    readonly branches: readonly SignIns[],
    readonly withSameHash?: SignIns,
  ) {}

  is(input: number, branches: readonly SignIns[]): boolean {
    if (input !== this.input) return false;
    let value = 0;
    while (value < branches.length && branches[value] === this.branches[value]) value++;
    return value === branches.length;
  }

  get isEmpty(): boolean {
    return this === this.sets.none;
  }

  and(other: SignIns): SignIns {
    return this.sets.combine('and', this, other);
  }

  or(other: SignIns): SignIns {
    return this.sets.combine('or', this, other);
  }

  minus(other: SignIns): SignIns {
    return this.sets.combine('minus', this, other);
  }

  not(): SignIns {
    return this.sets.all.minus(this);
  }

  has(point: Point): boolean {
    const branch = this.branches[point[this.input] ?? 0];
    return branch ? branch.has(point) : !this.isEmpty;
  }

  /** The sign-in that has the earliest value of each input in turn. */
  first(): Point | undefined {
    if (this.isEmpty) return undefined;
    const value = this.branches.findIndex((branch) => !branch.isEmpty);
    const rest = this.branches[value]?.first();
    return rest ? rest.with(this.input, value) : this.sets.sizes.map(() => 0);
  }

  /** Also the sign-ins that differ from one of these in nothing but some inputs. */
  regardlessOf(inputs: readonly number[], known = new Map<SignIns, SignIns>()): SignIns {
    if (this.branches.length === 0) return this;
    let widened = known.get(this);
    if (!widened) {
      const branches = this.branches.map((branch) => branch.regardlessOf(inputs, known));
      widened = inputs.includes(this.input)
        ? this.sets.anyOf(branches)
        : this.sets.branching(this.input, branches);
      known.set(this, widened);
    }
    return widened;
  }

  meets(region: Region): boolean {
    return this.meetsIn(region, this.sets.nextWalk());
  }

  /** The values of one input that occur in this set, where all the other inputs are within a region. */
  valuesOf(input: number, region: Region = this.sets.everywhere): boolean[] {
    const found = this.sets.everywhere[input]!.map(() => false);
    this.collectValues(input, region, this.sets.nextWalk(), found);
    return found;
  }

  private meetsIn(region: Region, walk: number): boolean {
    const { branches } = this;
    if (branches.length === 0) return !this.isEmpty;
    if (this.lastWalk !== walk) {
      this.sets.spend(branches.length);
      const allowed = region[this.input]!;
      let value = 0;
      while (value < branches.length && !(allowed[value] && branches[value]!.meetsIn(region, walk))) value++;
      this.metInLastWalk = value < branches.length;
      this.lastWalk = walk;
    }
    return this.metInLastWalk;
  }

  private collectValues(input: number, region: Region, walk: number, found: boolean[]): void {
    // A set that does not ask about the input has all its values.
    if (this.input > input) return void (this.meetsIn(region, walk) && found.fill(true));
    if (this.lastWalk === walk) return;
    this.lastWalk = walk;
    const { branches } = this;
    this.sets.spend(branches.length);
    for (let value = 0; value < branches.length; value++) {
      if (this.input === input) found[value] ||= branches[value]!.meetsIn(region, walk);
      else if (region[this.input]![value]) branches[value]!.collectValues(input, region, walk, found);
    }
  }
}

/** Makes and combines the sets over some inputs. */
export class SignInSets {
  readonly none: SignIns = new SignIns(this, 0, Infinity, []);
  readonly all: SignIns = new SignIns(this, 1, Infinity, []);
  readonly everywhere: Region;
  private readonly byId = [this.none, this.all];
  private readonly byHash = new Map<number, SignIns>();
  /** Recent results, in slots of four numbers: the operation, two sets and the result. A new one replaces an old. */
  private readonly recent = new Int32Array(4 * REMEMBERED);
  private stepsLeft = Infinity;
  private walks = 0;

  /** `sizes` has the number of values of each input. */
  constructor(readonly sizes: readonly number[]) {
    this.everywhere = sizes.map((size) => Array<boolean>(size).fill(true));
  }

  /** Undefined where the work would take more steps. Steps, unlike seconds, give the same answer on every machine. */
  within<T>(steps: number, work: () => T): T | undefined {
    const outer = this.stepsLeft;
    const allowed = Math.min(steps, outer);
    this.stepsLeft = allowed;
    try {
      return work();
    } catch (error) {
      if (error instanceof TooMuchWork) return undefined;
      throw error;
    } finally {
      this.stepsLeft = outer - (allowed - this.stepsLeft);
    }
  }

  nextWalk(): number {
    return ++this.walks;
  }

  spend(steps: number): void {
    if ((this.stepsLeft -= steps) < 0) throw new TooMuchWork();
  }

  branching(input: number, branches: readonly SignIns[]): SignIns {
    const first = branches[0] ?? this.none;
    let differs = false;
    let hash = input;
    for (let value = 0; value < branches.length; value++) {
      differs ||= branches[value] !== first;
      hash = (Math.imul(hash, 1_000_003) + branches[value]!.id) & 0x3fffffff;
    }
    if (!differs) return first;
    const earlier = this.byHash.get(hash);
    for (let set = earlier; set; set = set.withSameHash) if (set.is(input, branches)) return set;
    const set = new SignIns(this, this.byId.length, input, branches, earlier);
    this.byId.push(set);
    this.byHash.set(hash, set);
    return set;
  }

  having(input: number, values: readonly boolean[]): SignIns {
    return this.branching(
      input,
      values.map((isIn) => (isIn ? this.all : this.none)),
    );
  }

  inRegion(region: Region): SignIns {
    return region.reduceRight((set, values, input) => this.having(input, values).and(set), this.all);
  }

  /** It joins halves, so that two lists which differ in one place share most of the work. */
  anyOf(sets: readonly SignIns[], from = 0, to = sets.length): SignIns {
    if (to - from < 2) return sets[from] ?? this.none;
    const middle = (from + to) >> 1;
    return this.anyOf(sets, from, middle).or(this.anyOf(sets, middle, to));
  }

  combine(operation: Operation, a: SignIns, b: SignIns): SignIns {
    const obvious = this.obviousResult(operation, a, b);
    if (obvious) return obvious;

    const { recent } = this;
    const code = OPERATION_CODES[operation];
    const slot = 4 * ((Math.imul(a.id, 40_503) + Math.imul(b.id, 12_582_917) + code) & (REMEMBERED - 1));
    const isRecent = recent[slot] === code && recent[slot + 1] === a.id && recent[slot + 2] === b.id;
    if (isRecent) return this.byId[recent[slot + 3]!]!;

    const input = Math.min(a.input, b.input);
    const { length } = (a.input === input ? a : b).branches;
    this.spend(length);
    const branches: SignIns[] = [];
    // Most values of an input lead to the same sets as their neighbour.
    let lastA = this.none;
    let lastB = this.none;
    let last = this.none;
    for (let value = 0; value < length; value++) {
      const ofA = a.input === input ? a.branches[value]! : a;
      const ofB = b.input === input ? b.branches[value]! : b;
      if (ofA !== lastA || ofB !== lastB) last = this.combine(operation, ofA, ofB);
      lastA = ofA;
      lastB = ofB;
      branches.push(last);
    }
    const result = this.branching(input, branches);
    recent[slot] = code;
    recent[slot + 1] = a.id;
    recent[slot + 2] = b.id;
    recent[slot + 3] = result.id;
    return result;
  }

  private obviousResult(operation: Operation, a: SignIns, b: SignIns): SignIns | undefined {
    const { none, all } = this;
    if (operation === 'minus') {
      if (a === none || b === all || a === b) return none;
      return b === none ? a : undefined;
    }
    const deciding = operation === 'and' ? none : all;
    const neutral = operation === 'and' ? all : none;
    if (a === deciding || b === neutral || a === b) return a;
    return b === deciding || a === neutral ? b : undefined;
  }
}
