import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { diagnosticsOf, issueFrom } from './diagnostics';

export const retiredRule: FindingKind = {
  title: 'A rule uses memberOf',
  why: 'The preview has ended, so the group may have stopped updating.',
  when: 'A dynamic group has a memberOf rule.',
  bad: `user.memberOf -any (group.objectId -in ['11111111-2222-4333-8444-555555555555'])`,
  better: 'user.department -eq "Sales"',
  publicIds: ['MT.1197'],
  find: eachValidRule(({ rule }) => {
    const fix =
      'Use a rule on attributes. Nesting the source groups serves Conditional Access and Intune, but passes on no licences or app assignments.';
    return issueFrom(rule, diagnosticsOf(rule, 'retired-member-of'), 'warning', fix);
  }),
};
