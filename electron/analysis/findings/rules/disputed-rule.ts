import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { diagnosticsOf, issueFrom } from './diagnostics';

export const disputedRule: FindingKind = {
  title: 'A rule may be refused',
  why: 'It may not save again, and may not be working now.',
  when: "Microsoft's pages, real exports and reports disagree about something in it, or say nothing.",
  bad: 'device.systemLabels -eq "CloudPC"',
  better: 'device.systemLabels -contains "CloudPC"',
  find: eachValidRule(({ rule }) => {
    const found = diagnosticsOf(
      rule,
      'disputed-operator',
      'wrong-platform',
      'equals-now',
      'empty-list',
      'undocumented-date',
    );
    return issueFrom(rule, found, 'warning', 'Use a form that Microsoft documents.');
  }),
};
