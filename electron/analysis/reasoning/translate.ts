/** Device rules from one language into another. */
import { compileRule, type Rule } from '../../rules/compile';
import { DIALECTS, lookUp } from '../../rules/dialects';
import type { Dialect, DialectId, Property } from '../../rules/dialects/types';
import { evaluateOne } from '../../rules/evaluate/single';
import { typedSubject, UNREGISTERED } from '../../rules/evaluate/subject';
import { type Operator, OPERATOR_NAMES, OPERATORS } from '../../rules/operators';
import {
  type Outline,
  type OutlineComparison,
  outlineOf,
  type OutlineScalar,
  printRule,
} from '../../rules/outline';
import { COUNTERPARTS, type Spellings } from './counterparts';

export interface Translation {
  rule: string | null;
  /** On a device whose records agree, both rules give the same answer. */
  exact: boolean;
  notes: string[];
}

const OPPOSITE_ORDER: Partial<Record<string, Operator>> = { gt: 'le', le: 'gt', ge: 'lt', lt: 'ge' };

function opposite(operator: Operator): Operator {
  const { relation, negative, takesList } = OPERATORS[operator];
  return (
    OPPOSITE_ORDER[operator] ??
    OPERATOR_NAMES.find(
      (name) =>
        OPERATORS[name].relation === relation &&
        OPERATORS[name].takesList === takesList &&
        OPERATORS[name].negative !== negative,
    )!
  );
}

/** Without -not, which only dynamic groups are known to take. */
function positive(node: Outline, negate = false): Outline {
  if (node.kind === 'not') return positive(node.operand, !negate);
  if (node.kind === 'comparison')
    return negate ? { ...node, operator: opposite(node.operator as Operator) } : node;
  const kind = <K extends string>(one: K, other: K): K => ((node.kind === one) !== negate ? one : other);
  if ('body' in node) return { ...node, kind: kind('any', 'all'), body: positive(node.body, negate) };
  return 'operands' in node
    ? joined(
        kind('and', 'or'),
        node.operands.map((operand) => positive(operand, negate)),
      )
    : node;
}

function joined(kind: 'and' | 'or', parts: Outline[]): Outline {
  const operands = parts.flatMap((part) => (part.kind === kind ? part.operands : [part]));
  return operands.length === 1 ? operands[0]! : { kind, operands };
}

class Translator {
  readonly notes = new Set<string>();
  exact = true;

  constructor(
    private readonly from: Dialect,
    private readonly to: Dialect,
  ) {}

  /** Undefined where some clause has no equal. Every such clause is noted. */
  translate(node: Outline): Outline | undefined {
    if ('operands' in node) {
      const parts = node.operands.map((operand) => this.translate(operand));
      return parts.includes(undefined) ? undefined : joined(node.kind, parts as Outline[]);
    }
    if (!('property' in node)) return undefined;
    const source = lookUp(this.from, node.property)!.property;
    const pair = COUNTERPARTS.find((names) => names[this.from.id] === source.name);
    const target =
      pair?.[this.to.id] === undefined ? undefined : lookUp(this.to, `device.${pair[this.to.id]}`)!.property;
    if (source.type === 'version')
      return this.differs(
        `${this.to.plural} compare versions only as text, so ${this.shown(node)} has no equal. Use -startsWith for each build.`,
      );
    if (!target) return this.differs(`${this.to.plural} have no property for ${node.property}.`);
    if (source.gated || target.gated)
      this.differs(
        'A device filter reads extension attributes only on an Intune-managed, compliant or hybrid joined device; a dynamic group reads them on all.',
      );
    if (target.caution) this.notes.add(target.caution.message);

    if (source.items) return this.collection(node, `device.${target.name}`);
    if (node.kind !== 'comparison') return undefined;
    const renamed = { ...node, property: `device.${target.name}` };
    if (node.value.type === 'bare' && node.value.text === 'null') {
      if (this.from.id === 'ca' || this.to.id === 'ca')
        this.differs('Microsoft does not document null in a device filter.');
      else if (pair!.values)
        this.differs(`Intune has the value Unknown where the directory may have no ${source.name}.`);
      return renamed;
    }
    return pair!.values ? this.byValue(node, source, target, pair!.values) : this.fitted(renamed, target);
  }

  differs(note: string): undefined {
    this.exact = false;
    this.notes.add(note);
  }

  private shown(node: Outline): string {
    return printRule(node, this.from.id);
  }

  /** A list becomes a chain where the property takes no list. */
  private fitted(node: OutlineComparison, target: Property): Outline | undefined {
    const operator = node.operator as Operator;
    const items = node.value.type === 'list' ? node.value.items : [node.value];
    if (this.to.trimsLiterals !== this.from.trimsLiterals && items.some(({ text }) => text !== text.trim()))
      this.differs('Intune ignores spaces at the ends of a value, and the other languages do not.');
    const spelt = (item: OutlineScalar): OutlineScalar =>
      target.type === 'boolean'
        ? {
            type: 'bare',
            text:
              this.to.id === 'ca' ? (/true/i.test(item.text) ? 'True' : 'False') : item.text.toLowerCase(),
          }
        : { type: 'text', text: item.text };
    const { relation, negative, takesList } = OPERATORS[operator];
    if (relation === 'equals') {
      if (items.length > 1 && target.operators.includes('in'))
        return {
          ...node,
          operator: negative ? 'notIn' : 'in',
          value: { type: 'list', items: items.map(spelt) },
        };
      return joined(
        negative ? 'and' : 'or',
        items.map((item) => ({ ...node, operator: negative ? 'ne' : 'eq', value: spelt(item) })),
      );
    }
    if (target.operators.includes(operator) && !takesList) return { ...node, value: spelt(items[0]!) };
    return this.differs(`${this.to.plural} have no -${operator} for ${node.property}.`);
  }

