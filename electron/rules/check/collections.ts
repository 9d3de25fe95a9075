import { type Condition, constant, negated, readings } from '../condition';
import { type Fix, replaceWith } from '../diagnostic';
import type { Property } from '../dialects/types';
import { LEADING_DASH, type Operator, OPERATORS } from '../operators';
import { isNull, valueOf } from '../syntax/literals';
import { type Comparison, type Quantified, unwrapped, type Word } from '../syntax/tree';
import { NO } from '../verdict';
import { ComparisonBinder, unclear } from './comparison';
import { isGuid } from './intent/ids';
import type { Scope } from './scope';
import { checkQuoting } from './text-literals';

export function isEmpty(property: Property): Condition {
  return { kind: 'all', property, body: constant(NO) };
}

/** Reports -any or -all in a language without them, or on a property that is no collection. */
export function checkQuantifier(scope: Scope, keyword: Word, property: Property | undefined): void {
  const quantifier = `-${keyword.text.replace(LEADING_DASH, '').toLowerCase()}`;
  if (scope.dialect.forms.quantifier) {
    scope.reportForm(
      'quantifier',
      'unsupported-operator',
      keyword,
      `${scope.dialect.plural} have no ${quantifier}.`,
    );
  } else if (property && !property.items) {
    const message = `${property.name} holds one value, so ${quantifier} does not apply. Compare it directly.`;
    scope.report('error', 'unsupported-operator', keyword, message);
  }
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
    if (property.disputedOperators?.[operator])
      return readings({ kind: 'any', property, body: bindItem(operator) }, constant(NO), 'label-equals');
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
    if (items.length === 0) scope.reportForm('emptyList', 'empty-list', body.value, 'The list is empty.');
    const groupIds = items.map((item) => checkQuoting(scope, item));
    const named = items.find((_, i) => !isGuid(groupIds[i]!));
    if (named)
      scope.report(
        'warning',
        'invalid-value',
        named,
        `memberOf takes object ids, and ${named.text} is not one.`,
      );
    return { kind: 'memberOf', groupIds };
  }
  scope.report(
    'error',
    'member-of-form',
    node,
    `memberOf has one form: ${node.property.text} -any (group.objectId -in ['id']).`,
  );
  return unclear(scope, node);
}
