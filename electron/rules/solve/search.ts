import type { Row } from '../../table/cell';
import type { Condition } from '../condition';
import { Decider } from '../evaluate/decide';
import { SingleEvaluator } from '../evaluate/single';
import { MEMBERSHIP_NOT_KNOWN, type Subject, typedSubject } from '../evaluate/subject';
import { type Answer, definite } from '../verdict';
import { spellingIn } from './candidates';
import { type Variable, VariableFinder } from './variables';

export interface Goal {
  condition: Condition;
  /** Any of these will do. */
  answers: readonly Answer[];
}

/** `none` is a proof that no object meets the goals; `undecided` only that none was found. */
export type Found = { result: 'found'; object: Row } | { result: 'none' | 'undecided' };

const MOST_STEPS = 30_000;
const GROUP_PREFIX = 'memberOf ';

/** The subject for an object that a search returned. */
export function witnessSubject(object: Readonly<Row>): Subject {
  const memberOf: Subject['memberOf'] = (id) => {
    const listed = object['memberOf'];
    if (Array.isArray(listed))
      return definite(listed.some((held) => String(held).toLowerCase() === id.toLowerCase()));
    const stated = object[GROUP_PREFIX + id.toLowerCase()];
    return stated === undefined ? MEMBERSHIP_NOT_KNOWN : definite(stated === 'true');
  };
  return { read: typedSubject(object).read, memberOf };
}

export function groupsIn(condition: Condition): string[] {
  if (condition.kind === 'memberOf') return condition.groupIds.map((id) => id.toLowerCase());
  if (condition.kind === 'not') return groupsIn(condition.operand);
  if (condition.kind === 'readings') return groupsIn(condition.main);
  return 'operands' in condition ? condition.operands.flatMap(groupsIn) : [];
}

/** Looks among all possible objects for one that meets every goal. The ordinary evaluator judges each attempt. */
export function findObject(goals: readonly Goal[], now: number, ruleTexts: readonly string[] = []): Found {
  const conditions = goals.map((goal) => goal.condition);
  const groups = [...new Set(conditions.flatMap(groupsIn))];
  const variables: Variable[] = [
    ...new VariableFinder(now, spellingIn(ruleTexts)).variablesOf(conditions),
    ...groups.map((id) => ({ names: [GROUP_PREFIX + id], values: ['false', 'true'], exhaustive: true })),
  ];
  const decider = new Decider('devices', now);
  const object: Row = {};
  let steps = 0;

  // What is not yet assigned reads as unknown, so a definite answer is final.
  const extend = (depth: number): boolean => {
    if (++steps > MOST_STEPS) return false;
    const evaluator = new SingleEvaluator(decider, witnessSubject(object));
    const variable = variables[depth];
    for (const { condition, answers } of goals) {
      const { answer } = evaluator.evaluate(condition);
      if (!answers.includes(answer) && (answer !== 'unknown' || !variable)) return false;
    }
    if (!variable) return true;
    for (const value of variable.values) {
      for (const name of variable.names) object[name] = value;
      if (extend(depth + 1)) return true;
    }
    for (const name of variable.names) object[name] = undefined;
    return false;
  };

  if (!extend(0))
    return {
      result:
        steps <= MOST_STEPS && variables.every((variable) => variable.exhaustive) ? 'none' : 'undecided',
    };
  const witness = Object.fromEntries(
    Object.entries(object).filter(([name]) => !name.startsWith(GROUP_PREFIX)),
  );
  if (groups.length > 0) witness['memberOf'] = groups.filter((id) => object[GROUP_PREFIX + id] === 'true');
  return { result: 'found', object: witness };
}
