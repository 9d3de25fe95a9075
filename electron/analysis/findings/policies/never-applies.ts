import { conditionPhrase } from '../../../access/explain/describe-policy';
import type { PolicyCondition } from '../../../access/policy/conditions/condition';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { aboutPolicy, type Issue } from '../finding';
import type { FindingKind } from '../kind';
import { emptyConditionOf, isForDeviceGroups } from './coverage';

const TRY_FIRST = 'The policy will then start to apply, so try it in report-only first.';

function whyEmpty(
  empty: PolicyCondition,
  { users, target }: CompiledPolicy,
): Pick<Issue, 'message' | 'evidence'> {
  const { label } = empty.definition;
  if (empty.include.length === 0 && (empty === users || empty === target)) {
    if (empty === target)
      return { message: 'It has no target resources, so it never applies.', evidence: [] };
    return {
      message: 'It includes nobody, so it never applies.',
      evidence: [
        ['Graph v1.0 shows a policy on agents like this. If it is one, keep it, and export from beta.'],
      ],
    };
  }
  return {
    message: `Its ${label.toLowerCase()} condition leaves nothing, so it never applies.`,
    evidence: [[`${label}: `, ...conditionPhrase(empty, 5), '.']],
  };
}

export const neverApplies: FindingKind = {
  title: 'A policy can never apply',
  why: 'It protects nothing, although it looks as if it does.',
  when: 'One of its conditions includes nothing, or excludes all that it includes, or it includes only groups of devices. A condition that the export has lost a part of is left alone.',
  bad: 'Device platforms: iOS, except iOS and Android',
  better: 'Device platforms: any, except iOS and Android',
  publicIds: ['MT.1184'],
  find: ({ tenant, policies }) =>
    policies.flatMap((policy) => {
      const empty = emptyConditionOf(policy, tenant.now);
      if (empty)
        return aboutPolicy(policy, {
          severity: 'warning',
          ...whyEmpty(empty, policy),
          fix: `Correct that condition. ${TRY_FIRST} If the policy is not needed, delete it.`,
        });
      if (!isForDeviceGroups(policy, tenant)) return [];
      return aboutPolicy(policy, {
        severity: 'warning',
        message:
          'It never applies: the groups that it includes hold only devices, and Conditional Access looks for the user in them.',
        evidence: [['Users: ', ...conditionPhrase(policy.users, 5), '.']],
        fix: `Include the people who use those devices, and name the devices in a device filter. ${TRY_FIRST}`,
      });
    }),
};
