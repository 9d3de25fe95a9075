/** Three-valued logic for one object or for a whole table, so that a definition is written once and serves both. */
import type { AssumptionCode } from './assumptions';
import { assuming, or, type Verdict, weigh } from './verdict';
import { VerdictSet } from './verdict-set';

export interface Logic<T> {
  /** The same verdict for every object. */
  always(verdict: Verdict): T;
  or(a: T, b: T): T;
  assuming(value: T, code: AssumptionCode): T;
  weigh(main: T, other: T, code: AssumptionCode): T;
}

export const ONE_OBJECT: Logic<Verdict> = { always: (verdict) => verdict, or, assuming, weigh };

export function everyRowOf(size: number): Logic<VerdictSet> {
  return {
    always: (verdict) => VerdictSet.uniform(size, verdict),
    or: (a, b) => a.or(b),
    weigh: (main, other, code) => main.weigh(other, code),
    assuming(set, code) {
      const noted = new VerdictSet(set.yes, set.unknown, new Map(set.notes));
      noted.note(code, set.unknown.not());
      return noted;
    },
  };
}
