import { conditionPhrase } from '../../../access/explain/describe-policy';
import { aboutPolicy } from '../finding';
import type { FindingKind } from '../kind';
import { emptyConditionOf } from './coverage';

export const neverApplies: FindingKind = {
  title: 'A policy can never apply',
  why: 'It protects nothing, although it looks as if it does.',
  when: 'One of its conditions includes nothing, or excludes all that it includes. A condition that the export has lost a part of is left alone.',
  bad: 'Device platforms: iOS, except iOS and Android',
  better: 'Device platforms: any, except iOS and Android',
  find: ({ tenant, policies }) =>
    policies.flatMap((policy) => {
      const empty = emptyConditionOf(policy, tenant.now);
      if (!empty) return [];
      const { label } = empty.definition;
      return aboutPolicy(policy, {
        severity: 'warning',
        message: `It can never apply: its ${label.toLowerCase()} condition ${empty.include.length === 0 ? 'includes' : 'leaves'} nothing.`,
        evidence: [[`${label}: `, ...conditionPhrase(empty, 5), '.']],
        fix: 'Correct that condition, or delete the policy.',
      });
    }),
};
