import { loosened, withPlainPatterns } from './abstraction';
import { findObject, type Goal } from './search';
import { VariableFinder } from './variables';

/** True only where it is proved that no object at all meets the goals. */
export function isImpossible(goals: readonly Goal[], now: number): boolean {
  const plain = goals.map((goal) => ({ ...goal, condition: withPlainPatterns(goal.condition) }));
  const { result } = findObject(plain, now);
  if (result !== 'undecided') return result === 'none';
  const variables = new VariableFinder(now, String).variablesOf(plain.map(({ condition }) => condition));
  const uncovered = new Set(variables.flatMap(({ exhaustive, names }) => (exhaustive ? [] : names)));
  return (
    uncovered.size > 0 &&
    findObject(
      plain.map((goal) => ({ ...goal, condition: loosened(goal.condition, uncovered) })),
      now,
    ).result === 'none'
  );
}
