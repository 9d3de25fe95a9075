import { InputError } from '../../errors';
import type { Scalar } from './tree';

/** The text that a literal stands for. Intune has no escapes; the other languages have `" and ''. */
export function valueOf({ text, quoting }: Scalar, escapes: boolean): string {
  if (quoting === 'none') return text;
  if (quoting === 'tick') return text.replaceAll('`"', '"');
  const inner = text.slice(1, -1);
  if (quoting === 'single') return inner.replaceAll("''", "'");
  return escapes ? inner.replace(/`"|''/g, (escape) => escape.charAt(1)) : inner;
}

export function canQuote(value: string, escapes: boolean): boolean {
  return escapes || !value.includes('"');
}

/** The literal that stands for this text. */
export function quote(value: string, escapes: boolean): string {
  if (!canQuote(value, escapes)) {
    throw new InputError(
      'Intune filters cannot hold a double quote. Match a part of the value with -contains.',
    );
  }
  if (!escapes) return `"${value}"`;
  const doubled = value.replaceAll("'", "''");
  // A backtick before the closing double quote would escape it.
  return value.endsWith('`') ? `'${doubled}'` : `"${doubled.replaceAll('"', '`"')}"`;
}

export function isNull({ text, quoting }: Scalar): boolean {
  return quoting === 'none' && /^\$?null$/i.test(text);
}
