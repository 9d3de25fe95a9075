import { listed } from '../../words';
import { type Fix, replaceWith } from '../diagnostic';
import type { Property } from '../dialects/types';
import {
  foreignOperator,
  LEADING_DASH,
  type Operator,
  OPERATOR_NAMES,
  operatorNamed,
  OPERATORS,
  type Relation,
} from '../operators';
import { isNull } from '../syntax/literals';
import type { Comparison, Word } from '../syntax/tree';
import { nearest } from './nearest';
import type { Scope } from './scope';

/** The operator that a word stands for, where that is clear even if the service would refuse the word. */
export function resolveOperator(scope: Scope, word: Word): Operator | undefined {
  const operator = operatorNamed(word.text);
  if (operator) return operator;

  const foreign = foreignOperator(word.text);
  if (foreign && /^[=!<>]/.test(word.text)) {
    const message = `${word.text} is not a listed operator. Rules write it as -${foreign}.`;
    const spaced = `${/\s/.test(scope.text.charAt(word.start - 1)) ? '' : ' '}-${foreign}${/\s/.test(scope.text.charAt(word.end)) ? '' : ' '}`;
    const fix = replaceWith(word, spaced, `Change to -${foreign}`);
    // Only == appears in Microsoft's prose, so only that may be real syntax.
    if (word.text === '==') scope.reportForm('symbolicOperator', 'unknown-operator', word, message, fix);
    else scope.report('error', 'unknown-operator', word, message, fix);
    return foreign;
  }

  const meant = foreign ?? nearest(word.text.replace(LEADING_DASH, ''), OPERATOR_NAMES);
  let message = `${word.text} is not a comparison operator.`;
  if (meant) message += ` Did you mean -${meant}?`;
  else if (/like$/i.test(word.text)) message += ' Rules have no wildcards. Use -startsWith or -contains.';
  scope.report(
    'error',
    'unknown-operator',
    word,
    message,
    ...(meant ? [replaceWith(word, `-${meant}`)] : []),
  );
  return foreign;
}

const TEXT_RELATIONS: readonly Relation[] = ['equals', 'startsWith', 'endsWith', 'contains', 'matches'];
const ORDER_RELATIONS: readonly Relation[] = ['equals', 'gt', 'ge', 'lt', 'le'];

const MEANINGFUL: Record<Property['type'], readonly Relation[]> = {
  text: TEXT_RELATIONS,
  collection: TEXT_RELATIONS,
  boolean: ['equals'],
  date: ORDER_RELATIONS,
  version: ORDER_RELATIONS,
};

/** The operator that the property takes for the same job, or nearly so. */
const STAND_INS: Partial<Record<Property['type'], Partial<Record<Operator, Operator>>>> = {
  collection: { eq: 'contains', ne: 'notContains' },
  date: { gt: 'ge', lt: 'le' },
};

function fixesFor(scope: Scope, node: Comparison, operator: Operator, property: Property): Fix[] {
  const { value } = node;
  if (value.kind === 'list') {
    const single = OPERATORS[operator].negative ? 'ne' : 'eq';
    const used = STAND_INS[property.type]?.[single] ?? single;
    if (!OPERATORS[operator].takesList || !property.operators.includes(used) || value.items.length === 0)
      return [];
    const connective = `${scope.dialect.connectivePrefix}${single === 'ne' ? 'and' : 'or'}`;
    const clauses = value.items.map((item) => `${node.property.text} -${used} ${item.text}`);
    return [replaceWith(node, `(${clauses.join(` ${connective} `)})`, `Test each value with -${used}`)];
  }
  const standIn = STAND_INS[property.type]?.[operator];
  if (!standIn || !property.operators.includes(standIn) || (value.kind === 'scalar' && isNull(value)))
    return [];
  return [replaceWith(node.operator, `-${standIn}`)];
}

/** Reports an operator that the property does not take, and returns whether it still has a clear meaning. */
export function checkOperator(
  scope: Scope,
  node: Comparison,
  operator: Operator,
  property: Property,
): boolean {
  if (property.operators.includes(operator)) return true;
  const fixes = fixesFor(scope, node, operator, property);
  const dispute = property.disputedOperators?.[operator];
  if (dispute) {
    scope.report('warning', 'disputed-operator', node.operator, dispute, ...fixes);
    return true;
  }
  const allowed = property.operators.map((name) => `-${name}`);
  const takes = allowed.length > 0 ? listed(allowed) : '-any and -all';
  const message = `-${operator} is not supported on ${property.name}, which takes ${takes}.`;
  scope.report('error', 'unsupported-operator', node.operator, message, ...fixes);
  return allowed.length > 0 && MEANINGFUL[property.type].includes(OPERATORS[operator].relation);
}
