/** A value without quotes, such as Low-W11 or Human Resources, falls apart into several tokens. */
import { type Diagnostic, diagnostic, type Range } from '../diagnostic';
import { RuleLexer as L } from '../generated/RuleLexer';
import type { Lexeme, Placed } from './tokens';

const NEEDS_NO_QUOTES = /^(\$?null|true|false|system\.now)(\s|$)|^\d[\d.]*$|^\d{4}-\d\d-\d\d\S*$/i;
const OTHER_PROPERTY = /(^|\s)(user|device|app)\./i;

function endsValue(lexeme: Placed, previous: Placed): boolean {
  const joins = (lexeme.type === L.AND || lexeme.type === L.OR) && lexeme.start > previous.end;
  return joins || [L.RPAREN, L.RBRACKET, L.COMMA].includes(lexeme.type);
}

/** Each stretch that stands where a value belongs, and holds nothing that a rule's own syntax would explain. */
function bareValues(text: string, placed: readonly Placed[]): Range[] {
  const values: Range[] = [];
  for (let first = 1; first < placed.length; first++) {
    if (placed[first - 1]!.next !== 'value' || placed[first]!.role === 'punctuation') continue;
    if (placed[first]!.type === L.AND || placed[first]!.type === L.OR) continue;
    let last = first;
    while (last + 1 < placed.length && !endsValue(placed[last + 1]!, placed[last]!)) last++;
    const range = { start: placed[first]!.start, end: placed[last]!.end };
    const written = text.slice(range.start, range.end);
    const hasSyntax = /["'`([\u2018-\u201e]|(^|\s)(-[a-z]|[=!<>|]|&&)/i.test(written);
    if (!hasSyntax && !NEEDS_NO_QUOTES.test(written) && !OTHER_PROPERTY.test(written)) values.push(range);
    first = last + 1;
  }
  return values;
}

/** The error, if the parser stopped inside such a value. */
export function unquotedText(
  text: string,
  placed: readonly Placed[],
  stoppedAt: Lexeme,
): Diagnostic | undefined {
  const values = bareValues(text, placed);
  const value = values.find(({ start, end }) => start <= stoppedAt.start && stoppedAt.start < end);
  if (!value) return undefined;
  const edits = values.map(({ start, end }) => ({ start, end, text: `"${text.slice(start, end)}"` }));
  return diagnostic('error', 'unquoted-text', value, 'Text needs double quotes.', {
    title: 'Add the quotes',
    edits,
  });
}
