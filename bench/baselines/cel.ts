import { parse } from '@marcbachmann/cel-js';
import { type Comparison, lowered, type Model } from '../tenant/rule-model';
import type { Predicate } from './plain';

const INFIX: Record<string, string> = { eq: '==', in: 'in', ge: '>=', le: '<=' };

function test(comparison: Comparison, subject: string): string {
  const { relation, path } = comparison;
  const field = [subject, path].filter(Boolean).join('.');
  const literal = JSON.stringify(lowered(comparison));
  const onValue = INFIX[relation]
    ? `${field} ${INFIX[relation]} ${literal}`
    : `${field}.${relation === 'match' ? 'matches' : relation}(${literal})`;
  return relation === 'eq' ? onValue : `${field} != null && ${onValue}`;
}

function source(model: Model, subject: string): string {
  if ('operands' in model)
    return `(${model.operands.map((operand) => source(operand, subject)).join(model.kind === 'and' ? ' && ' : ' || ')})`;
  if ('body' in model)
    return `${model.path}.${model.kind === 'any' ? 'exists' : 'all'}(item, ${source(model.body, 'item')})`;
  return `${model.negated ? '!' : ''}(${test(model, subject)})`;
}

export function celPredicate(model: Model): Predicate {
  return parse(source(model, '')) as Predicate;
}
