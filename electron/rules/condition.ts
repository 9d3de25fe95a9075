import type { AssumptionCode } from './assumptions';
import type { Range } from './diagnostic';
import type { Property } from './dialects/types';
import { unknown, type Verdict } from './verdict';

export type Ordering = 'equals' | 'gt' | 'ge' | 'lt' | 'le';

/** A positive test on a value that is not null. Texts are case-folded. */
export type Test =
  | { kind: 'isNull' }
  | { kind: 'oneOf'; texts: ReadonlySet<string> }
  | { kind: 'startsWith' | 'endsWith' | 'contains'; text: string }
  | { kind: 'pattern'; regex: RegExp; source: string }
  | { kind: 'version'; ordering: Ordering; parts: readonly number[] }
  /** `instant` counts from 1970, or from system.now where `relative`. */
  | { kind: 'date'; ordering: Ordering; instant: number; relative: boolean };

export interface Compare {
  kind: 'compare';
  property: Property;
  test: Test;
  onNull: Verdict;
}

export interface Quantify {
  kind: 'any' | 'all';
  property: Property;
  body: Condition;
}

/** What a rule means, with every dialect's quirks spelled out. Both evaluators read only this. */
export type Condition =
  | Compare
  | Quantify
  | { kind: 'and' | 'or'; operands: readonly Condition[] }
  | { kind: 'not'; operand: Condition }
  | { kind: 'memberOf'; groupIds: readonly string[] }
  | { kind: 'constant'; verdict: Verdict }
  | { kind: 'readings'; main: Condition; other: Condition; assumption: AssumptionCode };

/** A part of the rule as the admin typed it, with its meaning. */
export interface Clause extends Range {
  kind: 'and' | 'or' | 'not' | 'test';
  condition: Condition;
  children: readonly Clause[];
  /** For a test: the properties that it reads. */
  reads: readonly Property[];
}

export function constant(verdict: Verdict): Condition {
  return { kind: 'constant', verdict };
}

export function undecidable(reason: string): Condition {
  return constant(unknown(reason));
}

export function allOf(...operands: Condition[]): Condition {
  return { kind: 'and', operands };
}

export function anyOf(...operands: Condition[]): Condition {
  return { kind: 'or', operands };
}

export function negated(operand: Condition): Condition {
  return { kind: 'not', operand };
}

export function readings(main: Condition, other: Condition, assumption: AssumptionCode): Condition {
  return { kind: 'readings', main, other, assumption };
}

/** Marks every result of a condition as resting on an assumption. */
export function restingOn(condition: Condition, assumption: AssumptionCode): Condition {
  return readings(condition, undecidable(assumption), assumption);
}

function collectLeaves(condition: Condition, leaves: Set<Compare | Quantify>): void {
  switch (condition.kind) {
    case 'compare':
    case 'any':
    case 'all':
      return void leaves.add(condition);
    case 'and':
    case 'or':
      return condition.operands.forEach((operand) => collectLeaves(operand, leaves));
    case 'not':
      return collectLeaves(condition.operand, leaves);
    case 'readings':
      collectLeaves(condition.main, leaves);
      return collectLeaves(condition.other, leaves);
    case 'memberOf':
    case 'constant':
      return;
  }
}

/** The tests on the object and its collections, at any depth. */
export function leavesOf(condition: Condition): (Compare | Quantify)[] {
  const leaves = new Set<Compare | Quantify>();
  collectLeaves(condition, leaves);
  return [...leaves];
}

export function clausesOf(root: Clause): Clause[] {
  const clauses: Clause[] = [];
  const visit = (clause: Clause): void => {
    clauses.push(clause);
    clause.children.forEach(visit);
  };
  visit(root);
  return clauses;
}
