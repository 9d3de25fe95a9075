import { type Condition, leavesOf } from '../condition';
import { loosened, withPlainPatterns } from './abstraction';
import { findObject, type Goal } from './search';
import { VariableFinder } from './variables';

/** True only where it is proved that no values of the properties meet the goals, now or later. */
export function isImpossible(goals: readonly Goal[], now: number): boolean {
  const plain = goals.map((goal) => ({ ...goal, condition: withPlainPatterns(goal.condition) }));
  const conditions = plain.map(({ condition }) => condition);
  return [now, ...turningPoints(conditions).filter((moment) => moment > now)].every((moment) =>
    isImpossibleAt(plain, moment),
  );
}

function isImpossibleAt(goals: readonly Goal[], now: number): boolean {
  const { result } = findObject(goals, now);
  if (result !== 'undecided') return result === 'none';
  const variables = new VariableFinder(now, String).variablesOf(goals.map(({ condition }) => condition));
  const uncovered = new Set(variables.flatMap(({ exhaustive, names }) => (exhaustive ? [] : names)));
  if (uncovered.size === 0) return false;
  const loose = goals.map((goal) => ({ ...goal, condition: loosened(goal.condition, uncovered) }));
  return findObject(loose, now).result === 'none';
}

/** The moments at which a date counted from system.now meets a fixed one, passes it, and leaves room between them. */
function turningPoints(conditions: readonly Condition[]): number[] {
  const dates = conditions
    .flatMap(leavesOf)
    .flatMap((leaf) => (leaf.kind === 'compare' && leaf.test.kind === 'date' ? leaf.test : []));
  const fixed = dates.filter(({ relative }) => !relative);
  const meetings = dates
    .filter(({ relative }) => relative)
    .flatMap((moving) => fixed.map(({ instant }) => instant - moving.instant));
  return [...new Set(meetings)].flatMap((moment) => [moment, moment + 1, moment + 2]);
}
