import type { CompiledPolicy } from '../../../access/policy/policy';
import { usersReached } from '../../../intune/users-reached';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';
import { insistsOn } from '../policies/reach';
import { mayBindMembers, platformsBoundBy } from './bound-by';
import { appProtectionPolicies, MOBILE } from './cover';
import { unservedOn } from './unserved';

const needsProtectedApp = (policy: CompiledPolicy): boolean =>
  insistsOn(policy, ({ id }) => id === 'compliantApplication') && mayBindMembers(policy);

export const appProtectionMissing: FindingKind = {
  title: 'A protected app is required, and no app protection policy is assigned',
  why: 'An app meets the grant only once it has received an Intune app protection policy for that user. Without one, the user is blocked.',
  when: 'A policy cannot be met without a protected app on iOS or Android, and no app protection policy for that platform is assigned to a member whom it includes. It needs those policies in the export. Which apps they protect is not checked.',
  bad: 'Require an app protection policy: all users, iOS\niOS app protection: assigned to Sales',
  better: 'Require an app protection policy: all users, iOS\niOS app protection: assigned to all users',
  find: eachPolicy((policy, { tenant }) => {
    if (!needsProtectedApp(policy)) return undefined;
    const evidence = platformsBoundBy(policy, MOBILE, tenant).flatMap((platforms) =>
      unservedOn(platforms, policy, 'app protection', tenant),
    );
    if (evidence.length === 0) return undefined;
    return {
      severity: 'warning',
      message:
        'It requires an app protection policy of people who have none in Intune, so they are blocked wherever it applies.',
      evidence,
      fix: 'Assign an app protection policy to those who should have access. It must go to a group of users, and they need an Intune licence.',
    };
  }),
  notes({ tenant, applicable }) {
    const asked = applicable
      .filter(needsProtectedApp)
      .flatMap((policy) => platformsBoundBy(policy, MOBILE, tenant).flat());
    const lists = [...new Set(asked)].map((platform) => appProtectionPolicies(tenant, platform));
    if (lists.includes(undefined))
      return [
        "The export lacks Intune's app protection policies, or some of them. Not checked: whether those who need a protected app have such a policy.",
      ];
    const unsure = lists
      .flatMap((list) => list ?? [])
      .filter((policy) => !usersReached(tenant, policy).unknown.isEmpty());
    return noteNaming(
      'For some users, the export cannot tell whether these app protection policies apply',
      unsure.map(({ displayName }) => displayName),
    );
  },
};
