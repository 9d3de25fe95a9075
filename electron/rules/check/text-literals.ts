import type { AssumptionCode } from '../assumptions';
import { replaceWith } from '../diagnostic';
import { canQuote, quote, valueOf } from '../syntax/literals';
import type { Scalar } from '../syntax/tree';
import type { Scope } from './scope';

export interface TextLiteral {
  text: string;
  /** What the literal is under another reading; without `text`, it matches nothing. */
  doubt?: { assumption: AssumptionCode; text?: string };
}

/** Reports quotes of the wrong kind, and returns the text between them. */
export function checkQuoting(scope: Scope, literal: Scalar): string {
  const { escapes, plural } = scope.dialect;
  const text = valueOf(literal, escapes);
  if (literal.quoting !== 'curly' && literal.quoting !== 'single') return text;
  const fixes = canQuote(text, escapes)
    ? [replaceWith(literal, quote(text, escapes), 'Use straight double quotes')]
    : [];
  if (literal.quoting === 'curly') {
    scope.report(
      'error',
      'curly-quotes',
      literal,
      'These are curly quotes, often left by pasting. Rules take straight quotes only.',
      ...fixes,
    );
  } else {
    scope.reportForm(
      'singleQuotes',
      'single-quotes',
      literal,
      `${plural} take double quotes only.`,
      ...fixes,
    );
  }
  return text;
}

/** Reads a literal that is compared with text. */
export function readText(
  scope: Scope,
  literal: Scalar,
  use: 'whole' | 'listed' | 'part' | 'pattern',
): TextLiteral {
  const text = checkQuoting(scope, literal);
  if (literal.quoting === 'none') checkUnquoted(scope, literal);
  if (text === '' && use !== 'listed') {
    const fixes = use === 'whole' ? [replaceWith(literal, '$null')] : [];
    scope.reportForm(
      'emptyText',
      'empty-text',
      literal,
      'An empty value is refused. Test for no value with $null.',
      ...fixes,
    );
  }
  if (use === 'whole' && /^\$?null$/i.test(text)) {
    const message = `In quotes this is the text "${text}". To test for no value, leave the quotes out.`;
    scope.report('warning', 'quoted-null', literal, message, replaceWith(literal, 'null'));
  }
  if (!scope.dialect.trimsLiterals)
    return { text, doubt: doubtAbout(scope, literal, text, use === 'pattern') };

  if (text !== '' && text.trim() === '' && use === 'part') {
    scope.report('warning', 'blank-text', literal, 'Intune trims values, so this is found in every text.');
  }
  return { text: text.trim() };
}

function checkUnquoted(scope: Scope, literal: Scalar): void {
  const fix = replaceWith(literal, `"${literal.text}"`);
  if (/^-?\d+(\.\d+)?$/.test(literal.text) || /^(true|false)$/i.test(literal.text)) {
    scope.reportForm(
      'bareNumber',
      'unquoted-text',
      literal,
      'This property is text, so the value needs double quotes.',
      fix,
    );
  } else {
    scope.report('error', 'unquoted-text', literal, 'Text needs double quotes.', fix);
  }
}

function doubtAbout(scope: Scope, literal: Scalar, text: string, isPattern: boolean): TextLiteral['doubt'] {
  if (literal.quoting === 'tick') return { assumption: 'backtick-escape', text: text.slice(1, -1) };
  if (literal.quoting === 'double' && literal.text.replaceAll("''", '').includes("'")) {
    const message = 'An apostrophe should be doubled. A single one is reported to match only sometimes.';
    scope.report(
      'warning',
      'lone-apostrophe',
      literal,
      message,
      replaceWith(literal, quote(text, true), 'Double it'),
    );
    return { assumption: 'lone-apostrophe' };
  }
  return text === text.trim() || isPattern
    ? undefined
    : { assumption: 'untrimmed-literal', text: text.trim() };
}
