/** What rules select among all possible objects, and not only the exported ones. */
import type { Rule } from '../../rules/compile';
import { evaluateOne } from '../../rules/evaluate/single';
import { outlineOf } from '../../rules/outline';
import { withPlainPatterns, withPossibleIntuneRecord, withValuesOf } from '../../rules/solve/abstraction';
import { isImpossible } from '../../rules/solve/prove';
import { findObject, type Found, type Goal, witnessSubject } from '../../rules/solve/search';
import type { Row } from '../../table/cell';

export type Relation = 'equivalent' | 'narrower' | 'wider' | 'disjoint' | 'overlapping' | 'unknown';

export interface Comparison {
  relation: Relation;
  /** Objects that the evaluator has confirmed, by the language's property names. */
  onlyFirst: Row | null;
  onlySecond: Row | null;
  both: Row | null;
  summary: string;
}

export type Claim = readonly [rule: Rule, answer: 'yes' | 'no'];

function findWitness(claims: readonly Claim[], now: number): Extract<Found, { result: 'found' }> | undefined {
  const goals = claims.map(([{ root, platform }, answer]): Goal => {
    const plain = withPlainPatterns(root.condition);
    return { condition: platform ? withValuesOf(platform.family, plain) : plain, answers: [answer] };
  });
  const texts = claims.map(([rule]) => rule.text);
  const found = findObject(goals, now, texts);
  if (found.result !== 'found') return undefined;
  const subject = witnessSubject(found.object);
  const confirmed = claims.every(([rule, answer]) => evaluateOne(rule, subject, now).answer === answer);
  return confirmed ? found : undefined;
}

/** An object on which each rule definitely gives its answer. */
export function witnessOf(claims: readonly Claim[], now: number): Row | null {
  return findWitness(claims, now)?.object ?? null;
}

/** The same with documented values only, so that someone could really have or register it. */
export function documentedWitnessOf(claims: readonly Claim[], now: number): Row | null {
  const found = findWitness(claims, now);
  return found && !found.hasUndocumentedValue ? found.object : null;
}

/** Proved that no object gives these answers, now or later, however an unknown one turns out. */
export function neverHolds(claims: readonly Claim[], now: number): boolean {
  const goals = claims.map(([{ root, dialect }, answer]): Goal => ({
    condition: dialect.id === 'ca' ? withPossibleIntuneRecord(root.condition) : root.condition,
    answers: [answer, 'unknown'],
  }));
  return isImpossible(goals, now);
}

function readsTheSame(a: Rule, b: Rule): boolean {
  const shape = ({ expression, dialect }: Rule): string =>
    JSON.stringify(expression && outlineOf(expression, dialect));
  return a.valid && b.valid && shape(a) === shape(b);
}

/** Proved that the outer rule selects all that the inner one does. */
function isWithin(inner: Rule, outer: Rule, now: number): boolean {
  const escapes: Claim[] = [
    [inner, 'yes'],
    [outer, 'no'],
  ];
  return neverHolds(escapes, now);
}

export function areEquivalent(a: Rule, b: Rule, now: number): boolean {
  if (a.entity !== b.entity) return false;
  return readsTheSame(a, b) || (isWithin(a, b, now) && isWithin(b, a, now));
}

const SUMMARIES: Record<Relation, string> = {
  equivalent: 'The two rules select the same objects, whatever objects there are.',
  narrower: 'The first rule selects less: all that it selects, the second selects too.',
  wider: 'The first rule selects more: all that the second selects, it selects too.',
  disjoint: 'No object can match both rules.',
  overlapping: 'The rules overlap, and each selects something that the other does not.',
  unknown:
    'How the rules relate cannot be proved: a pattern, an undocumented case, a date still to come or their size is in the way.',
};

function notCompared(summary: string): Comparison {
  return { relation: 'unknown', onlyFirst: null, onlySecond: null, both: null, summary };
}

export function compareRules(first: Rule, second: Rule, now: number): Comparison {
  if (!first.expression) return notCompared('The first rule does not parse.');
  if (!second.expression) return notCompared('The second rule does not parse.');
  if (first.entity !== second.entity) {
    // The kind of object that a faulty rule is about may be a guess.
    if (!first.valid || !second.valid)
      return notCompared(`The ${first.valid ? 'second' : 'first'} rule is not valid as it stands.`);
    return {
      relation: 'disjoint',
      onlyFirst: witnessOf([[first, 'yes']], now),
      onlySecond: witnessOf([[second, 'yes']], now),
      both: null,
      summary: 'The rules select different kinds of object.',
    };
  }
  const claims = (a: Claim[1], b: Claim[1]): Claim[] => [
    [first, a],
    [second, b],
  ];
  const onlyFirst = witnessOf(claims('yes', 'no'), now);
  const onlySecond = witnessOf(claims('no', 'yes'), now);
  const both = witnessOf(claims('yes', 'yes'), now);
  const within = !onlyFirst && isWithin(first, second, now);
  const covers = !onlySecond && isWithin(second, first, now);

  let relation: Relation = 'unknown';
  if ((within && covers) || readsTheSame(first, second)) relation = 'equivalent';
  else if (within && onlySecond) relation = 'narrower';
  else if (covers && onlyFirst) relation = 'wider';
  else if (onlyFirst && onlySecond && both) relation = 'overlapping';
  else if (!both && !within && !covers && neverHolds(claims('yes', 'yes'), now)) relation = 'disjoint';
  return { relation, onlyFirst, onlySecond, both, summary: SUMMARIES[relation] };
}
