/** Completion and hover help for a rule that may be half typed. */
import type { Range } from './diagnostic';
import { entityNamed, lookUp, propertyAmong, splitPath } from './dialects';
import type { Dialect, Entity, Property } from './dialects/types';
import { RuleLexer as L } from './generated/RuleLexer';
import { operatorNamed, OPERATORS } from './operators';
import { describePlanId, planWithId, SERVICE_PLANS, titleOf } from './service-plans';
import { canQuote, quote } from './syntax/literals';
import { MAX_PARSED_LENGTH } from './syntax/parse';
import { lex, place, type Placed } from './syntax/tokens';

export interface Suggestion {
  label: string;
  kind: 'property' | 'operator' | 'value' | 'keyword';
  detail?: string;
  help?: string;
  /** What to insert, if not the label. */
  insert?: string;
}

/** What the open snapshot adds to the dialect's own table. */
export interface Occurring {
  values(
    entity: Entity,
    property: Property,
    item: Property | undefined,
    typed: string,
  ): { value: string; detail: string }[];
  customProperties(entity: Entity): string[];
}

interface Focus {
  entity?: Entity;
  property?: Property;
  /** Inside -any or -all: the item property last named. */
  item?: Property;
  /** The collection whose items a new clause would test. */
  collection?: Property;
}

function focusOf(dialect: Dialect, before: readonly Placed[]): Focus {
  const focus: Focus = {};
  let depth = 0;
  let quantifiedAt = 0;
  for (const { type, role, text } of before) {
    if (type === L.LPAREN) depth++;
    if (type === L.RPAREN && --depth <= quantifiedAt) focus.collection = undefined;
    if (role === 'quantifier') [focus.collection, quantifiedAt] = [focus.property, depth];
    if (type === L.ITEM) focus.item = propertyAmong(focus.property?.items ?? [], text);
    if (type === L.PATH) {
      focus.entity ??= entityNamed(dialect, splitPath(text).prefix);
      Object.assign(focus, {
        property: lookUp(dialect, text)?.property,
        item: undefined,
        collection: undefined,
      });
    }
  }
  return focus;
}

function clauseStarts(dialect: Dialect, { entity, collection }: Focus, occurring?: Occurring): Suggestion[] {
  const of = (path: string, { type, help }: Pick<Property, 'type' | 'help'>): Suggestion => ({
    label: path,
    kind: 'property',
    detail: type,
    help,
    insert: `${path} `,
  });
  if (collection?.items) return collection.items.map((item) => of(item.name, item));
  const properties = (entity ? [entity] : dialect.entities).flatMap((one) => [
    ...one.properties
      .filter(({ caution }) => caution?.code !== 'legacy-property')
      .map((property) => of(`${one.prefix}.${property.name}`, property)),
    ...(occurring?.customProperties(one) ?? []).map((name) =>
      of(`${one.prefix}.${name}`, { type: 'text', help: 'A custom extension property.' }),
    ),
  ]);
  const keywords = dialect.id === 'group' ? ['-not', ...(entity ? [] : ['Direct Reports for'])] : [];
  return [
    ...properties,
    ...keywords.map((label): Suggestion => ({ label, kind: 'keyword', insert: `${label} ` })),
  ];
}

function operators(dialect: Dialect, { property, item }: Focus): Suggestion[] {
  const subject = item ?? property;
  if (subject?.items && !dialect.forms.quantifier) {
    return ['any', 'all'].map((name) => ({
      label: `-${name}`,
      kind: 'operator',
      detail: `${name} of the items`,
      insert: `-${name} (`,
    }));
  }
  return (subject?.operators ?? []).map((name) => {
    const { label, help, takesList } = OPERATORS[name];
    return {
      label: `-${name}`,
      kind: 'operator',
      detail: label,
      help,
      insert: `-${name} ${takesList ? '[' : ''}`,
    };
  });
}

/** The plans of the snapshot, then the common ones. An editor filters by label, so typing a name makes names the labels. */
function servicePlans(found: ReturnType<Occurring['values']>, typed: string): Suggestion[] {
  const byName = !/^[0-9a-f-]*$/i.test(typed);
  const held = new Map(found.map(({ value, detail }) => [value.toLowerCase(), detail]));
  const ids = new Set([...held.keys(), ...SERVICE_PLANS.map(({ id }) => id)]);
  return [...ids].map((id): Suggestion => {
    const plan = planWithId(id);
    const quoted = quote(id, true);
    if (plan && byName) return { label: `"${titleOf(plan)}"`, kind: 'value', detail: id, insert: quoted };
    return {
      label: quoted,
      kind: 'value',
      detail: [plan?.name, held.get(id)].filter(Boolean).join(' · '),
      help: plan && titleOf(plan),
    };
  });
}

