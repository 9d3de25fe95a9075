/** The one definition of each operator, used by the column path and the single-object path alike. */
import { fold, isList } from '../../table/cell';
import type { Compare, Ordering, Test } from '../condition';
import { TARGET_NOUNS } from '../dialects';
import { isAssumed, type Property, type Reading, type Target } from '../dialects/types';
import { compareVersions, instantOf, versionParts } from '../ordered-values';
import { FOUND, PatternRunner, TIMED_OUT } from '../pattern/runner';
import { definite, NO, unknown, type Verdict, weigh } from '../verdict';

export const TOO_SLOW = unknown(
  'The pattern took too long and was stopped. Avoid nested repeats such as (a+)+.',
);
const NOT_A_VERSION = unknown('The exported value is not a version.');
const NOT_A_BOOLEAN = unknown('The value is neither true nor false.');
const NOT_A_DATE = unknown('The exported value is not a date.');

function ordered(difference: number, ordering: Ordering): Verdict {
  if (difference === 0) return definite(ordering !== 'gt' && ordering !== 'lt');
  return definite(
    difference > 0 ? ordering === 'gt' || ordering === 'ge' : ordering === 'lt' || ordering === 'le',
  );
}

/** Reads all of a column's values once, however many rules compare them. */
function perColumn<T>(read: (value: string) => T): (values: readonly string[]) => T[] {
  const columns = new WeakMap<readonly string[], T[]>();
  return (values) => {
    if (values.length === 1) return values.map(read);
    if (!columns.has(values)) columns.set(values, values.map(read));
    return columns.get(values)!;
  };
}

const versionsIn = perColumn(versionParts);
const instantsIn = perColumn(instantOf);

/** Decides comparisons during one evaluation. */
export class Decider {
  private readonly patterns = new PatternRunner();

  /** `now` is the value of system.now, in milliseconds since 1970. */
  constructor(
    private readonly target: Target,
    private readonly now: number,
  ) {}

  /** A verdict for each of some folded values, by position. */
  decideTexts(test: Test, values: readonly string[]): (position: number) => Verdict {
    switch (test.kind) {
      case 'isNull':
        return () => NO;
      case 'oneOf':
        return (i) => definite(test.texts.has(values[i]!));
      case 'startsWith':
        return (i) => definite(values[i]!.startsWith(test.text));
      case 'endsWith':
        return (i) => definite(values[i]!.endsWith(test.text));
      case 'contains':
        return (i) => definite(values[i]!.includes(test.text));
      case 'pattern': {
        const results = this.patterns.search(test.regex, values);
        return (i) => (results[i] === TIMED_OUT ? TOO_SLOW : definite(results[i] === FOUND));
      }
      case 'version': {
        const versions = versionsIn(values);
        return (i) => {
          const parts = versions[i];
          return parts ? ordered(compareVersions(parts, test.parts), test.ordering) : NOT_A_VERSION;
        };
      }
      case 'date': {
        const instants = instantsIn(values);
        const bound = test.instant + (test.relative ? this.now : 0);
        return (i) => {
          const instant = instants[i];
          return instant === undefined ? NOT_A_DATE : ordered(instant - bound, test.ordering);
        };
      }
    }
  }

  decide(comparison: Compare, reading: Reading): Verdict {
    const { property, test } = comparison;
    if (reading === null && !property.neverNull) return comparison.onNull;
    if (reading === null || reading === undefined) {
      const hasValue = property.neverNull || property.required;
      return test.kind === 'isNull' && hasValue ? NO : this.missing(property);
    }
    if (isAssumed(reading)) {
      return reading.others.reduce(
        (verdict, other) => weigh(verdict, this.decide(comparison, other), reading.assumption),
        this.decide(comparison, reading.value),
      );
    }
    if (isList(reading)) return unknown(`${property.name} holds several values, which rules do not support.`);
    const text = fold(reading);
    // Only a typed value can be this: an import keeps no other text in a true-or-false field.
    if (property.type === 'boolean' && text !== 'true' && text !== 'false') return NOT_A_BOOLEAN;
    return this.decideTexts(test, [text])(0);
  }

  missing(property: Property): Verdict {
    const noun = TARGET_NOUNS[this.target];
    return unknown(
      property.whenMissing ??
        `The export has no ${property.fields[0]} for this ${noun}. Export ${noun}s with that field.`,
    );
  }
}
