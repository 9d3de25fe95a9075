import { listed } from '../../../words';
import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { wrongValuesIn } from './diagnostics';
import { provedForAll } from './stored-rules';

/** Microsoft's own examples begin so. */
const USUAL_OPENING = /^\w+\.(objectId|deviceId) -ne null$/;

export const idleClause: FindingKind = {
  title: 'A clause does nothing',
  why: 'The rule selects the same without it, which may not be what was meant.',
  when: 'It is proved for all possible objects.',
  bad: 'user.city -eq "Oslo" -and user.city -ne null',
  better: 'user.city -eq "Oslo"',
  find: eachValidRule(({ rule, proved: { idle, simpler } }) => {
    if (idle.every((clause) => USUAL_OPENING.test(clause)) || wrongValuesIn(rule).length > 0)
      return undefined;
    return {
      severity: 'info',
      message: `Its rule selects the same without ${listed(idle, 'and', 2)}.`,
      evidence: provedForAll(rule),
      fix: 'Remove that, or correct what it was meant to do.',
      replacement: simpler,
    };
  }),
};
