import { eachRule } from '../each';
import type { FindingKind } from '../kind';
import { issueFrom } from './diagnostics';

export const invalidRule: FindingKind = {
  title: 'A rule is not valid',
  why: 'The service would refuse this rule if it were saved today, and what it does with a stored one is not known.',
  when: 'The rule has an error.',
  bad: 'user.departement -eq "Sales"',
  better: 'user.department -eq "Sales"',
  find: eachRule(({ rule }) => {
    const errors = rule.diagnostics.filter(({ severity }) => severity === 'error');
    return issueFrom(rule, errors, 'error', 'Correct the rule in the editor.');
  }),
};
