import { eachValidRule } from '../each';
import { COMPARE_FIRST } from '../finding';
import type { FindingKind } from '../kind';
import { wrongValuesIn } from './diagnostics';
import { nounOf, provedForAll } from './stored-rules';

export const neverTrue: FindingKind = {
  title: 'A rule can never match',
  why: 'Its clauses contradict one another, or it tests a value that no object can have.',
  when: 'It is proved for all possible objects.',
  bad: 'user.city -eq "Oslo" -and user.city -eq "Bergen"',
  better: 'user.city -in ["Oslo", "Bergen"]',
  find: eachValidRule(({ rule, proved }) => {
    if (!proved.never || wrongValuesIn(rule).length > 0) return undefined;
    return {
      severity: 'warning',
      message: `No ${nounOf(rule)} can match its rule.`,
      evidence: provedForAll(rule),
      fix: `Look for -and where -or was meant. ${COMPARE_FIRST}`,
    };
  }),
};
