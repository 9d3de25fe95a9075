import { insertAt, replaceWith } from '../diagnostic';
import { RuleLexer as L } from '../generated/RuleLexer';
import type { Parsed } from '../syntax/parse';
import { place, type Placed } from '../syntax/tokens';
import type { Scope } from './scope';

export const MAX_RULE_LENGTH = 3072;

/** Faults of length, characters and spacing, which show in the tokens whether or not the rule parses. */
export function checkSpelling(scope: Scope, { lexemes, invisible }: Parsed): void {
  checkLength(scope);
  for (const space of invisible) {
    const message = 'This is a special or invisible space, often left by pasting. The service may refuse it.';
    scope.reportForm(
      'invisibleSpace',
      'invisible-character',
      space,
      message,
      replaceWith(space, ' ', 'Use a plain space'),
    );
  }
  const placed = place(lexemes);
  placed.forEach((lexeme, i) => {
    if (/^[\u2010-\u2015\u2212]/.test(lexeme.text)) {
      const dash = { start: lexeme.start, end: lexeme.start + 1 };
      const message =
        'This is a typographic dash, often left by pasting. Operators start with a plain hyphen.';
      scope.reportForm(
        'typographicDash',
        'typographic-dash',
        dash,
        message,
        replaceWith(dash, '-', 'Use a hyphen'),
      );
    }
    const previous = placed[i - 1];
    if (previous?.end === lexeme.start) checkTouching(scope, previous, lexeme);
  });
}

function checkLength(scope: Scope): void {
  const { length } = scope.text;
  if (length <= MAX_RULE_LENGTH) return;
  const message = `The rule has ${length.toLocaleString('en-US')} characters, and the limit is 3,072. A chain of -or on one property is shorter as -in.`;
  scope.report('error', 'too-long', { start: MAX_RULE_LENGTH, end: length }, message);
}

function checkTouching(scope: Scope, left: Placed, right: Placed): void {
  const fix = insertAt(right.start, ' ', 'Insert a space');
  const joins = (lexeme: Placed): boolean => lexeme.type === L.AND || lexeme.type === L.OR;
  if (left.role === 'property' && (right.type === L.DASHED || right.role === 'quantifier')) {
    scope.report('error', 'missing-space', right, 'An operator needs a space before it.', fix);
  } else if (left.role === 'operator' && left.type !== L.SYMBOL) {
    scope.reportForm(
      'noSpaceAfterOperator',
      'missing-space',
      left,
      'An operator needs a space after it.',
      fix,
    );
  } else if (joins(left) || joins(right)) {
    const word = joins(left) ? left : right;
    scope.reportForm(
      'noSpaceAroundConnective',
      'missing-space',
      word,
      `Put spaces around ${word.text}.`,
      fix,
    );
  }
}
