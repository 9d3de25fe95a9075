/** Device rules from one language into another. */
import { compileRule, type Rule } from '../../rules/compile';
import { leavesOf } from '../../rules/condition';
import { DIALECTS, lookUp } from '../../rules/dialects';
import { platformNamed, PLATFORMS } from '../../rules/dialects/platforms';
import type { Dialect, DialectId, Property } from '../../rules/dialects/types';
import { evaluateOne } from '../../rules/evaluate/single';
import { typedSubject, UNREGISTERED } from '../../rules/evaluate/subject';
import { type Operator, OPERATOR_NAMES, OPERATORS } from '../../rules/operators';
import {
  junctionOf,
  type Outline,
  type OutlineComparison,
  outlineOf,
  type OutlineScalar,
  printRule,
} from '../../rules/outline';
import { canQuote } from '../../rules/syntax/literals';
import type { Answer } from '../../rules/verdict';
import { fold } from '../../table/cell';
import { listed } from '../../words';
import { type Counterpart, COUNTERPARTS, type Spellings } from './counterparts';

export interface Translation {
  rule: string | null;
  /** On a device whose records agree, both rules give the same answer, whatever its values. */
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
  if ('body' in node) {
    const other = node.kind === 'any' ? 'all' : 'any';
    return { ...node, kind: negate ? other : node.kind, body: positive(node.body, negate) };
  }
  if (!('operands' in node)) return node;
  const other = node.kind === 'and' ? 'or' : 'and';
  const operands = node.operands.map((operand) => positive(operand, negate));
  return joined(negate ? other : node.kind, operands);
}

function joined(kind: 'and' | 'or', parts: Outline[]): Outline {
  const operands = parts.flatMap((part) => (part.kind === kind ? part.operands : [part]));
  return junctionOf(kind, operands);
}

function literalsOf({ value }: OutlineComparison): OutlineScalar[] {
  return value.type === 'list' ? value.items : [value];
}

