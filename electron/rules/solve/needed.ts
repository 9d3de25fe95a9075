/** Shows cheaply that most clauses of a rule matter, so that only the others need a proof. */
import type { Row } from '../../table/cell';
import type { Clause } from '../condition';
import { Decider } from '../evaluate/decide';
import { SingleEvaluator } from '../evaluate/single';
import type { Answer } from '../verdict';
import { witnessSubject } from './search';
import { type Variable, VariableFinder } from './variables';

const MOST_OBJECTS = 200;

export interface Witnessed {
  /** What the rule has answered for some object. */
  answers: Set<Answer>;
  /** The operands without which it would have given some object the opposite answer. */
  needed: Set<Clause>;
}

/** The first combinations of the variables' values. */
function objectsOf(variables: readonly Variable[]): Row[] {
  let objects: Row[] = [{}];
  for (const { names, values } of variables) {
    const longer: Row[] = [];
    for (const object of objects) {
      for (const value of values) {
        const next = { ...object };
        for (const name of names) next[name] = value;
        if (longer.length < MOST_OBJECTS) longer.push(next);
      }
    }
    objects = longer;
  }
  return objects;
}

/** The rule's answer follows that of `clause`. Marks the operands that this one in turn hangs on. */
function markNeeded(clause: Clause, evaluator: SingleEvaluator, needed: Set<Clause>): void {
  // A clause with two readings is more than its operands say.
  if (clause.condition.kind !== clause.kind) return;
  const neutral = clause.kind === 'and' ? 'yes' : 'no';
  const answers = clause.children.map(({ condition }) => evaluator.evaluate(condition).answer);
  if (answers.includes('unknown')) return;
  const deciding = clause.children.filter((_, i) => answers[i] !== neutral);
  if (deciding.length > 1) return;
  if (deciding[0] && clause.kind !== 'not') needed.add(deciding[0]);
  for (const child of deciding.length === 1 ? deciding : clause.children)
    markNeeded(child, evaluator, needed);
}

/** Tries the rule on made-up objects. What it does not find may still be so. */
export function witnessed(root: Clause, now: number): Witnessed {
  const found: Witnessed = { answers: new Set(), needed: new Set() };
  const decider = new Decider('devices', now);
  for (const object of objectsOf(new VariableFinder(now, String).variablesOf([root.condition]))) {
    const evaluator = new SingleEvaluator(decider, witnessSubject(object));
    found.answers.add(evaluator.evaluate(root.condition).answer);
    markNeeded(root, evaluator, found.needed);
  }
  return found;
}
