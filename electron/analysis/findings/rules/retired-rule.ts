import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { diagnosticsOf, issueFrom } from './diagnostics';

export const retiredRule: FindingKind = {
  title: 'A rule uses memberOf',
  why: 'The preview has ended, so the group may have stopped updating.',
  when: 'A dynamic group has a memberOf rule.',
  bad: `user.memberOf -any (group.objectId -in ['11111111-2222-4333-8444-555555555555'])`,
  better: 'user.department -eq "Sales"',
  find: eachValidRule(({ rule }) => {
    const fix = 'Use a rule on attributes, or nest the source groups in an assigned group.';
    return issueFrom(rule, diagnosticsOf(rule, 'retired-member-of'), 'warning', fix);
  }),
};
