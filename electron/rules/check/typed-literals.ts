/** Turns literals into tests on booleans, versions, dates and patterns. Undefined means that it has no clear meaning. */
import type { Ordering, Test } from '../condition';
import { replaceWith } from '../diagnostic';
import { instantOf, periodOf, versionParts } from '../ordered-values';
import { compilePattern } from '../pattern';
import { quote } from '../syntax/literals';
import type { Moment, Scalar } from '../syntax/tree';
import type { Scope } from './scope';
import { checkQuoting } from './text-literals';

export function booleanTest(scope: Scope, literal: Scalar): Test | undefined {
  const text = checkQuoting(scope, literal).toLowerCase();
  if (text !== 'true' && text !== 'false') {
    const fixes = ['true', 'false'].map((value) => replaceWith(literal, value));
    scope.report('error', 'invalid-value', literal, 'This property is true or false.', ...fixes);
    return undefined;
  }
  if (literal.quoting !== 'none') {
    const message =
      'Write true and false without quotes. Older documentation lists the quoted form as an error.';
    scope.reportForm('quotedBoolean', 'quoted-boolean', literal, message, replaceWith(literal, text));
  }
  return { kind: 'oneOf', texts: new Set([text]) };
}

export const NOT_A_VERSION = 'A version has two to four numbers, such as 10.0.22631.';

export function versionTest(scope: Scope, literal: Scalar, ordering: Ordering): Test | undefined {
  const text = checkQuoting(scope, literal).trim();
  const numeric = /^\d+(\.\d+)*$/.test(text);
  const parts = numeric ? versionParts(text)! : [];
  if (parts.length < 2 || parts.length > 4) {
    const fixes = parts.length === 1 ? [replaceWith(literal, `${text}.0`)] : [];
    scope.report('error', 'invalid-value', literal, NOT_A_VERSION, ...fixes);
  }
  return numeric ? { kind: 'version', ordering, parts } : undefined;
}

/** Such as 31/01/2026 or Jan 31, 2026. Microsoft allows "any DateTimeOffset value", and .NET reads these. */
const LOCAL_DATE =
  /^(\d\d?[/.-]\d\d?[/.-]\d{4}|\d{4}[/.]\d\d?[/.]\d\d?|(\d\d? [a-z]{3,9}|[a-z]{3,9} \d\d?,?) \d{4})\b/i;

export function dateTest(scope: Scope, literal: Scalar, ordering: Ordering): Test | undefined {
  const text = checkQuoting(scope, literal);
  const instant = instantOf(text);
  if (instant !== undefined) return { kind: 'date', ordering, instant, relative: false };
  if (literal.quoting !== 'none' && LOCAL_DATE.test(text)) {
    const message =
      'Microsoft does not say whether a date can be written this way, or how it is read, so this clause is unknown. Write it like 2026-01-31T00:00:00Z.';
    scope.report('warning', 'undocumented-date', literal, message);
    return undefined;
  }
  scope.report(
    'error',
    'invalid-value',
    literal,
    'This property takes a date such as 2026-01-31T00:00:00Z, or system.now.',
  );
  return undefined;
}

export function momentTest(scope: Scope, moment: Moment, ordering: Ordering): Test | undefined {
  if (ordering === 'equals') {
    const message =
      'The time of day counts, so no date equals this for longer than an instant, and Entra is reported to refuse it. Use -ge and -le.';
    scope.report('warning', 'equals-now', moment, message);
  }
  const second = moment.shifts[1];
  if (second)
    scope.report(
      'error',
      'repeated-shift',
      second.keyword,
      'Only one -plus or -minus is allowed. Add the periods up.',
    );

  let instant = 0;
  for (const { sign, period: word } of moment.shifts) {
    const period = periodOf(word.text);
    if (!period) {
      scope.report('error', 'invalid-value', word, 'A period is written like P30D or P7DT3H.');
      return undefined;
    }
    if (period.approximate) {
      const message =
        'Microsoft documents no months or years here. Rulebench counts them as 30 and 365 days.';
      scope.report('warning', 'approximate-period', word, message);
    }
    instant += sign * period.milliseconds;
  }
  return { kind: 'date', ordering, instant, relative: true };
}

export function patternTest(scope: Scope, literal: Scalar, source: string): Test | undefined {
  const pattern = compilePattern(source);
  if (pattern.kind === 'regex') return { kind: 'pattern', regex: pattern.regex, source };
  if (pattern.kind === 'unsupported') {
    scope.report(
      'warning',
      'unsupported-pattern',
      literal,
      `Rulebench cannot run a pattern with ${pattern.feature}, so this clause is unknown.`,
    );
  } else {
    const mended = source.replace(/(?<![.\\\])])\*/g, '.*');
    const hasWildcards = source.startsWith('*') && compilePattern(mended).kind !== 'invalid';
    const fixes = hasWildcards
      ? [replaceWith(literal, quote(mended, scope.dialect.escapes), 'Write * as .*')]
      : [];
    scope.report(
      'error',
      'invalid-pattern',
      literal,
      `This is not a valid regular expression: ${pattern.cause}.`,
      ...fixes,
    );
  }
  return undefined;
}
