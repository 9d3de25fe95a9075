import { Environment } from '@marcbachmann/cel-js';
import { type Comparison, lowered, type Model } from '../tenant/rule-model';
import { matches } from './patterns';
import type { Predicate } from './plain';

/** The library's own `matches` builds its pattern anew for every object. */
const environment = new Environment({ unlistedVariablesAreDyn: true }).registerFunction(
  'string.matchesKept(string): bool',
  matches,
);

const INFIX: Record<string, string> = { eq: '==', in: 'in', ge: '>=', le: '<=' };

function test(comparison: Comparison, subject: string): string {
  const { relation, path } = comparison;
  const field = [subject, path].filter(Boolean).join('.');
  const literal = JSON.stringify(lowered(comparison));
  const onValue = INFIX[relation]
    ? `${field} ${INFIX[relation]} ${literal}`
    : `${field}.${relation === 'match' ? 'matchesKept' : relation}(${literal})`;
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
  return environment.parse(source(model, '')) as Predicate;
}
