/** Patterns that are valid, but were written as plain text or with wildcards. */
import { replaceWith } from '../../diagnostic';
import { quote } from '../../syntax/literals';
import type { Scalar } from '../../syntax/tree';
import type { Scope } from '../scope';

const AUTOPILOT_TAG = /^(ZTDId|OrderID|PurchaseOrderId|(USER-)?(GID|HWID))$/i;
const WORD = /^[A-Z][a-z]{3,}$/;
const ALTERNATIVE_WORDS = /^\w[\w ]+(\|\w[\w ]+)+$/;
const PLAIN_TEXT_WITH_STARS = /^\^?[\w @.*-]+$/;
/** A dot, a space or a zero is repeated on purpose. */
const WILDCARD_STAR = /(?<=[a-z1-9_@-])\*/gi;

export function checkPatternIntent(scope: Scope, literal: Scalar, source: string): void {
  const report = (message: string, meant: string): void =>
    scope.report(
      'warning',
      'suspect-pattern',
      literal,
      message,
      replaceWith(literal, quote(meant, scope.dialect.escapes)),
    );

  const withBracketsMended = source.replace(/\\.|\[([^\]\\]+)\]/g, (piece, inside: string = '') => {
    if (AUTOPILOT_TAG.test(inside) || WORD.test(inside)) return `\\[${inside}\\]`;
    return ALTERNATIVE_WORDS.test(inside) ? `(${inside})` : piece;
  });
  if (withBracketsMended !== source) {
    report(
      'In a pattern, square brackets match any one of the characters between them, so this matches far more than it says.',
      withBracketsMended,
    );
  } else if (PLAIN_TEXT_WITH_STARS.test(source) && source.search(WILDCARD_STAR) !== -1) {
    const before = source.charAt(source.search(WILDCARD_STAR) - 1);
    const start = /^[\^.]/.test(source) ? '' : '^';
    report(
      `In a pattern, * is no wildcard: it means any number of "${before}", or none. Any text is written .*`,
      start + source.replace(WILDCARD_STAR, '.*'),
    );
  }
}
