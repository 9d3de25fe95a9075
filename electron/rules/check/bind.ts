import { fold } from '../../table/cell';
import { allOf, anyOf, type Clause, type Condition, negated, readings, restingOn } from '../condition';
import { type Range, surround } from '../diagnostic';
import { entityNamed } from '../dialects';
import { MANAGER, MEMBER_OF, USER_ID } from '../dialects/group';
import type { Property } from '../dialects/types';
import { OPERATORS } from '../operators';
import {
  type Comparison,
  type DirectReports,
  type Expression,
  type Junction,
  type Negation,
  type Quantified,
  testsOf,
  unwrapped,
} from '../syntax/tree';
import { NO } from '../verdict';
import { bindDirect, bindMemberOf, checkQuantifier, isEmpty } from './collections';
import { ComparisonBinder, unclear } from './comparison';
import { gateComparison, gateRule } from './gate';
import { isGuid } from './intent/ids';
import { checkPlanLogic } from './intent/plan-logic';
import { checkPrecedence } from './intent/precedence';
import { checkOperator, resolveOperator } from './operators';
import { resolveItemProperty, resolveProperty } from './properties';
import type { Scope } from './scope';
import { checkQuoting } from './text-literals';

function test({ start, end }: Range, condition: Condition, ...reads: Property[]): Clause {
  return { kind: 'test', start, end, condition, children: [], reads };
}

/** Checks a parsed rule against its dialect, and works out what each clause means. */
export class Binder {
  private negations = 0;
  private isInsideAll = false;
  private hasNegativeGatedTest = false;

  /** With `asStored`, a device filter sees extension attributes on every device. */
  constructor(
    private readonly scope: Scope,
    private readonly asStored: boolean,
  ) {}

  bindRule(expression: Expression): Clause {
    const root = this.bind(expression);
    this.checkStandalone(expression);
    return this.asStored ? root : gateRule(root, this.hasNegativeGatedTest);
  }

  /** `collection` is set inside -any and -all. */
  private bind(expression: Expression, collection?: Property): Clause {
    const node = unwrapped(expression);
    switch (node.kind) {
      case 'and':
      case 'or':
        return this.bindJunction(node, collection);
      case 'not':
        return this.bindNegation(node, collection);
      case 'comparison':
        return this.bindComparison(node, collection);
      case 'quantified':
        return this.bindQuantified(node);
      case 'directReports':
        return this.bindDirectReports(node);
    }
  }

  private bindJunction(node: Junction, collection?: Property): Clause {
    // Inside -all, "this -and that -or Deleted" is the usual way to let some items off.
    if (!this.isInsideAll) checkPrecedence(this.scope, node);
    const children = node.operands.map((operand) => this.bind(operand, collection));
    const operands = children.map((child) => child.condition);
    let condition: Condition = { kind: node.kind, operands };

    // "c -any (p) -or q" and "c -all (p) -and q" are the two shapes whose reach matters, for an empty c.
    const index = node.operands
      .slice(0, -1)
      .findIndex(
        (operand) =>
          operand.kind === 'quantified' && operand.quantifier === (node.kind === 'or' ? 'any' : 'all'),
      );
    const property = children[index]?.reads[0];
    if (property?.items && property !== MEMBER_OF) {
      const bare = node.operands[index]!;
      const message =
        'Microsoft does not say whether the clauses after this are inside the quantifier. Parentheses settle it.';
      this.scope.report(
        'warning',
        'ambiguous-reach',
        bare,
        message,
        surround(bare, '(', ')', 'Add parentheses'),
      );
      const rest: Condition = { kind: node.kind, operands: operands.slice(index + 1) };
      const inside =
        node.kind === 'or' ? allOf(negated(isEmpty(property)), rest) : anyOf(isEmpty(property), rest);
      condition = readings(
        condition,
        { kind: node.kind, operands: [...operands.slice(0, index + 1), inside] },
        'quantifier-reach',
      );
    }
    return { kind: node.kind, start: node.start, end: node.end, condition, children, reads: [] };
  }

