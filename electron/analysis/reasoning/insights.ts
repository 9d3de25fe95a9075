/** What can be proved about one rule, and the shorter rules that are proved to mean the same. */
import { remembered } from '../../remembered';
import { compileRule, type Rule } from '../../rules/compile';
import { type Clause, clausesOf, leavesOf } from '../../rules/condition';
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
import { witnessed } from '../../rules/solve/needed';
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
  /** The removed operand as it was compiled or, inside -any or -all, the whole test. */
  clause: Clause;
  isInBody?: boolean;
  /** Without it the rule can only select more, and not less. */
  widens: boolean;
}

/** The outline without one operand, for each operand in turn, the last first. `clause` is the same node, compiled. */
function* removals(node: Outline, clause: Clause): Generator<Removal> {
  const childAt = (i: number): Clause => clause.children[i] ?? clause;
  if (node.kind === 'not')
    for (const one of removals(node.operand, childAt(0)))
      yield { ...one, without: { ...node, operand: one.without }, widens: !one.widens };
  if ('body' in node)
    for (const one of removals(node.body, clause))
      yield { ...one, without: { ...node, body: one.without }, isInBody: true };
  if (!('operands' in node)) return;
  for (const [i, operand] of [...node.operands.entries()].reverse()) {
    const without = junctionOf(node.kind, node.operands.toSpliced(i, 1));
    yield { without, removed: operand, clause: childAt(i), widens: node.kind === 'and' };
    for (const one of removals(operand, childAt(i)))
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

const MOST_REMEMBERED = 5000;
const plainTests = new Map<string, boolean>();

/** Whether a test on a collection, as a rule of its own, has nothing to prove. Many rules have the same one. */
function isPlainByItself(test: Clause, { dialect, text }: Rule, now: number): boolean {
  if (plainTests.size > MOST_REMEMBERED) plainTests.clear();
  const source = text.slice(test.start, test.end);
  return remembered(plainTests, `${dialect.id} ${source}`, () => {
    const alone = compileRule(dialect.id, source);
    if (!alone.valid || !alone.expression) return false;
    const { always, never, idle } = proved(alone, outlineOf(alone.expression, dialect), () => false, now);
    return !always && !never && idle.length === 0;
  });
}

/** The tests that others can affect. One that alone reads a property, which can have any value or none, is not. */
function entangledTests(rule: Rule, now: number): Clause[] {
  const tests = clausesOf(rule.root).filter(({ kind }) => kind === 'test');
  const fields = tests.flatMap(({ reads }) => reads.map((property) => property.fields[0]));
  const isReadTwice = ({ fields: [field] }: Property): boolean =>
    fields.indexOf(field) !== fields.lastIndexOf(field);
  return tests.filter((test) =>
    test.reads.some(
      (one) =>
        // A test such as -in [] reads nothing.
        leavesOf(test.condition).length === 0 ||
        one.neverNull ||
        one.gated ||
        one.fields.length === 0 ||
        isReadTwice(one) ||
        (one.items && !isPlainByItself(test, rule, now)),
    ),
  );
}

/** The outline, compiled, where it is proved to select the same as the rule. */
function ifSame(outline: Outline, rule: Rule, now: number, mayBeWider = false): Rule | undefined {
  const other = compileRule(rule.dialect.id, printRule(outline, rule.dialect.id), {
    platform: rule.platform?.id,
  });
  // The rule that may be wider goes first, since that is the half of the proof which can fail.
  const isSame =
    other.valid && (mayBeWider ? areEquivalent(other, rule, now) : areEquivalent(rule, other, now));
  return isSame ? other : undefined;
}

/** What needs a proof, and the outline that is left without the idle clauses. */
function proved(
  rule: Rule,
  original: Outline,
  standsAlone: (test: Clause) => boolean,
  now: number,
): Insights & { outline: Outline } {
  const found = { always: false, never: false, idle: [] as string[], outline: original };
  const first = witnessed(rule.root, now);
  if (!first.answers.has('yes') && neverHolds([[rule, 'yes']], now)) return { ...found, never: true };
  if (!first.answers.has('no') && neverHolds([[rule, 'no']], now)) return { ...found, always: true };

  let current: Rule | undefined = clausesOf(rule.root).length <= MOST_CLAUSES ? rule : undefined;
  while (current) {
    const longer: Rule = current;
    const { needed } = longer === rule ? first : witnessed(longer.root, now);
    current = undefined;
    for (const { without, removed, clause, isInBody, widens } of removals(found.outline, longer.root)) {
      // A test that stands alone is idle only where all that is around it is, which is tried before it.
      if ((needed.has(clause) && !isInBody) || standsAlone(clause)) continue;
      current = ifSame(without, rule, now, widens);
      if (!current) continue;
      found.outline = without;
      found.idle.unshift(printRule(removed, rule.dialect.id).replace(/\s*\n\s*/g, ' '));
      break;
    }
  }
  return found;
}

export function insightsOf(rule: Rule, now: number): Insights {
  const none = { always: false, never: false, idle: [] };
  if (!rule.valid || !rule.expression) return none;
  const entangled = new Set(entangledTests(rule, now).flatMap(({ reads }) => reads.map(({ name }) => name)));
  if (entangled.size === 0 && !/match/i.test(rule.text)) return none;

  const standsAlone = ({ kind, reads }: Clause): boolean =>
    kind === 'test' && !reads.some(({ name }) => entangled.has(name));
  const original = outlineOf(rule.expression, rule.dialect);
  const { outline, ...found } =
    entangled.size > 0 ? proved(rule, original, standsAlone, now) : { ...none, outline: original };
  if (found.always || found.never) return found;

  const print = (one: Outline): string => printRule(one, rule.dialect.id);
  const words = (one: Outline): string => print(one).replace(/[\s()]/g, '');
  const folded = cheaper(outline, rule);
  const shortest = words(folded) !== words(outline) && ifSame(folded, rule, now) ? folded : outline;
  return { ...found, simpler: shortest === original ? undefined : print(shortest) };
}
