import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { diagnosticsOf, issueFrom } from './diagnostics';

export const misreadRule: FindingKind = {
  title: 'A rule does not mean what it seems to',
  why: 'The service accepts it, but it does not select what a reader would expect.',
  when: 'An -or between two values of one property lacks parentheses, a pattern is written as plain text or with wildcards, or a test for a missing service plan has its logic turned round.',
  bad: 'user.city -eq "Oslo" -or user.city -eq "Bergen" -and user.userType -eq "Member"',
  better: 'user.city -in ["Oslo", "Bergen"] -and user.userType -eq "Member"',
  find: eachValidRule(({ rule }) => {
    const found = diagnosticsOf(rule, 'and-before-or', 'suspect-pattern', 'plan-logic');
    const warnings = found.filter(({ severity }) => severity === 'warning');
    return issueFrom(rule, warnings, 'warning', 'Correct the rule in the editor.');
  }),
};
