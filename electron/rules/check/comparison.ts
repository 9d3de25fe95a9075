import { fold } from '../../table/cell';
import {
  anyOf,
  type Condition,
  constant,
  negated,
  type Ordering,
  readings,
  type Test,
  undecidable,
} from '../condition';
import { replaceWith, surround } from '../diagnostic';
import type { Property } from '../dialects/types';
import { type Operator, OPERATORS } from '../operators';
import { isNull } from '../syntax/literals';
import type { Comparison, Scalar } from '../syntax/tree';
import { NO, not, unknown, type Verdict } from '../verdict';
import { checkPatternIntent } from './intent/patterns';
import { checkValueIntent } from './intent/values';
import { checkLegacyValue } from './legacy-values';
import type { Scope } from './scope';
import { readText, type TextLiteral } from './text-literals';
import { booleanTest, dateTest, momentTest, patternTest, versionTest } from './typed-literals';

export function unclear(scope: Scope, at: { start: number; end: number }): Condition {
  return undecidable(`Rulebench cannot evaluate ${scope.source(at)}. See the rule's diagnostics.`);
}

/** One comparison on a property that holds a single value. */
export class ComparisonBinder {
  private readonly onNull: Verdict;

  constructor(
    private readonly scope: Scope,
    private readonly node: Comparison,
    private readonly property: Property,
    private readonly operator: Operator,
  ) {
    this.onNull = OPERATORS[operator].negative ? not(scope.dialect.negativeOnNull) : NO;
  }

  bind(): Condition {
    const positive = this.bindPositive();
    if (!positive) return unclear(this.scope, this.node);
    return OPERATORS[this.operator].negative ? negated(positive) : positive;
  }

  private bindPositive(): Condition | undefined {
    const { scope, node, property } = this;
    const { relation, takesList } = OPERATORS[this.operator];
    const { value } = node;

    if (value.kind === 'moment') {
      if (property.type === 'date') return this.compare(momentTest(scope, value, relation as Ordering));
      scope.report('error', 'invalid-value', value, `${property.name} is not a date.`);
      return undefined;
    }
    if (value.kind === 'list') return this.bindList(value.items);
    if (isNull(value)) return this.bindNull(value);
    if (takesList) {
      const message = `-${this.operator} expects a list in square brackets.`;
      scope.reportForm(
        'loneValueAsList',
        'list-expected',
        value,
        message,
        surround(value, '[', ']', 'Make it a list'),
      );
    }
    return property.type === 'text' ? this.bindText([value]) : this.bindTyped(value);
  }

  private compare(test: Test | undefined, onNull = this.onNull): Condition | undefined {
    return test && { kind: 'compare', property: this.property, test, onNull };
  }

  private bindNull(literal: Scalar): Condition | undefined {
    const { scope, property } = this;
    if (this.operator !== 'eq' && this.operator !== 'ne') {
      scope.report('error', 'misplaced-null', literal, 'null can be compared with -eq and -ne only.');
      return undefined;
    }
    if (property.type === 'version') {
      scope.report('error', 'misplaced-null', literal, `${property.name} cannot be compared with null.`);
    } else if (property.type === 'boolean' && scope.dialect.id === 'group') {
      scope.report(
        'warning',
        'legacy-null',
        literal,
        'Only old documentation allows null for a true-or-false property.',
      );
    }
    const message =
      'Microsoft does not document null in device filters. To reach unregistered devices, use a negative operator with a real value.';
    scope.reportForm('null', 'undocumented-null', literal, message);
    return this.compare({ kind: 'isNull' }, scope.dialect.nullOnNull);
  }

  private bindList(items: readonly Scalar[]): Condition | undefined {
    const { scope, node } = this;
    const { relation, negative, takesList } = OPERATORS[this.operator];
    if (!takesList) {
      const fixes = relation === 'equals' ? [replaceWith(node.operator, negative ? '-notIn' : '-in')] : [];
      scope.report(
        'error',
        'unexpected-list',
        node.value,
        `-${this.operator} takes one value. A list needs -in or -notIn.`,
        ...fixes,
      );
      return undefined;
    }
    if (items.length === 0) scope.reportForm('emptyList', 'empty-list', node.value, 'The list is empty.');
    const misplaced = items.find(isNull);
    if (misplaced) {
      scope.report(
        'error',
        'misplaced-null',
        misplaced,
        'null cannot stand in a list. Add a clause with -eq null.',
      );
      return undefined;
    }
    if (this.property.type === 'text') return this.bindText(items);
    const operands = items.map((item) => this.bindTyped(item));
    return operands.every((operand) => operand !== undefined) ? anyOf(...operands) : undefined;
  }

  private bindTyped(literal: Scalar): Condition | undefined {
    const ordering = OPERATORS[this.operator].relation as Ordering;
    if (this.property.type === 'boolean') return this.compare(booleanTest(this.scope, literal));
    const read = this.property.type === 'date' ? dateTest : versionTest;
    return this.compare(read(this.scope, literal, ordering));
  }

  private bindText(scalars: readonly Scalar[]): Condition | undefined {
    const { scope, node, property, operator } = this;
    const { relation, takesList } = OPERATORS[this.operator];
    if (relation === 'matches') {
      const literal = scalars[0]!;
      const { text } = readText(scope, literal, 'pattern');
      const test = patternTest(scope, literal, text);
      if (test) checkPatternIntent(scope, literal, text);
      return this.compare(test);
    }

    const whole = takesList ? 'listed' : 'whole';
    const literals = scalars.flatMap((scalar): TextLiteral[] => {
      const literal = readText(scope, scalar, relation === 'equals' ? whole : 'part');
      if (/^\$?null$/i.test(literal.text)) return [literal];
      checkValueIntent({ scope, node, property, operator, literal: scalar, text: literal.text });
      if (relation !== 'equals') return [literal];
      const texts = checkLegacyValue(scope, scalar, literal.text, property);
      return texts.map((text) => ({ text, doubt: literal.doubt }));
    });

    let condition = this.matching(literals.map(({ text }) => text));
    for (const assumption of new Set(literals.flatMap(({ doubt }) => (doubt ? [doubt.assumption] : [])))) {
      const others = literals.flatMap(({ text, doubt }) =>
        doubt?.assumption === assumption ? (doubt.text ?? []) : text,
      );
      condition = readings(condition, this.matching(others), assumption);
    }
    return condition;
  }

  private matching(texts: readonly string[]): Condition {
    const { relation } = OPERATORS[this.operator];
    const [first] = texts;
    if (first === undefined) return constant(NO);
    if (relation === 'startsWith' || relation === 'endsWith' || relation === 'contains') {
      return this.compare({ kind: relation, text: fold(first) })!;
    }
    const doubtful = this.scope.dialect.trimsLiterals && texts.includes('');
    return this.compare(
      { kind: 'oneOf', texts: new Set(texts.map(fold)) },
      doubtful ? unknown('empty-text-in-list') : this.onNull,
    )!;
  }
}