function values(
  dialect: Dialect,
  { entity, property, item }: Focus,
  typed: string,
  occurring?: Occurring,
): Suggestion[] {
  const subject = item ?? property?.items?.[0] ?? property;
  if (!entity || !property || !subject) return [];
  const bare = (...labels: string[]): Suggestion[] => labels.map((label) => ({ label, kind: 'keyword' }));
  if (subject.type === 'boolean') return dialect.id === 'ca' ? bare('True', 'False') : bare('true', 'false');
  if (subject.type === 'date')
    return bare('system.now', '(system.now -minus P30D)', '(system.now -plus P7D)', 'null');

  const found = occurring?.values(entity, property, property.items && subject, typed) ?? [];
  if (subject.format === 'servicePlanId') return [...servicePlans(found, typed), ...bare('null')];
  const documented = (subject.values ?? []).filter(
    (value) => !found.some((other) => other.value.toLowerCase() === value.toLowerCase()),
  );
  const texts = [...found, ...documented.map((value) => ({ value, detail: 'known value' }))].filter(
    ({ value }) => canQuote(value, dialect.escapes),
  );
  if (subject.type === 'version')
    return texts.map(({ value, detail }) => ({ label: value.split(' ')[0]!, kind: 'value', detail }));
  return [
    ...texts.map(({ value, detail }): Suggestion => ({
      label: quote(value, dialect.escapes),
      kind: 'value',
      detail,
    })),
    ...(dialect.forms.null ? [] : bare('null')),
  ];
}

export function complete(
  dialect: Dialect,
  text: string,
  position: number,
  occurring?: Occurring,
): Range & { suggestions: Suggestion[] } {
  const placed = place(lex(text.slice(0, Math.min(position, MAX_PARSED_LENGTH)), dialect.escapes).lexemes);
  const last = placed.at(-1);
  const finished =
    !last ||
    last.end < position ||
    last.role === 'punctuation' ||
    (last.role === 'string' && last.type !== L.UNCLOSED);
  const before = finished ? placed : placed.slice(0, -1);
  const start = finished ? position : last.start;
  // Inside a string, the suggestion replaces the closing quote too.
  const tail = last?.type === L.UNCLOSED ? /^[^"\s]*"/ : /^[\w.]*/;
  const end = position + (finished ? 0 : (tail.exec(text.slice(position))?.[0].length ?? 0));
  const focus = focusOf(dialect, before);

  const expected = before.at(-1)?.next ?? 'clause';
  let suggestions: Suggestion[] = [];
  if (expected === 'clause') suggestions = clauseStarts(dialect, focus, occurring);
  if (expected === 'operator') suggestions = operators(dialect, focus);
  if (expected === 'value')
    suggestions = values(dialect, focus, text.slice(start, position).replace(/^["']/, ''), occurring);
  if (expected === 'period')
    suggestions = ['P1D', 'P7D', 'P30D', 'P90D'].map((label) => ({ label, kind: 'value' }));
  if (expected === 'connective' && start > before.at(-1)!.end) {
    const words = [
      `${dialect.connectivePrefix}and`,
      `${dialect.connectivePrefix}or`,
      ...(before.at(-1)!.type === L.NOW ? ['-minus', '-plus'] : []),
    ];
    suggestions = words.map((label) => ({ label, kind: 'keyword', insert: `${label} ` }));
  }
  return { start, end, suggestions };
}

const KEYWORD_HELP = new Map([
  [L.AND, 'Both sides must hold. Binds tighter than -or.'],
  [L.OR, 'One side is enough. Binds looser than -and.'],
  [L.NOT, 'Reverses the clause that follows.'],
  [L.ANY, 'At least one item passes. False for an empty collection.'],
  [L.ALL, 'Every item passes. True for an empty collection.'],
  [L.NOW, 'The moment of evaluation, time of day included.'],
  [L.DIRECT, "The manager's direct reports, and the manager."],
]);

export function hover(
  dialect: Dialect,
  text: string,
  position: number,
): (Range & { title: string; lines: string[] }) | null {
  const placed = place(lex(text.slice(0, MAX_PARSED_LENGTH), dialect.escapes).lexemes);
  const index = placed.findIndex(({ start, end }) => start <= position && position < end);
  const lexeme = placed[index];
  if (!lexeme) return null;
  const { start, end } = lexeme;

  if (lexeme.role === 'property') {
    const { item, property } = focusOf(dialect, placed.slice(0, index + 1));
    const found = lexeme.type === L.ITEM ? item : property;
    if (!found) return null;
    const names = [...found.operators, ...(found.items && !dialect.forms.quantifier ? ['any', 'all'] : [])];
    const lines = [
      found.help,
      `Operators: ${names.map((name) => `-${name}`).join(' ')}`,
      found.values && `Values: ${found.values.slice(0, 10).join(', ')}`,
      found.caution?.message,
    ];
    return {
      start,
      end,
      title: `${found.name}: ${found.type}`,
      lines: lines.filter((line) => line !== undefined),
    };
  }
  if (lexeme.role === 'string') {
    const { item } = focusOf(dialect, placed.slice(0, index));
    const id = lexeme.text.slice(1, -1);
    const title = item?.format === 'servicePlanId' ? describePlanId(id) : undefined;
    return title ? { start, end, title, lines: [id] } : null;
  }
  const operator = lexeme.role === 'operator' ? operatorNamed(lexeme.text) : undefined;
  const help = operator ? OPERATORS[operator].help : KEYWORD_HELP.get(lexeme.type);
  return help
    ? {
        start,
        end,
        title: operator ? `-${operator}: ${OPERATORS[operator].label}` : lexeme.text,
        lines: [help],
      }
    : null;
}
