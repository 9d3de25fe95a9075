import { compileSource } from '../../../rules/source';
import type { DialectId } from '../../../rules/dialects/types';
import { diagnosticLines, type Output, styled } from '../output';

export interface RuleFlags {
  dialect: DialectId;
  rule: string;
  platform?: string;
}

/** This opens no session, so that it starts fast enough to run once per rule in a script. */
export function check({ dialect, rule, platform }: RuleFlags): Output {
  const { valid, diagnostics } = compileSource({ dialect, text: rule, platform });
  return {
    json: { valid, diagnostics },
    text: () => [
      ...diagnosticLines(rule, diagnostics),
      valid ? styled('green', 'The rule is valid.') : styled('red', 'The service would refuse this rule.'),
    ],
    failed: !valid,
  };
}
