import type { Rule } from '../../../rules/compile';
import { applyFix, type Diagnostic, type Severity } from '../../../rules/diagnostic';
import { COMPARE_FIRST, type Issue } from '../finding';

export function diagnosticsOf(rule: Rule, ...codes: Diagnostic['code'][]): Diagnostic[] {
  return rule.diagnostics.filter(({ code }) => codes.includes(code));
}

/** Values that the property is not meant to have. Once they are corrected, the proofs may come out otherwise. */
export const wrongValuesIn = (rule: Rule): Diagnostic[] =>
  diagnosticsOf(
    rule,
    'unknown-value',
    'invalid-value',
    'quoted-null',
    'partial-value',
    'partial-item',
    'wildcard',
    'stray-space',
    'empty-text',
  );

/** What the editor says about a rule. `fix` is for where it offers none. */
export function issueFrom(
  rule: Rule,
  found: Diagnostic[],
  severity: Severity,
  fix: string,
): Issue | undefined {
  const [first] = found;
  if (!first) return undefined;
  const [offered] = first.fixes;
  const places = new Set(found.map(({ start, end }) => rule.text.slice(start, end)));
  return {
    severity,
    message: first.message,
    evidence: [...places].slice(0, 5).map((text) => [`At: ${text}`]),
    fix: `${offered ? `${offered.title}.` : fix} ${COMPARE_FIRST}`,
    replacement: offered && applyFix(rule.text, offered),
  };
}
