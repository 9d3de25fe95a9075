import { deviceFilterRule } from '../../access/policy/device-filter';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { ruleOfFilter } from '../../intune/reach';
import type { Rule } from '../../rules/compile';
import { clausesOf } from '../../rules/condition';
import type { Ref } from '../../tenant/directory';

export interface StoredRule {
  subject: Ref;
  rule: Rule;
  platform?: string;
  /** For a device filter. */
  policy?: CompiledPolicy;
}

/** The rules of every dynamic group, Intune filter and policy. */
export function storedRules({ tenant: { groups, directory, snapshot }, policies }: PolicySet): StoredRule[] {
  return [
    ...groups
      .dynamicRows()
      .flatMap((row) =>
        groups.rule(row) ? { subject: directory.refAt('groups', row), rule: groups.rule(row)! } : [],
      ),
    ...snapshot.filters.flatMap((filter, index) =>
      filter.rule
        ? {
            subject: directory.refAt('filters', index),
            rule: ruleOfFilter(filter),
            platform: filter.platform,
          }
        : [],
    ),
    ...policies.flatMap((policy) => {
      const text = policy.policy.conditions.devices?.deviceFilter?.rule;
      return text ? { subject: policy.ref, rule: deviceFilterRule(text), policy } : [];
    }),
  ];
}

/** The names of the properties that a rule reads. */
export function readsOf(rule: Rule): string[] {
  return [...new Set(clausesOf(rule.root).flatMap(({ reads }) => reads.map(({ name }) => name)))];
}
