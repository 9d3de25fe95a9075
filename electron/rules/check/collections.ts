import { type Condition, constant, negated, readings } from '../condition';
import { type Fix, replaceWith } from '../diagnostic';
import type { Property } from '../dialects/types';
import { type Operator, OPERATORS } from '../operators';
import { isNull, valueOf } from '../syntax/literals';
import { type Comparison, type Quantified, unwrapped } from '../syntax/tree';
import { NO } from '../verdict';
import { ComparisonBinder, unclear } from './comparison';
import type { Scope } from './scope';
import { checkQuoting } from './text-literals';

export function isEmpty(property: Property): Condition {
  return { kind: 'all', property, body: constant(NO) };
}

/** An operator applied straight to a collection, without -any or -all. */
export function bindDirect(
  scope: Scope,
  node: Comparison,
  property: Property,
  operator: Operator,
): Condition {
  const { relation, negative } = OPERATORS[operator];
  const bindItem = (used: Operator): Condition =>
    new ComparisonBinder(scope, node, property.items![0]!, used).bind();

  if (scope.dialect.id === 'ca') {
    if (relation !== 'contains') return unclear(scope, node);
    warnOfPartialItem(scope, node);
    return { kind: negative ? 'all' : 'any', property, body: bindItem(negative ? 'ne' : 'eq') };
  }

  if (node.value.kind === 'scalar' && isNull(node.value) && (operator === 'eq' || operator === 'ne')) {
    scope.report(
      'warning',
      'operator-on-collection',
      node.operator,
      `${property.name} is a collection. Microsoft does not say when one is null.`,
    );
    const empty = readings(isEmpty(property), constant(NO), 'null-collection');
    return negative ? negated(empty) : empty;
  }

  const rewrite = (quantifier: string, title: string): Fix =>
    replaceWith(
      node,
      `(${node.property.text} -${quantifier} (_ -${operator} ${scope.source(node.value)}))`,
      title,
    );
  const fixes = [rewrite('any', 'Test any one item'), rewrite('all', 'Test every item')];
  const message = `${property.name} is a collection. Current documentation tests its items with -any or -all.`;
  scope.report(
    'warning',
    'operator-on-collection',
    node.operator,
    message,
    ...(negative ? fixes.reverse() : fixes),
  );

  const body = bindItem(operator);
  const any: Condition = { kind: 'any', property, body };
  return negative
    ? readings({ kind: 'all', property, body }, any, 'negative-on-collection')
    : readings(any, constant(NO), 'operator-on-collection');
}

function warnOfPartialItem(scope: Scope, { value }: Comparison): void {
  if (value.kind !== 'scalar' || !/^\[\w+\]:?$/.test(valueOf(value, true))) return;
  const message =
    'In a device filter, -contains on a collection compares whole items, and no item is only a tag.';
  scope.report('warning', 'partial-item', value, message);
}

/** memberOf has one form: `-any (group.objectId -in [...])`. */
export function bindMemberOf(scope: Scope, node: Quantified): Condition {
  const body = unwrapped(node.body);
  if (
    node.quantifier === 'any' &&
    body.kind === 'comparison' &&
    body.property.text.toLowerCase() === 'group.objectid' &&
    /^\W?(in|eq)$/i.test(body.operator.text) &&
    body.value.kind !== 'moment'
  ) {
    const items = body.value.kind === 'list' ? body.value.items : [body.value];
    if (items.length > 50)
      scope.report('error', 'too-many-groups', body.value, 'memberOf takes at most 50 groups.');
    if (items.length === 0) scope.report('error', 'empty-list', body.value, 'The list is empty.');
    return { kind: 'memberOf', groupIds: items.map((item) => checkQuoting(scope, item)) };
  }
  scope.report(
    'error',
    'member-of-form',
    node,
    `memberOf has one form: ${node.property.text} -any (group.objectId -in ['id']).`,
  );
  return unclear(scope, node);
}