  /** With a few fixed values, any operator comes down to the values that pass it. */
  private byValue(
    node: OutlineComparison,
    source: Property,
    target: Property,
    values: readonly Spellings[],
  ): Outline | undefined {
    const { negative } = OPERATORS[node.operator as Operator];
    const test = compileRule(this.from.id, this.shown(positive(node, negative)));
    const passing = values.filter(
      (value) =>
        value[this.from.id] &&
        evaluateOne(test, typedSubject({ [source.name]: value[this.from.id] }), 0).answer === 'yes',
    );
    if (passing.length === 0)
      return this.differs(`${this.shown(node)} tests a value that no device has. Correct it first.`);
    const items = passing.flatMap((value): OutlineScalar[] => {
      const text =
        value[this.to.id] ??
        this.differs(`${this.to.plural} have no value for ${source.name} "${value[this.from.id]}".`);
      return text === undefined ? [] : [{ type: 'text', text }];
    });
    return items.length > 0
      ? this.fitted(
          {
            ...node,
            property: `device.${target.name}`,
            operator: negative ? 'notIn' : 'in',
            value: { type: 'list', items },
          },
          target,
        )
      : undefined;
  }

  /** A device filter can only ask whether one whole item is there. */
  private collection(node: Extract<Outline, { property: string }>, property: string): Outline | undefined {
    const test = node.kind === 'comparison' ? node : node.body;
    if ('operands' in test && node.kind !== 'comparison' && (test.kind === 'or') === (node.kind === 'any')) {
      return this.translate({ kind: test.kind, operands: test.operands.map((body) => ({ ...node, body })) });
    }
    if (test.kind === 'comparison') {
      const { relation, negative } = OPERATORS[test.operator as Operator];
      if (this.from.id === 'ca')
        return {
          kind: negative ? 'all' : 'any',
          property,
          body: { ...test, property: '_', operator: negative ? 'ne' : 'eq' },
        };
      if (node.kind === 'comparison' || node.kind === (negative ? 'all' : 'any')) {
        if (relation !== 'equals' && relation !== 'contains')
          return this.differs(
            `A device filter compares whole items of a collection, so ${this.shown(node)} has no equal.`,
          );
        if (relation === 'contains' || node.kind === 'comparison')
          this.differs(
            `A device filter compares whole items of a collection; ${this.shown(node)} may also find a part of one.`,
          );
        const items = test.value.type === 'list' ? test.value.items : [test.value];
        return joined(
          negative ? 'and' : 'or',
          items.map((value) => ({
            kind: 'comparison',
            property,
            operator: negative ? 'notContains' : 'contains',
            value,
          })),
        );
      }
    }
    return this.differs(`A device filter has no -any or -all, so ${this.shown(node)} has no equal.`);
  }
}

function isOperatingSystem(node: Outline, dialect: Dialect): node is OutlineComparison {
  return (
    node.kind === 'comparison' &&
    node.operator === 'eq' &&
    lookUp(dialect, node.property)?.property.fields[0] === 'operatingSystem'
  );
}

export function translate(source: Rule, to: DialectId, now: number): Translation {
  const none = (...notes: string[]): Translation => ({ rule: null, exact: false, notes });
  const errorsOf = ({ diagnostics }: Rule): string[] =>
    diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  if (!source.valid) return none('The rule is not valid as it stands.', ...errorsOf(source));
  if (source.dialect.id === to) return { rule: source.text, exact: true, notes: [] };
  if (source.entity.prefix !== 'device')
    return none(
      `Only rules on devices can be translated: ${DIALECTS[to].plural.toLowerCase()} know nothing of ${source.entity.target}.`,
    );

  const translator = new Translator(source.dialect, DIALECTS[to]);
  let outline = positive(outlineOf(source.expression!, source.dialect));
  if (to === 'intune' && outline.kind === 'and') {
    const system = outline.operands.find((operand) => isOperatingSystem(operand, source.dialect));
    if (system) {
      translator.differs(
        `An Intune filter is made for one platform. Choose that platform in place of ${printRule(system, source.dialect.id)}.`,
      );
      outline = joined(
        'and',
        outline.operands.filter((operand) => operand !== system),
      );
    }
  }
  const translated = translator.translate(outline);
  if (!translated) return none(...translator.notes);

  const result = compileRule(to, printRule(translated, to));
  if (!result.valid) return none(...translator.notes, ...errorsOf(result));
  const filter = [source, result].find(({ dialect }) => dialect.id === 'ca');
  if (filter && evaluateOne(filter, UNREGISTERED, now).answer === 'yes')
    translator.notes.add(
      'The device filter also matches unregistered devices, which no group or Intune filter sees.',
    );
  return { rule: result.text, exact: translator.exact, notes: [...translator.notes] };
}
