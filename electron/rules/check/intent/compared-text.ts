import { type Fix, replaceWith } from '../../diagnostic';
import type { Property } from '../../dialects/types';
import { type Operator, OPERATOR_NAMES, OPERATORS, type Relation } from '../../operators';
import { canQuote, quote } from '../../syntax/literals';
import type { Comparison, Scalar } from '../../syntax/tree';
import type { Scope } from '../scope';

/** One text in a comparison, which may be an item of its list. */
export interface ComparedText {
  scope: Scope;
  node: Comparison;
  property: Property;
  operator: Operator;
  literal: Scalar;
  text: string;
}

/** What is probably wrong with a text in a valid rule. */
export interface Mistake {
  code: string;
  message: string;
  fixes: Fix[];
}

export function relationOf({ operator }: ComparedText): Relation {
  return OPERATORS[operator].relation;
}

export function withText({ scope, literal }: ComparedText, text: string, title?: string): Fix[] {
  const { escapes } = scope.dialect;
  return canQuote(text, escapes) ? [replaceWith(literal, quote(text, escapes), title)] : [];
}

/** The same comparison by another relation, and still negative if it was. No fix where the property lacks it. */
export function withRelation(compared: ComparedText, relation: Relation, text: string): Fix[] {
  const { scope, node, property, operator } = compared;
  if (relation === relationOf(compared)) return withText(compared, text);
  const other = OPERATOR_NAMES.find(
    (name) =>
      OPERATORS[name].relation === relation && OPERATORS[name].negative === OPERATORS[operator].negative,
  );
  const { escapes } = scope.dialect;
  const isAlone = node.value.kind !== 'list' || node.value.items.length === 1;
  // A device filter compares only whole items of a collection.
  const isWholeItem = scope.dialect.id === 'ca' && property.name === '_';
  if (!other || !property.operators.includes(other) || !isAlone || isWholeItem || !canQuote(text, escapes))
    return [];
  return [
    replaceWith({ start: node.operator.start, end: node.value.end }, `-${other} ${quote(text, escapes)}`),
  ];
}
