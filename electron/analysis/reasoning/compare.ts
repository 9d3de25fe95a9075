/** What rules select among all possible objects, and not only the exported ones. */
import type { Rule } from '../../rules/compile';
import { evaluateOne } from '../../rules/evaluate/single';
import { outlineOf } from '../../rules/outline';
import { withPlainPatterns } from '../../rules/solve/abstraction';
import { isImpossible } from '../../rules/solve/prove';
import { findObject, type Goal, witnessSubject } from '../../rules/solve/search';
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

/** An object on which each rule definitely gives its answer. */
export function witnessOf(claims: readonly Claim[], now: number): Row | null {
  const goals = claims.map(([rule, answer]): Goal => ({
    condition: withPlainPatterns(rule.root.condition),
    answers: [answer],
  }));
  const found = findObject(
    goals,
    now,
    claims.map(([rule]) => rule.text),
  );
  if (found.result !== 'found') return null;
  return claims.every(
    ([rule, answer]) => evaluateOne(rule, witnessSubject(found.object), now).answer === answer,
  )
    ? found.object
    : null;
}

/** Proved that no object gives these answers, however an unknown one turns out. */
export function neverHolds(claims: readonly Claim[], now: number): boolean {
  return isImpossible(
    claims.map(([rule, answer]) => ({ condition: rule.root.condition, answers: [answer, 'unknown'] })),
    now,
  );
}

function readsTheSame(a: Rule, b: Rule): boolean {
  const shape = ({ expression, dialect }: Rule): string => JSON.stringify(outlineOf(expression!, dialect));
  return a.valid && b.valid && shape(a) === shape(b);
}

export function areEquivalent(a: Rule, b: Rule, now: number): boolean {
  return (
    a.entity === b.entity &&
    (readsTheSame(a, b) ||
      (neverHolds(
        [
          [a, 'yes'],
          [b, 'no'],
        ],
        now,
      ) &&
        neverHolds(
          [
            [a, 'no'],
            [b, 'yes'],
          ],
          now,
        )))
  );
}

const SUMMARIES: Record<Relation, string> = {
  equivalent: 'The two rules select the same objects, whatever objects there are.',
  narrower: 'The first rule selects less: all that it selects, the second selects too.',
  wider: 'The first rule selects more: all that the second selects, it selects too.',
  disjoint: 'No object can match both rules.',
  overlapping: 'The rules overlap, and each selects something that the other does not.',
  unknown:
    'How the rules relate cannot be proved: a pattern, an undocumented case or their size is in the way.',
};

export function compareRules(first: Rule, second: Rule, now: number): Comparison {
  const unread = [first, second].findIndex(({ expression }) => !expression);
  if (unread !== -1)
    return {
      relation: 'unknown',
      onlyFirst: null,
      onlySecond: null,
      both: null,
      summary: `The ${unread === 0 ? 'first' : 'second'} rule does not parse.`,
    };
  if (first.entity !== second.entity) {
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
  const [onlyFirst, onlySecond, both] = [
    witnessOf(claims('yes', 'no'), now),
    witnessOf(claims('no', 'yes'), now),
    witnessOf(claims('yes', 'yes'), now),
  ];
  const within = !onlyFirst && neverHolds(claims('yes', 'no'), now);
  const covers = !onlySecond && neverHolds(claims('no', 'yes'), now);

  let relation: Relation = 'unknown';
  if ((within && covers) || readsTheSame(first, second)) relation = 'equivalent';
  else if (within && onlySecond) relation = 'narrower';
  else if (covers && onlyFirst) relation = 'wider';
  else if (onlyFirst && onlySecond && both) relation = 'overlapping';
  else if (!both && !within && !covers && neverHolds(claims('yes', 'yes'), now)) relation = 'disjoint';
  return { relation, onlyFirst, onlySecond, both, summary: SUMMARIES[relation] };
}