  private bindNegation(node: Negation, collection?: Property): Clause {
    const { dialect } = this.scope;
    const status = dialect.forms.not === 'error' ? 'have no -not' : 'are not known to take -not';
    this.scope.reportForm(
      'not',
      'unsupported-not',
      node.keyword,
      `${dialect.plural} ${status}. Use a negative operator such as -ne, or exclude mode.`,
    );
    this.negations++;
    const child = this.bind(node.operand, collection);
    this.negations--;
    const opposite = negated(child.condition);
    const condition = dialect.id === 'ca' ? restingOn(opposite, 'not-in-device-filter') : opposite;
    return { kind: 'not', start: node.start, end: node.end, condition, children: [child], reads: [] };
  }

  private bindComparison(node: Comparison, collection?: Property): Clause {
    const { scope } = this;
    const property = collection
      ? resolveItemProperty(scope, node.property, collection)
      : resolveProperty(scope, node.property);
    const operator = resolveOperator(scope, node.operator);
    if (!property) return test(node, unclear(scope, node));
    if (!operator || !checkOperator(scope, node, operator, property))
      return test(node, unclear(scope, node), property);
    if (property.type === 'collection')
      return test(node, bindDirect(scope, node, property, operator), property);

    const condition = new ComparisonBinder(scope, node, property, operator).bind();
    if (!property.gated || this.asStored) return test(node, condition, property);
    this.hasNegativeGatedTest ||= this.negations > 0 || OPERATORS[operator].negative === true;
    return test(node, gateComparison(condition), property);
  }

  private bindQuantified(node: Quantified): Clause {
    const { scope } = this;
    const property = resolveProperty(scope, node.property);
    checkQuantifier(scope, node.keyword, property);
    if (!property) return test(node, unclear(scope, node));
    if (property === MEMBER_OF) return test(node, bindMemberOf(scope, node));
    if (!property.items) return test(node, unclear(scope, node), property);
    if (node.body.kind !== 'parentheses') {
      const message = "The portal's rule builder is reported to refuse this without inner parentheses.";
      scope.report(
        'warning',
        'bare-quantifier-body',
        node.body,
        message,
        surround(node.body, '(', ')', 'Add parentheses'),
      );
    }
    checkPlanLogic(scope, node);
    this.isInsideAll = node.quantifier === 'all';
    const body = this.bind(node.body, property).condition;
    this.isInsideAll = false;
    return test(node, { kind: node.quantifier, property, body }, property);
  }

  private bindDirectReports(node: DirectReports): Clause {
    const { scope } = this;
    const users = entityNamed(scope.dialect, 'user');
    if (!users) {
      scope.report('error', 'foreign-property', node, 'Direct Reports is a dynamic group rule.');
      return test(node, unclear(scope, node));
    }
    scope.entity ??= users;
    scope.mixed ||= scope.entity !== users;
    const id = checkQuoting(scope, node.manager);
    if (!isGuid(id)) {
      scope.report('warning', 'invalid-value', node.manager, "This should be the manager's object id.");
    }
    const is = (property: Property): Condition => ({
      kind: 'compare',
      property,
      test: { kind: 'oneOf', texts: new Set([fold(id)]) },
      onNull: NO,
    });
    // The group also holds the manager.
    return test(node, anyOf(is(MANAGER), is(USER_ID)), MANAGER, USER_ID);
  }

  private checkStandalone(expression: Expression): void {
    const tests = testsOf(expression);
    for (const node of tests) {
      const memberOf = node.kind === 'quantified' && /^(user|device)\.memberOf$/i.test(node.property.text);
      if ((memberOf || node.kind === 'directReports') && node !== unwrapped(expression)) {
        this.scope.report(
          'error',
          'must-stand-alone',
          node,
          `${memberOf ? 'memberOf' : 'Direct Reports'} cannot be combined with anything else.`,
        );
      }
    }
  }
}
