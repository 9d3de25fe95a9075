import { type Diagnostic, diagnostic, type Fix, insertAt, type Range, replaceWith } from '../diagnostic';
import { RuleLexer as L } from '../generated/RuleLexer';
import { type Expectation, type Lexeme, place, type Placed } from './tokens';
import { unquotedText } from './unquoted-text';

const WANTED: Record<Expectation, string> = {
  clause: 'a clause, which starts with a property',
  operator: 'an operator such as -eq',
  value: 'a value such as "text"',
  listEnd: 'a comma or ]',
  period: 'a period such as P30D',
  connective: '-and or -or',
};

const SYMBOLIC_CONNECTIVES = new Map([
  ['&&', '-and'],
  ['&', '-and'],
  ['||', '-or'],
  ['|', '-or'],
]);

function error(code: string, at: Range, message: string, ...fixes: Fix[]): Diagnostic {
  return diagnostic('error', code, at, message, ...fixes);
}

/** Says, in an admin's words, why the parser stopped at `offending`. */
export function describeSyntaxError(text: string, lexemes: readonly Lexeme[], offending: Lexeme): Diagnostic {
  if (lexemes.length === 0) return error('empty-rule', { start: 0, end: text.length }, 'The rule is empty.');
  const placed = place(lexemes);
  const at = firstMisplaced(placed, offending);
  const before = placed.filter((lexeme) => lexeme.start < at.start);
  return (
    quotingError(text, lexemes) ??
    unquotedText(text, placed, at) ??
    (at.type === L.EOF ? earlyEnd(before) : unexpected(before, at))
  );
}

/** The parser may back out of a body of -any and stop at its -and; the fault is the first token after that which cannot follow. */
function firstMisplaced(placed: readonly Placed[], offending: Lexeme): Lexeme {
  const index = placed.findIndex((lexeme) => lexeme.start === offending.start);
  const rest = placed.slice(index + 1);
  if (offending.type !== L.AND && offending.type !== L.OR) return offending;
  if (placed[index - 1]?.next !== 'connective') return offending;
  const end = placed.at(-1)!.end;
  const found = rest.find((lexeme) => lexeme.type !== L.LPAREN && lexeme.type !== L.NOT);
  return found ?? { type: L.EOF, start: end, end, text: '' };
}

function quotingError(text: string, lexemes: readonly Lexeme[]): Diagnostic | undefined {
  const backslash = lexemes.find((lexeme) => lexeme.text === '\\' && text[lexeme.end] === '"');
  if (backslash) {
    const edits = [...text.matchAll(/\\(?=")/g)].map(({ index }) => ({
      start: index,
      end: index + 1,
      text: '',
    }));
    const message =
      'A backslash does not escape a quote. The rule looks copied from JSON with its escaping left in.';
    return error('json-escaping', backslash, message, { title: 'Remove the backslashes', edits });
  }
  const unclosed = lexemes.find((lexeme) => lexeme.type === L.UNCLOSED);
  if (!unclosed) return undefined;

  const curly = [...text.matchAll(/[\u201c-\u201e]/g)].map(({ index }) => ({
    start: index,
    end: index + 1,
    text: '"',
  }));
  if (curly[0]) {
    return error('curly-quotes', curly[0], 'Rules take straight quotes only.', {
      title: 'Use straight quotes',
      edits: curly,
    });
  }
  const end = unclosed.start + unclosed.text.replace(/[\s)\]]+$/, '').length;
  const fix = insertAt(end, unclosed.text.charAt(0), 'Close the quote');
  return error('unclosed-string', unclosed, 'This quote is never closed.', fix);
}

function openParentheses(before: readonly Placed[]): Placed[] {
  const open: Placed[] = [];
  for (const lexeme of before) {
    if (lexeme.type === L.LPAREN) open.push(lexeme);
    if (lexeme.type === L.RPAREN) open.pop();
  }
  return open;
}

function earlyEnd(before: readonly Placed[]): Diagnostic {
  const last = before.at(-1)!;
  const open = openParentheses(before);
  if (last.next === 'connective' && open.length > 0) {
    const fix = insertAt(last.end, ')'.repeat(open.length), 'Close it at the end');
    return error('unbalanced-parenthesis', open.at(-1)!, 'This parenthesis is never closed.', fix);
  }
  const dangling = last.type === L.AND || last.type === L.OR;
  const fixes = dangling ? [replaceWith(last, '', `Remove ${last.text}`)] : [];
  return error(
    'incomplete-rule',
    last,
    `The rule ends after ${last.text}. It needs ${WANTED[last.next]}.`,
    ...fixes,
  );
}

function unexpected(before: readonly Placed[], found: Lexeme): Diagnostic {
  const last = before.at(-1);
  const expected = last?.next ?? 'clause';
  const startsClause = [L.LPAREN, L.PATH, L.NOT, L.ITEM, L.DIRECT].includes(found.type);

  if (expected === 'connective' && last) {
    if (found.type === L.RPAREN && openParentheses(before).length === 0) {
      return error(
        'unbalanced-parenthesis',
        found,
        'This parenthesis closes nothing.',
        replaceWith(found, '', 'Remove it'),
      );
    }
    if (startsClause) {
      const gap = { start: last.end, end: found.start };
      const fixes = ['-and', '-or'].map((word) => replaceWith(gap, ` ${word} `, `Insert ${word}`));
      return error('missing-connective', found, 'Two clauses need -and or -or between them.', ...fixes);
    }
    const word = SYMBOLIC_CONNECTIVES.get(found.text);
    if (word)
      return error('syntax', found, `Rules write ${found.text} as ${word}.`, replaceWith(found, word));
  }
  if (expected === 'clause' && found.type === L.ITEM) {
    return error(
      'item-outside-quantifier',
      found,
      `${found.text} stands for one item of a collection, so it belongs inside -any ( ) or -all ( ).`,
    );
  }
  if (expected === 'clause' && (found.type === L.PATH || found.type === L.WORD)) {
    const message =
      'Inside -any and -all, a clause tests the item: _ for text, assignedPlan.… for plans, group.objectId for memberOf.';
    return error('property-inside-quantifier', found, message);
  }
  return error('syntax', found, `Expected ${WANTED[expected]}, but found ${found.text}`);
}
