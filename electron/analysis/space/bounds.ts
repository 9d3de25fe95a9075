import type { Answer } from '../../rules/verdict';
import type { SignIns, SignInSets } from './sign-ins';

/** The sign-ins of which something is true. The two sets differ where the export cannot tell. */
export class Bounds {
  constructor(
    readonly surely: SignIns,
    readonly possibly: SignIns = surely,
  ) {}

  static always({ all, none }: SignInSets, answer: Answer): Bounds {
    return new Bounds(answer === 'yes' ? all : none, answer === 'no' ? none : all);
  }

  static anyOf(sets: SignInSets, some: readonly Bounds[]): Bounds {
    return new Bounds(
      sets.anyOf(some.map(({ surely }) => surely)),
      sets.anyOf(some.map(({ possibly }) => possibly)),
    );
  }

  and({ surely, possibly }: Bounds): Bounds {
    return new Bounds(this.surely.and(surely), this.possibly.and(possibly));
  }

  or({ surely, possibly }: Bounds): Bounds {
    return new Bounds(this.surely.or(surely), this.possibly.or(possibly));
  }

  minus({ surely, possibly }: Bounds): Bounds {
    return new Bounds(this.surely.minus(possibly), this.possibly.minus(surely));
  }

  among(signIns: SignIns): Bounds {
    return this.and(new Bounds(signIns));
  }
}
