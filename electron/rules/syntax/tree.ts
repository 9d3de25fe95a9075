import type { Range } from '../diagnostic';

/** A piece of the rule as it was typed. */
export interface Word extends Range {
  text: string;
}

export interface Scalar extends Word {
  kind: 'scalar';
  quoting: 'none' | 'double' | 'single' | 'curly' | 'tick';
}

export interface List extends Range {
  kind: 'list';
  items: Scalar[];
}

/** `system.now`, with any -plus or -minus. */
export interface Moment extends Range {
  kind: 'moment';
  shifts: { sign: 1 | -1; keyword: Word; period: Word }[];
}

export type Value = Scalar | List | Moment;

export interface Junction extends Range {
  kind: 'and' | 'or';
  operands: Expression[];
}

export interface Negation extends Range {
  kind: 'not';
  keyword: Word;
  operand: Expression;
}

export interface Parentheses extends Range {
  kind: 'parentheses';
  inner: Expression;
}

export interface Comparison extends Range {
  kind: 'comparison';
  property: Word;
  operator: Word;
  value: Value;
}

export interface Quantified extends Range {
  kind: 'quantified';
  property: Word;
  quantifier: 'any' | 'all';
  keyword: Word;
  body: Expression;
}

export interface DirectReports extends Range {
  kind: 'directReports';
  manager: Scalar;
}

export type Expression = Junction | Negation | Parentheses | Comparison | Quantified | DirectReports;

export function unwrapped(expression: Expression): Exclude<Expression, Parentheses> {
  return expression.kind === 'parentheses' ? unwrapped(expression.inner) : expression;
}

/** The tests that a rule makes on its object, left to right. */
export function testsOf(expression: Expression): (Comparison | Quantified | DirectReports)[] {
  const node = unwrapped(expression);
  if (node.kind === 'not') return testsOf(node.operand);
  return 'operands' in node ? node.operands.flatMap(testsOf) : [node];
}
