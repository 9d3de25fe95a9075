/** What can be proved about one rule, and the shorter rules that are proved to mean the same. */
import { compileRule, type Rule } from '../../rules/compile';
import { clausesOf } from '../../rules/condition';
import { lookUp } from '../../rules/dialects';
import type { Property } from '../../rules/dialects/types';
import {
  type Outline,
  type OutlineComparison,
  junctionOf,
  outlineOf,
  type OutlineScalar,
  printRule,
} from '../../rules/outline';
import { plainTestOf } from '../../rules/solve/abstraction';
import { areEquivalent, neverHolds } from './compare';

export interface Insights {
  always: boolean;
  never: boolean;
  /** Clauses that can all be removed together. */
  idle: string[];
  /** Shorter or cheaper, and proved equivalent. */
  simpler?: string;
}

/** Each clause tried costs a proof. */
const MOST_CLAUSES = 24;

interface Removal {
  without: Outline;
  removed: Outline;
  /** Without it the rule can only select more, and not less. */
  widens: boolean;
}

/** The outline without one operand, for each operand in turn, the last first. */
function* removals(node: Outline): Generator<Removal> {
  if (node.kind === 'not')
    for (const one of removals(node.operand))
      yield { ...one, without: { ...node, operand: one.without }, widens: !one.widens };
  if ('body' in node)
    for (const one of removals(node.body)) yield { ...one, without: { ...node, body: one.without } };
  if (!('operands' in node)) return;
  for (const [i, operand] of [...node.operands.entries()].reverse()) {
    const without = junctionOf(node.kind, node.operands.toSpliced(i, 1));
    yield { without, removed: operand, widens: node.kind === 'and' };
    for (const one of removals(operand))
      yield { ...one, without: { ...node, operands: node.operands.with(i, one.without) } };
  }
}

function textsOf({ value }: OutlineComparison): OutlineScalar[] | undefined {
  const items = value.type === 'list' ? value.items : [value];
  return items.every(({ type }) => type === 'text') ? items : undefined;
}

/** A plain pattern becomes the operator that it stands for. */
function withoutPattern(node: OutlineComparison): OutlineComparison {
  const { operator, value } = node;
  if ((operator !== 'match' && operator !== 'notMatch') || value.type !== 'text') return node;
  const test = plainTestOf(value.text);
  if (!test) return node;
  const negative = test.kind === 'contains' ? 'notContains' : 'notStartsWith';
  return {
    ...node,
    operator: operator === 'match' ? test.kind : negative,
    value: { type: 'text', text: value.text.replace(/\^|\.\*/g, '') },
  };
}

/** The -eq tests on one property become one -in under -or, and the -ne tests one -notIn under -and. */
function withLists(kind: 'and' | 'or', operands: readonly Outline[], rule: Rule): Outline[] {
  const [single, listed] = kind === 'or' ? (['eq', 'in'] as const) : (['ne', 'notIn'] as const);
  const isListable = (node: Outline): node is OutlineComparison =>
    node.kind === 'comparison' &&
    (node.operator === single || node.operator === listed) &&
    lookUp(rule.dialect, node.property)?.property.operators.includes(listed) === true;

  const merged: Outline[] = [];
  const chains = new Map<string, { position: number; items: OutlineScalar[] }>();
  for (const operand of operands) {
    const items = isListable(operand) && textsOf(operand);
    if (!items) {
      merged.push(operand);
      continue;
    }
    const chain = chains.get(operand.property);
    if (chain) {
      chain.items = [...chain.items, ...items];
      merged[chain.position] = { ...operand, operator: listed, value: { type: 'list', items: chain.items } };
    } else {
      chains.set(operand.property, { position: merged.length, items });
      merged.push(operand);
    }
  }
  return merged;
}

function cheaper(node: Outline, rule: Rule): Outline {
  if (node.kind === 'not') return { ...node, operand: cheaper(node.operand, rule) };
  if ('body' in node) return { ...node, body: cheaper(node.body, rule) };
  if (node.kind === 'comparison') return withoutPattern(node);
  if (!('operands' in node)) return node;
  const flat = (part: Outline): Outline[] => (part.kind === node.kind ? part.operands.flatMap(flat) : [part]);
  const operands = flat(node).map((part) => cheaper(part, rule));
  return junctionOf(node.kind, withLists(node.kind, operands, rule));
}

/** A clause that alone reads a property, which can have any value or none, is not affected by the others. */
function entangledProperties(rule: Rule): Set<string> {
  const reads = clausesOf(rule.root)
    .filter(({ kind }) => kind === 'test')
    .flatMap((clause) => clause.reads);
  const isReadTwice = ({ fields: [field] }: Property): boolean =>
    reads.filter(({ fields }) => fields[0] === field).length > 1;
  const entangled = reads.filter(
    (one) => one.neverNull || one.gated || one.items || one.fields.length === 0 || isReadTwice(one),
  );
  return new Set(entangled.map(({ name }) => name));
}

export function insightsOf(rule: Rule, now: number, platform?: string): Insights {
  const none = { always: false, never: false, idle: [] };
  if (!rule.valid || !rule.expression) return none;
  const entangled = entangledProperties(rule);
  const worthProving = entangled.size > 0;
  if (worthProving && neverHolds([[rule, 'yes']], now)) return { ...none, never: true };
  if (worthProving && neverHolds([[rule, 'no']], now)) return { ...none, always: true };

  const print = (outline: Outline): string => printRule(outline, rule.dialect.id);
  const isSame = (outline: Outline, mayBeWider = false): boolean => {
    const other = compileRule(rule.dialect.id, print(outline), { platform });
    // The rule that may be wider goes first, since that is the half of the proof which can fail.
    return other.valid && (mayBeWider ? areEquivalent(other, rule, now) : areEquivalent(rule, other, now));
  };
  // Such a clause is idle only where all that is around it is, which is tried before it.
  const standsAlone = (clause: Outline): boolean => {
    const property = clause.kind === 'comparison' && lookUp(rule.dialect, clause.property)?.property;
    return property ? !entangled.has(property.name) : false;
  };
  const original = outlineOf(rule.expression, rule.dialect);
  let outline = original;
  const idle: string[] = [];
  while (worthProving && clausesOf(rule.root).length <= MOST_CLAUSES) {
    const found = [...removals(outline)].find(
      ({ without, removed, widens }) => !standsAlone(removed) && isSame(without, widens),
    );
    if (!found) break;
    const { without, removed } = found;
    outline = without;
    idle.unshift(print(removed).replace(/\s*\n\s*/g, ' '));
  }
  const folded = cheaper(outline, rule);
  const words = (one: Outline): string => print(one).replace(/[\s()]/g, '');
  if (words(folded) !== words(outline) && isSame(folded)) outline = folded;
  return { ...none, idle, simpler: outline === original ? undefined : print(outline) };
}