function deviceProperty(dialect: Dialect, name: string | undefined): Property | undefined {
  return name === undefined ? undefined : lookUp(dialect, `device.${name}`)?.property;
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
      return parts.every((part) => part !== undefined) ? joined(node.kind, parts) : undefined;
    }
    if (!('property' in node)) return undefined;
    const source = lookUp(this.from, node.property)?.property;
    if (!source) return undefined;
    const pair = COUNTERPARTS.find((names) => names[this.from.id] === source.name);
    const target = deviceProperty(this.to, pair?.[this.to.id]);
    if (source.type === 'version')
      return this.differs(
        `${this.to.plural} compare versions only as text, so ${this.shown(node)} has no equal. Use -startsWith for each build.`,
      );
    if (!pair || !target) return this.differs(`${this.to.plural} have no property for ${node.property}.`);
    if (source.gated || target.gated)
      this.differs(
        'A device filter reads extension attributes only on an Intune-managed, compliant or hybrid joined device; a dynamic group reads them on all.',
      );
    if (target.caution) this.notes.add(target.caution.message);

    if (source.items) return this.collection(node, `device.${target.name}`);
    if (node.kind !== 'comparison') return undefined;
    const renamed = { ...node, property: `device.${target.name}` };
    if (this.involves('intune')) this.checkNullInIntune(node, source, pair);
    if (node.value.type === 'bare' && node.value.text === 'null') {
      if (this.involves('ca')) this.differs('Microsoft does not document null in a device filter.');
      else if (pair.values) this.differsOnUnknown(source);
      return renamed;
    }
    return pair.values ? this.byValue(node, source, target, pair.values) : this.fitted(renamed, target);
  }

  differs(note: string): undefined {
    this.exact = false;
    this.notes.add(note);
  }

  private shown(node: Outline): string {
    return printRule(node, this.from.id);
  }

  private involves(dialect: DialectId): boolean {
    return this.from.id === dialect || this.to.id === dialect;
  }

  private differsOnUnknown(source: Property): void {
    this.differs(`Intune has the value Unknown where the directory may have no ${source.name}.`);
  }

  /** What the clause answers for a value, with a negative operator taken as its positive one. */
  private answersOf(node: OutlineComparison, source: Property): (value: string | null) => Answer {
    const { negative } = OPERATORS[node.operator as Operator];
    const test = compileRule(this.from.id, this.shown(positive(node, negative)));
    return (value) => evaluateOne(test, typedSubject({ [source.name]: value }), 0).answer;
  }

  /** Intune reads some texts as null, which matters to a clause that tells them from null. */
  private checkNullInIntune(node: OutlineComparison, source: Property, pair: Counterpart): void {
    if (pair.values) return;
    const answerFor = this.answersOf(node, source);
    if (answerFor('') !== answerFor(null))
      this.differs('Intune reads empty text as null, and the other languages do not.');
    if (pair.nullInIntune && answerFor(pair.nullInIntune) !== answerFor(null))
      this.differs(
        `Intune reads the ${source.name} "${pair.nullInIntune}" as null, and the directory does not.`,
      );
  }

  private spelt({ text }: OutlineScalar, target: Property): OutlineScalar {
    if (target.type !== 'boolean') return { type: 'text', text };
    const word = fold(text) === 'true' ? 'True' : 'False';
    return { type: 'bare', text: this.to.id === 'ca' ? word : fold(word) };
  }

  /** A list becomes a chain where the property takes no list. */
  private fitted(node: OutlineComparison, target: Property): Outline | undefined {
    const operator = node.operator as Operator;
    const items = literalsOf(node).map((item) => this.spelt(item, target));
    const unwritable = items.find(({ text }) => !canQuote(text, this.to.escapes));
    if (unwritable)
      return this.differs(
        `${this.to.plural} cannot hold the double quote in ${unwritable.text}. Match a part of the value with -contains.`,
      );
    if (this.to.trimsLiterals !== this.from.trimsLiterals && items.some(({ text }) => text !== text.trim()))
      this.differs('Intune ignores spaces at the ends of a value, and the other languages do not.');

    const { relation, negative } = OPERATORS[operator];
    if (relation === 'equals' && items.length > 1 && target.operators.includes('in'))
      return { ...node, operator: negative ? 'notIn' : 'in', value: { type: 'list', items } };
    const equality = negative ? 'ne' : 'eq';
    const used = relation === 'equals' ? equality : operator;
    if (!target.operators.includes(used))
      return this.differs(`${this.to.plural} have no -${used} for ${node.property}.`);
    const chain = items.map((value) => ({ ...node, operator: used, value }));
    return joined(negative ? 'and' : 'or', chain);
  }

  /** The clause as a list of the documented values that pass it. No other value has a known counterpart. */
  private byValue(
    node: OutlineComparison,
    source: Property,
    target: Property,
    values: readonly Spellings[],
  ): Outline | undefined {
    const answerFor = this.answersOf(node, source);
    const passing = values.flatMap((spellings) => {
      const before = spellings[this.from.id];
      return before && answerFor(before) === 'yes' ? { before, after: spellings[this.to.id] } : [];
    });
    if (passing.length === 0)
      return this.differs(`${this.shown(node)} tests no value that Microsoft documents. Check it first.`);

    const { relation, negative } = OPERATORS[node.operator as Operator];
    const isDocumented = ({ text }: OutlineScalar): boolean =>
      passing.some(({ before }) => fold(before) === fold(this.from.trimsLiterals ? text.trim() : text));
    if (relation !== 'equals' || !literalsOf(node).every(isDocumented))
      this.differs(
        `${this.shown(node)} is translated for the documented values only, and a device may have another.`,
      );

    const items: OutlineScalar[] = [];
    for (const { before, after } of passing) {
      if (after === undefined)
        this.differs(`${this.to.plural} have no value for ${source.name} "${before}".`);
      else items.push({ type: 'text', text: after });
      if (after === 'Unknown') this.differsOnUnknown(source);
    }
    if (items.length === 0) return undefined;
    const property = `device.${target.name}`;
    return this.fitted(
      { ...node, property, operator: negative ? 'notIn' : 'in', value: { type: 'list', items } },
      target,
    );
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
        return joined(
          negative ? 'and' : 'or',
          literalsOf(test).map((value) => ({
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

/** The platforms that have every property of an Intune filter. Undefined where all have them. */
function platformsFor(filter: Rule): string[] | undefined {
  const limits = leavesOf(filter.root.condition).flatMap(({ property }) =>
    property.platforms ? [property.platforms] : [],
  );
  if (limits.length === 0) return undefined;
  return PLATFORMS.filter(
    ({ family, forApps }) => !forApps && limits.every((limit) => limit.includes(family)),
  ).map(({ label }) => label);
}

/** `platform` is Graph's name for that of the Intune filter, whether that is the source or the result. */
export function translate(
  source: Rule,
  to: DialectId,
  now: number,
  platform = source.platform?.id,
): Translation {
  const none = (...notes: string[]): Translation => ({ rule: null, exact: false, notes });
  const errorsOf = ({ diagnostics }: Rule): string[] =>
    diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  if (!source.valid || !source.expression)
    return none('The rule is not valid as it stands.', ...errorsOf(source));
  if (source.dialect.id === to) return { rule: source.text, exact: true, notes: [] };
  if (source.entity.prefix !== 'device')
    return none(
      `Only rules on devices can be translated: ${DIALECTS[to].plural.toLowerCase()} know nothing of ${source.entity.target}.`,
    );

  const translator = new Translator(source.dialect, DIALECTS[to]);
  let outline = positive(outlineOf(source.expression, source.dialect));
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

  const result = compileRule(to, printRule(translated, to), { platform });
  if (!result.valid) return none(...translator.notes, ...errorsOf(result));

  const intuneFilter = [source, result].find(({ dialect }) => dialect.id === 'intune');
  const chosen = intuneFilter && platformNamed(platform);
  const possible = intuneFilter && platformsFor(intuneFilter);
  if (possible?.length === 0)
    return none(
      ...translator.notes,
      'No platform has all of these properties, and an Intune filter is made for one.',
    );
  if (chosen)
    translator.differs(
      `The Intune filter sees only ${chosen.label} devices. The other rule sees every platform, unless you add a test of the operating system.`,
    );
  else if (possible)
    translator.notes.add(`An Intune filter has these properties only on ${listed(possible)}.`);

  const filter = [source, result].find(({ dialect }) => dialect.id === 'ca');
  if (filter && evaluateOne(filter, UNREGISTERED, now).answer === 'yes')
    translator.notes.add(
      'The device filter also matches unregistered devices, which no group or Intune filter sees.',
    );
  return { rule: result.text, exact: translator.exact, notes: [...translator.notes] };
}
