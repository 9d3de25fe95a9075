import { sessionControlsOf } from '../../../access/policy/session';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';

export const resilienceOff: FindingKind = {
  title: 'Resilience defaults are turned off',
  why: 'During an outage of Entra, a backup service keeps existing sessions going. With resilience defaults off, it refuses those that it cannot judge afresh. A policy for a group or role then affects all users, as membership cannot be checked.',
  when: 'A policy disables resilience defaults.',
  bad: 'Session: disable resilience defaults',
  better: 'Session: resilience defaults are left on',
  find: eachPolicy(({ policy }) => {
    if (!sessionControlsOf(policy).some(({ key }) => key === 'disableResilienceDefaults')) return undefined;
    return {
      severity: 'info',
      message:
        'It turns resilience defaults off, so sessions may end during an outage of Entra. If it names a group or role, that holds for all users.',
      evidence: [],
      fix: 'Keep it if you prefer losing access in an outage to access on stale data. To spare other users, name single users in place of groups and roles.',
    };
  }),
};
