import { listed } from '../../words';
import { replaceWith } from '../diagnostic';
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
import type { Word } from '../syntax/tree';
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
  const message = `${word.text} is not a comparison operator.${meant ? ` Did you mean -${meant}?` : ''}`;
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

/** Reports an operator that the property does not take, and returns whether it still has a clear meaning. */
export function checkOperator(scope: Scope, word: Word, operator: Operator, property: Property): boolean {
  if (property.operators.includes(operator)) return true;
  const allowed = property.operators.map((name) => `-${name}`);
  const takes = allowed.length > 0 ? listed(allowed) : '-any and -all';
  scope.report(
    'error',
    'unsupported-operator',
    word,
    `-${operator} is not supported on ${property.name}, which takes ${takes}.`,
  );
  return allowed.length > 0 && MEANINGFUL[property.type].includes(OPERATORS[operator].relation);
}
