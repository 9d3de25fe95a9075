/** A filter gives the same answer for all devices on which its comparisons come out the same. */
import { leavesOf } from '../../rules/condition';
import type { Property } from '../../rules/dialects/types';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import type { Answer } from '../../rules/verdict';
import { conditionHolds } from '../policy/conditions/condition';
import { deviceFilterRule } from '../policy/conditions/device';
import type { Judge, Use } from './judge';
import { ValueClasses } from './value-classes';

/** A tree with a level for each property that a condition reads. */
interface Known {
  next: Known[];
  answer?: Answer;
}

function comparisonsOf({ condition }: Use): ReturnType<typeof leavesOf> {
  return [...condition.include, ...condition.exclude].flatMap(({ id }) => {
    const text = /^device-(?:in|ex)clude:(.*)/s.exec(id)?.[1];
    return text === undefined ? [] : leavesOf(deviceFilterRule(text).root.condition);
  });
}

export function deviceJudge(uses: readonly Use[]): Judge {
  const byProperty = new Map<Property, ValueClasses>();
  const filters = uses.map((use) => {
    const reads = new Set<ValueClasses>();
    for (const comparison of comparisonsOf(use)) {
      const classes = byProperty.get(comparison.property) ?? new ValueClasses(comparison.property);
      byProperty.set(comparison.property, classes);
      classes.comparisons.push(comparison);
      reads.add(classes);
    }
    // Written out, since objects made by spreading get shapes of their own, which are slow to read.
    return {
      position: use.position,
      condition: use.condition,
      reads: [...reads],
      known: { next: [] } as Known,
    };
  });

  return (signIn, tally) => {
    const situation =
      (signIn.device === UNREGISTERED ? 2 : 0) + (signIn.claimsAccepted.answer === 'unknown' ? 1 : 0);
    for (const { position, condition, reads, known } of filters) {
      if (tally.isRuledOut(position)) continue;
      let node = (known.next[situation] ??= { next: [] });
      for (const classes of reads) node = node.next[classes.classOf(signIn)] ??= { next: [] };
      tally.limit(position, (node.answer ??= conditionHolds(condition, signIn).answer));
    }
  };
}
