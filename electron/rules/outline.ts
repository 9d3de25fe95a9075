/** A rule without ranges or spelling: what the formatter prints and the visual builder edits. */
import { DIALECTS, lookUp, propertyAmong } from './dialects';
import type { Dialect, DialectId, Property } from './dialects/types';
import { foreignOperator, operatorNamed } from './operators';
import { isNull, quote, valueOf } from './syntax/literals';
import { type Expression, type Scalar, unwrapped, type Value } from './syntax/tree';

/** `bare` is written without quotes: null, a boolean, a number, a version, a date or system.now. */
export interface OutlineScalar {
  type: 'text' | 'bare';
  text: string;
}

export type OutlineValue = OutlineScalar | { type: 'list'; items: OutlineScalar[] };

export interface OutlineComparison {
  kind: 'comparison';
  property: string;
  operator: string;
  value: OutlineValue;
}

export type Outline =
  | OutlineComparison
  | { kind: 'and' | 'or'; operands: Outline[] }
  | { kind: 'not'; operand: Outline }
  | { kind: 'any' | 'all'; property: string; body: Outline }
  | { kind: 'directReports'; manager: string };

/** The operands joined by -and or -or. A lone one stands for itself. */
export function junctionOf(kind: 'and' | 'or', operands: Outline[]): Outline {
  const [first] = operands;
  return first && operands.length === 1 ? first : { kind, operands };
}

export function outlineOf(
  expression: Expression,
  dialect: Dialect,
  items: readonly Property[] = [],
): Outline {
  const node = unwrapped(expression);
  switch (node.kind) {
    case 'and':
    case 'or':
      return {
        kind: node.kind,
        operands: node.operands.map((operand) => outlineOf(operand, dialect, items)),
      };
    case 'not':
      return { kind: 'not', operand: outlineOf(node.operand, dialect, items) };
    case 'directReports':
      return { kind: 'directReports', manager: valueOf(node.manager, dialect.escapes) };
    case 'quantified': {
      const body = outlineOf(node.body, dialect, lookUp(dialect, node.property.text)?.property.items);
      return { kind: node.quantifier, property: properName(dialect, node.property.text), body };
    }
    case 'comparison': {
      const { text } = node.operator;
      return {
        kind: 'comparison',
        property: propertyAmong(items, node.property.text)?.name ?? properName(dialect, node.property.text),
        operator: operatorNamed(text) ?? foreignOperator(text) ?? text.replace(/[^a-z]/gi, ''),
        value: outlineValue(node.value, dialect),
      };
    }
  }
}

function properName(dialect: Dialect, path: string): string {
  const found = lookUp(dialect, path);
  return found ? `${found.entity.prefix}.${found.property.name}` : path;
}

function outlineValue(value: Value, dialect: Dialect): OutlineValue {
  if (value.kind === 'scalar') return outlineScalar(value, dialect);
  if (value.kind === 'list')
    return { type: 'list', items: value.items.map((item) => outlineScalar(item, dialect)) };
  const shifts = value.shifts.map(
    ({ sign, period }) => ` ${sign > 0 ? '-plus' : '-minus'} ${period.text.toUpperCase()}`,
  );
  return { type: 'bare', text: shifts.length > 0 ? `(system.now${shifts.join('')})` : 'system.now' };
}

function outlineScalar(scalar: Scalar, dialect: Dialect): OutlineScalar {
  if (isNull(scalar)) return { type: 'bare', text: 'null' };
  return { type: scalar.quoting === 'none' ? 'bare' : 'text', text: valueOf(scalar, dialect.escapes) };
}

const LINE_WIDTH = 88;

/** The rule as text: one line where it fits, and otherwise a clause per line. */
export function printRule(outline: Outline, dialectId: DialectId): string {
  return new Printer(DIALECTS[dialectId]).print(outline, '');
}

class Printer {
  constructor(private readonly dialect: Dialect) {}

  /** Without an `indent`, everything stays on one line. */
  print(node: Outline, indent?: string): string {
    switch (node.kind) {
      case 'comparison':
        return `${node.property} -${node.operator} ${this.value(node.value)}`;
      case 'directReports':
        return `Direct Reports for ${quote(node.manager, this.dialect.escapes)}`;
      case 'not':
        return `-not ${this.grouped(node.operand, indent)}`;
      case 'any':
      case 'all':
        return `${node.property} -${node.kind} ${this.grouped(node.body, indent)}`;
      case 'and':
      case 'or': {
        const connective = `${this.dialect.connectivePrefix}${node.kind} `;
        const line = node.operands.map((operand) => this.operand(operand)).join(` ${connective}`);
        if (indent === undefined || indent.length + line.length <= LINE_WIDTH) return line;
        return node.operands.map((operand) => this.operand(operand, indent)).join(`\n${indent}${connective}`);
      }
    }
  }

  private operand(node: Outline, indent?: string): string {
    // The Conditional Access portal writes comparisons without parentheses, and the other two with them.
    const plain =
      node.kind === 'not' ||
      (node.kind === 'comparison' && (this.dialect.id === 'ca' || /^(_|assignedPlan\.)/.test(node.property)));
    return plain ? this.print(node, indent) : this.grouped(node, indent);
  }

  private grouped(node: Outline, indent?: string): string {
    const inner = this.print(node, indent === undefined ? undefined : `${indent}  `);
    return indent !== undefined && inner.includes('\n') ? `(\n${indent}  ${inner}\n${indent})` : `(${inner})`;
  }

  private value(value: OutlineValue): string {
    if (value.type === 'list') return `[${value.items.map((item) => this.value(item)).join(', ')}]`;
    if (value.type === 'text') return quote(value.text, this.dialect.escapes);
    return value.text === 'null' && this.dialect.id === 'intune' ? '$null' : value.text;
  }
}
