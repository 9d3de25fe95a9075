import { runInThisContext } from 'node:vm';
import { type Comparison, lowered, type Model } from '../tenant/rule-model';

export type Predicate = (object: object) => unknown;

function test(comparison: Comparison, subject: string): string {
  const value = lowered(comparison);
  const literal = JSON.stringify(value);
  const field = comparison.path ? `${subject}.${comparison.path}` : subject;
  if (Array.isArray(value)) return value.map((item) => `${field} === ${JSON.stringify(item)}`).join(' || ');
  if (comparison.relation === 'eq') return `${field} === ${literal}`;
  const onText = {
    startsWith: `${field}.startsWith(${literal})`,
    endsWith: `${field}.endsWith(${literal})`,
    contains: `${field}.includes(${literal})`,
    match: `/${value}/.test(${field})`,
    ge: `${field} >= ${literal}`,
    le: `${field} <= ${literal}`,
  }[comparison.relation as string];
  return `${field} !== null && ${onText}`;
}

function source(model: Model, subject: string): string {
  if ('operands' in model)
    return `(${model.operands.map((operand) => source(operand, subject)).join(model.kind === 'and' ? ' && ' : ' || ')})`;
  if ('body' in model)
    return `${subject}.${model.path}.${model.kind === 'any' ? 'some' : 'every'}((item) => ${source(model.body, 'item')})`;
  return `${model.negated ? '!' : ''}(${test(model, subject)})`;
}

/** The function that one would write by hand for this rule. */
export function plainPredicate(model: Model): Predicate {
  return runInThisContext(`(object) => ${source(model, 'object')}`) as Predicate;
}
