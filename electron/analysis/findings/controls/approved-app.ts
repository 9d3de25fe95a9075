import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { hasControl } from '../policies/reach';

export const approvedApp: FindingKind = {
  title: 'A policy uses the retired approved client app grant',
  why: 'Since 30 June 2026 such a policy is read-only. It is still enforced, and can be switched off or deleted, but not even an exclusion can be added.',
  when: 'Its grant has "Require approved client app", alone or beside other controls.',
  bad: 'iOS and Android: require an approved client app',
  better: 'iOS and Android: require an app protection policy',
  publicIds: ['MT.1072'],
  find: eachPolicy((policy) => {
    if (!hasControl(policy, 'approvedApplication')) return undefined;
    return {
      severity: 'warning',
      message:
        'It uses the grant "Require approved client app". Since 30 June 2026, such a policy cannot be edited or created.',
      evidence: [],
      fix: 'Assign an Intune app protection policy to its users. Then make a new policy with "Require app protection policy", try that in report-only, and switch this one off only when the new one is on.',
    };
  }),
};
