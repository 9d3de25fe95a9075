import type { Cell, Row } from '../../table/cell';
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
export type Found =
  { result: 'found'; object: Row; hasUndocumentedValue?: boolean } | { result: 'none' | 'undecided' };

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

/**
 * Looks among all possible objects for one that meets every goal. It has an undocumented value only
 * where no object with documented values will do.
 */
export function findObject(goals: readonly Goal[], now: number, ruleTexts: readonly string[] = []): Found {
  const conditions = goals.map((goal) => goal.condition);
  const groups = [...new Set(conditions.flatMap(groupsIn))];
  const variables: Variable[] = [
    ...new VariableFinder(now, spellingIn(ruleTexts)).variablesOf(conditions),
    ...groups.map((id) => ({ names: [GROUP_PREFIX + id], values: ['false', 'true'], exhaustive: true })),
  ];

  let found = search(goals, variables, now);
  const widen = found.result === 'none' && variables.some(({ unusual = [] }) => unusual.length > 0);
  if (widen) {
    const widened = variables.map((variable) => ({
      ...variable,
      values: [...variable.values, ...(variable.unusual ?? [])],
    }));
    found = search(goals, widened, now);
  }
  if (found.result === 'found')
    return { result: 'found', object: withMemberOf(found.object, groups), hasUndocumentedValue: widen };
  return variables.every(({ exhaustive }) => exhaustive) ? found : { result: 'undecided' };
}

/** Tries the combinations of the variables' values. The ordinary evaluator judges each attempt. */
function search(goals: readonly Goal[], variables: readonly Variable[], now: number): Found {
  const decider = new Decider('devices', now);
  const object: Row = {};
  let steps = 0;

  const assign = ({ names }: Variable, value: Cell): void => {
    for (const name of names) object[name] = value;
  };
  // What is not yet assigned reads as unknown, so a definite answer is final.
  const extend = (depth: number): boolean => {
    if (++steps > MOST_STEPS) return false;
    const evaluator = new SingleEvaluator(decider, witnessSubject(object));
    const variable = variables[depth];
    for (const { condition, answers } of goals) {
      const { answer } = evaluator.evaluate(condition);
      const mayChange = answer === 'unknown' && variable !== undefined;
      if (!answers.includes(answer) && !mayChange) return false;
    }
    if (!variable) return true;
    for (const value of variable.values) {
      assign(variable, value);
      if (extend(depth + 1)) return true;
    }
    assign(variable, undefined);
    return false;
  };

  if (extend(0)) return { result: 'found', object };
  return { result: steps > MOST_STEPS ? 'undecided' : 'none' };
}

/** The object with one list of its groups, in place of a yes or no for each. */
function withMemberOf(object: Row, groups: readonly string[]): Row {
  if (groups.length === 0) return object;
  const properties = Object.entries(object).filter(([name]) => !name.startsWith(GROUP_PREFIX));
  const memberOf = groups.filter((id) => object[GROUP_PREFIX + id] === 'true');
  return { ...Object.fromEntries(properties), memberOf };
}
