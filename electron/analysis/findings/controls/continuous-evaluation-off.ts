import { fold } from '../../../table/cell';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';

export const continuousEvaluationOff: FindingKind = {
  title: 'Continuous access evaluation is turned off',
  why: 'Without it, a token stays good until it expires, even after the account is disabled or its sessions are revoked.',
  when: 'A policy sets continuous access evaluation to disabled.',
  bad: 'Session: customize continuous access evaluation, disable',
  better: 'Session: continuous access evaluation is not customized',
  find: eachPolicy(({ policy }) => {
    if (fold(policy.sessionControls?.continuousAccessEvaluation?.mode ?? '') !== 'disabled') return undefined;
    return {
      severity: 'warning',
      message:
        'It turns continuous access evaluation off, so a disabled or revoked account keeps its access until its token expires.',
      evidence: [],
      fix: 'Find out which problem this works around, and limit the policy to the users who have it.',
    };
  }),
};
