import type { SignIns, SignInSets } from './sign-ins';

/** The sign-ins of which something is true. The two sets differ where the export cannot tell. */
export class Bounds {
  constructor(
    readonly surely: SignIns,
    readonly possibly: SignIns = surely,
  ) {}

  static anyOf(sets: SignInSets, some: readonly Bounds[]): Bounds {
    const surely = sets.anyOf(some.map((one) => one.surely));
    const isExact = some.every((one) => one.isExact);
    return new Bounds(surely, isExact ? surely : sets.anyOf(some.map((one) => one.possibly)));
  }

  get isExact(): boolean {
    return this.surely === this.possibly;
  }

  and(other: Bounds): Bounds {
    const surely = this.surely.and(other.surely);
    return new Bounds(surely, this.isExact && other.isExact ? surely : this.possibly.and(other.possibly));
  }

  or(other: Bounds): Bounds {
    const surely = this.surely.or(other.surely);
    return new Bounds(surely, this.isExact && other.isExact ? surely : this.possibly.or(other.possibly));
  }

  minus(other: Bounds): Bounds {
    const surely = this.surely.minus(other.possibly);
    return new Bounds(surely, this.isExact && other.isExact ? surely : this.possibly.minus(other.surely));
  }

  among(signIns: SignIns): Bounds {
    return this.and(new Bounds(signIns));
  }
}
