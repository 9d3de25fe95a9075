/** What can be proved about one rule, and the shorter rules that are proved to mean the same. */
import { compileRule, type Rule } from '../../rules/compile';
import { clausesOf } from '../../rules/condition';
import { lookUp } from '../../rules/dialects';
import type { Operator } from '../../rules/operators';
import {
  type Outline,
  type OutlineComparison,
  outlineOf,
  type OutlineScalar,
  printRule,
} from '../../rules/outline';
import { mixesClocks, plainTestOf } from '../../rules/solve/abstraction';
import { areEquivalent, neverHolds } from './compare';

export interface Insights {
  always: boolean;
  never: boolean;
  /** Clauses that can all be removed together. */
  idle: string[];
  /** Shorter or cheaper, and proved equivalent. */
  simpler?: string;
}

const CENTURY_MS = 100 * 365 * 86_400_000;
/** Each clause tried costs a proof. */
const MOST_CLAUSES = 24;

/** The outline without one operand, for each operand in turn, the last first. */
function* removals(node: Outline): Generator<[without: Outline, removed: Outline]> {
  if (node.kind === 'not')
    for (const [operand, removed] of removals(node.operand)) yield [{ ...node, operand }, removed];
  if ('body' in node) for (const [body, removed] of removals(node.body)) yield [{ ...node, body }, removed];
  if (!('operands' in node)) return;
  for (const [i, operand] of [...node.operands.entries()].reverse()) {
    const rest = node.operands.toSpliced(i, 1);
    yield [rest.length === 1 ? rest[0]! : { ...node, operands: rest }, operand];
    for (const [changed, removed] of removals(operand))
      yield [{ ...node, operands: node.operands.with(i, changed) }, removed];
  }
}

function textsOf({ value }: OutlineComparison): OutlineScalar[] | undefined {
  const items = value.type === 'list' ? value.items : [value];
  return items.every(({ type }) => type === 'text') ? items : undefined;
}

/** Chains become lists, and plain patterns the operator that they stand for. */
function cheaper(node: Outline, rule: Rule): Outline {
  if (node.kind === 'not') return { ...node, operand: cheaper(node.operand, rule) };
  if ('body' in node) return { ...node, body: cheaper(node.body, rule) };
  if (node.kind === 'comparison' && /^(not)?match$/i.test(node.operator) && node.value.type === 'text') {
    const test = plainTestOf(node.value.text);
    if (!test) return node;
    const operator =
      node.operator === 'match' ? test.kind : test.kind === 'contains' ? 'notContains' : 'notStartsWith';
    return { ...node, operator, value: { type: 'text', text: node.value.text.replace(/\^|\.\*/g, '') } };
  }
  if (!('operands' in node)) return node;

  const [one, many]: Operator[] = node.kind === 'or' ? ['eq', 'in'] : ['ne', 'notIn'];
  const chains = new Map<string, number>();
  const operands: Outline[] = [];
  const flat = (part: Outline): Outline[] => (part.kind === node.kind ? part.operands.flatMap(flat) : [part]);
  for (const operand of flat(node).map((part) => cheaper(part, rule))) {
    const listable =
      operand.kind === 'comparison' &&
      (operand.operator === one || operand.operator === many) &&
      lookUp(rule.dialect, operand.property)?.property.operators.includes(many!);
    const texts = listable && textsOf(operand);
    const at = texts ? chains.get(operand.property) : undefined;
    if (texts && at !== undefined)
      operands[at] = {
        ...operand,
        operator: many!,
        value: { type: 'list', items: [...textsOf(operands[at] as OutlineComparison)!, ...texts] },
      };
    else {
      if (texts) chains.set(operand.property, operands.length);
      operands.push(operand);
    }
  }
  return operands.length === 1 ? operands[0]! : { ...node, operands };
}

/** Clauses on different properties, each with open values, cannot affect one another. */
function mayHideSomething(rule: Rule): boolean {
  const reads = clausesOf(rule.root)
    .filter(({ kind }) => kind === 'test')
    .flatMap((clause) => clause.reads);
  return (
    new Set(reads.map(({ fields }) => fields[0])).size < reads.length ||
    reads.some(
      ({ closed, neverNull, gated, items, fields }) =>
        closed || neverNull || gated || items || fields.length === 0,
    )
  );
}

export function insightsOf(rule: Rule, now: number, platform?: string): Insights {
  const none = { always: false, never: false, idle: [] };
  if (!rule.valid || !rule.expression) return none;
  // A fixed date and system.now will change places one day.
  const clocks = mixesClocks([rule.root.condition]) ? [now, now + CENTURY_MS] : [now];
  const worthProving = mayHideSomething(rule);
  const proved = (answer: 'yes' | 'no'): boolean =>
    worthProving && clocks.every((clock) => neverHolds([[rule, answer]], clock));
  if (proved('yes')) return { ...none, never: true };
  if (proved('no')) return { ...none, always: true };

  const print = (outline: Outline): string => printRule(outline, rule.dialect.id);
  const isSame = (outline: Outline): boolean => {
    const other = compileRule(rule.dialect.id, print(outline), { platform });
    return other.valid && clocks.every((clock) => areEquivalent(rule, other, clock));
  };
  const original = outlineOf(rule.expression, rule.dialect);
  let outline = original;
  const idle: string[] = [];
  while (worthProving && clausesOf(rule.root).length <= MOST_CLAUSES) {
    const found = [...removals(outline)].find(([without]) => isSame(without));
    if (!found) break;
    outline = found[0];
    idle.unshift(print(found[1]).replace(/\s*\n\s*/g, ' '));
  }
  const folded = cheaper(outline, rule);
  const words = (one: Outline): string => print(one).replace(/[\s()]/g, '');
  if (words(folded) !== words(outline) && isSame(folded)) outline = folded;
  return { ...none, idle, simpler: outline === original ? undefined : print(outline) };
}
