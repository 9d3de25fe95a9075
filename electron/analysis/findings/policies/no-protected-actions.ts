import { isOff } from '../../../access/policy/policy';
import { isComplete } from '../../../tenant/completeness';
import { allOfKind } from '../finding';
import type { FindingKind } from '../kind';
import { isEnabled } from './in-use';

export const noProtectedActions: FindingKind = {
  title: 'Changing a policy is not a protected action',
  why: "Whoever takes over an admin's session can switch the policies off. A protected action asks for a fresh, stronger sign-in first, through a policy on an authentication context.",
  when: 'The export has all policies and authentication contexts, some policy is on, and none that is on targets a context. Where one does, the export cannot show which actions use it.',
  bad: 'No policy targets an authentication context',
  better:
    'Require phishing-resistant MFA: the context "Change policies", set on the actions that change Conditional Access',
  publicIds: ['ZT 21964'],
  find({ tenant: { snapshot }, policies }) {
    const isExported = isComplete(snapshot, 'policies') && isComplete(snapshot, 'authenticationContexts');
    const mayTargetContext = policies
      .filter((policy) => !isOff(policy))
      .some(({ target }) =>
        target.include.some(({ kind, lost }) => kind === 'authenticationContext' || lost),
      );
    if (!isExported || !policies.some(isEnabled) || mayTargetContext) return [];
    return [
      {
        severity: 'info',
        subject: allOfKind('policies'),
        message:
          'No enabled policy targets an authentication context, so no protected action guards changes to the policies.',
        evidence: [],
        fix: 'Make a policy on an authentication context that your admins can meet, with your emergency accounts excluded. Only once that is on, add the protected actions to the context.',
      },
    ];
  },
};
