import type { ParserRuleContext, Token } from 'antlr4ng';
import type { Range } from '../diagnostic';
import * as Cst from '../generated/RuleParser';
import type { Expression, Moment, Scalar, Value, Word } from './tree';

const QUOTING = new Map<number, Scalar['quoting']>([
  [Cst.RuleParser.DOUBLE_QUOTED, 'double'],
  [Cst.RuleParser.SINGLE_QUOTED, 'single'],
  [Cst.RuleParser.CURLY_QUOTED, 'curly'],
  [Cst.RuleParser.TICK_QUOTED, 'tick'],
]);

/** The rule's text, by token number. The parse tree gives only the shape, and may be that of another rule. */
type Words = readonly Word[];

/** Turns ANTLR's parse tree into the small tree that the rest of the code reads. */
export function buildExpression(words: Words, node: ParserRuleContext): Expression {
  const build = (child: ParserRuleContext): Expression => buildExpression(words, child);
  const range = rangeOf(words, node);
  const junction = (kind: 'and' | 'or', parts: ParserRuleContext[]): Expression =>
    parts.length === 1 ? build(parts[0]!) : { kind, operands: parts.map(build), ...range };

  if (node instanceof Cst.DisjunctionContext) return junction('or', node.conjunction());
  if (node instanceof Cst.ConjunctionContext) return junction('and', node.term());
  if (node instanceof Cst.ItemDisjunctionContext) return junction('or', node.itemConjunction());
  if (node instanceof Cst.ItemConjunctionContext) return junction('and', node.itemTerm());

  const first = wordOf(words, node.start!);
  if (node instanceof Cst.ComparisonContext || node instanceof Cst.ItemComparisonContext) {
    const operator = wordOf(words, node.operator().start!);
    return {
      kind: 'comparison',
      property: first,
      operator,
      value: buildValue(words, node.value()),
      ...range,
    };
  }
  if (node instanceof Cst.QuantifiedContext) {
    const keyword = wordOf(words, (node.ANY() ?? node.ALL())!.symbol);
    const quantifier = node.ANY() ? 'any' : 'all';
    return {
      kind: 'quantified',
      property: first,
      quantifier,
      keyword,
      body: build(node.itemDisjunction()),
      ...range,
    };
  }
  if (node instanceof Cst.DirectReportsContext) {
    return { kind: 'directReports', manager: buildScalar(words, node.scalar()), ...range };
  }

  // What is left is a negation or a pair of parentheses, whose operand is the second child.
  const inner = build(node.getChild(1) as ParserRuleContext);
  return node.start!.type === Cst.RuleParser.NOT
    ? { kind: 'not', keyword: first, operand: inner, ...range }
    : { kind: 'parentheses', inner, ...range };
}

function buildValue(words: Words, node: Cst.ValueContext): Value {
  if (node instanceof Cst.ListValueContext) {
    return {
      kind: 'list',
      items: node.scalar().map((item) => buildScalar(words, item)),
      ...rangeOf(words, node),
    };
  }
  if (node instanceof Cst.MomentValueContext) {
    const shifts: Moment['shifts'] = node
      .moment()!
      .shift()
      .map((shift) => ({
        sign: shift.PLUS() ? 1 : -1,
        keyword: wordOf(words, shift.start!),
        period: wordOf(words, shift.stop!),
      }));
    return { kind: 'moment', shifts, ...rangeOf(words, node) };
  }
  return buildScalar(words, node);
}

function buildScalar(words: Words, node: ParserRuleContext): Scalar {
  return { kind: 'scalar', quoting: QUOTING.get(node.start!.type) ?? 'none', ...wordOf(words, node.start!) };
}

function wordOf(words: Words, token: Token): Word {
  const { start, end, text } = words[token.tokenIndex]!;
  return { start, end, text };
}

function rangeOf(words: Words, node: ParserRuleContext): Range {
  return { start: words[node.start!.tokenIndex]!.start, end: words[node.stop!.tokenIndex]!.end };
}
