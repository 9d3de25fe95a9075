import { eachValidRule } from '../each';
import { COMPARE_FIRST } from '../finding';
import type { FindingKind } from '../kind';
import { nounOf, provedForAll, testsIn } from './stored-rules';

export const alwaysTrue: FindingKind = {
  title: 'A rule matches everything',
  why: 'It looks selective, but leaves nothing out. The usual cause is -ne joined by -or on one property.',
  when: 'It is proved for all possible objects. The usual rules for everyone, such as objectId -ne null, are left alone.',
  bad: 'user.department -ne "Legal" -or user.department -ne "Audit"',
  better: 'user.department -notIn ["Legal", "Audit"]',
  find: eachValidRule(({ rule, proved }) => {
    if (!proved.always || testsIn(rule).length < 2) return undefined;
    return {
      severity: 'warning',
      message: `Every ${nounOf(rule)} matches its rule.`,
      evidence: provedForAll(rule),
      fix: `Look for -or where -and was meant, or use -notIn. ${COMPARE_FIRST}`,
    };
  }),
};
