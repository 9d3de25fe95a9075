/** Most checks look at one rule, policy or device filter at a time. */
import type { CompiledPolicy } from '../../access/policy/policy';
import type { FilteredPolicy } from './device-filters/filtered-policies';
import { aboutPolicy, type Issue, type ObjectIssue } from './finding';
import type { Inspection } from './inspection';
import type { FindingKind } from './kind';
import { hasLostCondition } from './policies/doubts';
import type { StoredRule } from './rules/stored-rules';

type Check<T> = (one: T, inspection: Inspection) => Issue | undefined;

function aboutRule({ subject, rule, policy }: StoredRule, issue: Issue | undefined): ObjectIssue | [] {
  if (!issue) return [];
  const withRule = { ...issue, rule: { dialect: rule.dialect.id, text: rule.text } };
  return policy ? aboutPolicy(policy, withRule) : { ...withRule, subject };
}

export function eachRule(check: Check<StoredRule>): FindingKind['find'] {
  return (inspection) => inspection.rules.flatMap((one) => aboutRule(one, check(one, inspection)));
}

export function eachValidRule(check: Check<StoredRule>): FindingKind['find'] {
  return eachRule((one, inspection) => (one.rule.valid ? check(one, inspection) : undefined));
}

export function eachDeviceFilter(check: Check<FilteredPolicy>): FindingKind['find'] {
  return (inspection) => inspection.filtered.flatMap((one) => aboutRule(one, check(one, inspection)));
}

/** Leaves out a policy that never applies, which is its one finding, and one whose conditions cannot all be read. */
export function eachPolicy(check: Check<CompiledPolicy>): FindingKind['find'] {
  return (inspection) =>
    inspection.applicable.flatMap((policy) => {
      const issue = hasLostCondition(policy) ? undefined : check(policy, inspection);
      return issue ? aboutPolicy(policy, issue) : [];
    });
}
