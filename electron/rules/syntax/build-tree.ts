import type { ParserRuleContext, Token } from 'antlr4ng';
import * as Cst from '../generated/RuleParser';
import type { Expression, Moment, Scalar, Value, Word } from './tree';

const QUOTING = new Map<number, Scalar['quoting']>([
  [Cst.RuleParser.DOUBLE_QUOTED, 'double'],
  [Cst.RuleParser.SINGLE_QUOTED, 'single'],
  [Cst.RuleParser.CURLY_QUOTED, 'curly'],
  [Cst.RuleParser.TICK_QUOTED, 'tick'],
]);

/** The rule's text, by token number. */
type Words = readonly Word[];

/** Fills a part of a parse tree with the words of any rule that has the same token types. */
export type Builder<T> = (words: Words) => T;

/** Turns ANTLR's parse tree into the small tree that the rest of the code reads. */
export function expressionBuilder(node: ParserRuleContext): Builder<Expression> {
  if (node instanceof Cst.DisjunctionContext) return junction('or', node, node.conjunction());
  if (node instanceof Cst.ConjunctionContext) return junction('and', node, node.term());
  if (node instanceof Cst.ItemDisjunctionContext) return junction('or', node, node.itemConjunction());
  if (node instanceof Cst.ItemConjunctionContext) return junction('and', node, node.itemTerm());

  const first = word(node.start!);
  const [start, end] = edges(node);
  if (node instanceof Cst.ComparisonContext || node instanceof Cst.ItemComparisonContext) {
    const operator = word(node.operator().start!);
    const value = valueBuilder(node.value());
    return (words) => ({
      kind: 'comparison',
      property: first(words),
      operator: operator(words),
      value: value(words),
      start: start(words),
      end: end(words),
    });
  }
  if (node instanceof Cst.QuantifiedContext) {
    const keyword = word((node.ANY() ?? node.ALL())!.symbol);
    const quantifier = node.ANY() ? 'any' : 'all';
    const body = expressionBuilder(node.itemDisjunction());
    return (words) => ({
      kind: 'quantified',
      property: first(words),
      quantifier,
      keyword: keyword(words),
      body: body(words),
      start: start(words),
      end: end(words),
    });
  }
  if (node instanceof Cst.DirectReportsContext) {
    const manager = scalar(node.scalar());
    return (words) => ({
      kind: 'directReports',
      manager: manager(words),
      start: start(words),
      end: end(words),
    });
  }

  // What is left is a negation or a pair of parentheses, whose operand is the second child.
  const inner = expressionBuilder(node.getChild(1) as ParserRuleContext);
  return node.start!.type === Cst.RuleParser.NOT
    ? (words) => ({
        kind: 'not',
        keyword: first(words),
        operand: inner(words),
        start: start(words),
        end: end(words),
      })
    : (words) => ({ kind: 'parentheses', inner: inner(words), start: start(words), end: end(words) });
}

function junction(
  kind: 'and' | 'or',
  node: ParserRuleContext,
  parts: ParserRuleContext[],
): Builder<Expression> {
  const operands = parts.map(expressionBuilder);
  if (operands.length === 1) return operands[0]!;
  const [start, end] = edges(node);
  return (words) => ({
    kind,
    operands: operands.map((operand) => operand(words)),
    start: start(words),
    end: end(words),
  });
}

function valueBuilder(node: Cst.ValueContext): Builder<Value> {
  const [start, end] = edges(node);
  if (node instanceof Cst.ListValueContext) {
    const items = node.scalar().map(scalar);
    return (words) => ({
      kind: 'list',
      items: items.map((item) => item(words)),
      start: start(words),
      end: end(words),
    });
  }
  if (node instanceof Cst.MomentValueContext) {
    const shifts = node.moment()!.shift().map(shift);
    return (words) => ({
      kind: 'moment',
      shifts: shifts.map((one) => one(words)),
      start: start(words),
      end: end(words),
    });
  }
  return scalar(node);
}

function shift(node: Cst.ShiftContext): Builder<Moment['shifts'][number]> {
  const sign = node.PLUS() ? 1 : -1;
  const [keyword, period] = [word(node.start!), word(node.stop!)];
  return (words) => ({ sign, keyword: keyword(words), period: period(words) });
}

function scalar(node: ParserRuleContext): Builder<Scalar> {
  const { type, tokenIndex } = node.start!;
  const quoting = QUOTING.get(type) ?? 'none';
  return (words) => {
    const { start, end, text } = words[tokenIndex]!;
    return { kind: 'scalar', quoting, start, end, text };
  };
}

function word({ tokenIndex }: Token): Builder<Word> {
  return (words) => {
    const { start, end, text } = words[tokenIndex]!;
    return { start, end, text };
  };
}

function edges(node: ParserRuleContext): [start: Builder<number>, end: Builder<number>] {
  const [first, last] = [node.start!.tokenIndex, node.stop!.tokenIndex];
  return [(words) => words[first]!.start, (words) => words[last]!.end];
}
