import { deviceFilterRule } from '../../../access/policy/device-filter';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { ruleOfFilter } from '../../../intune/filters';
import type { Rule } from '../../../rules/compile';
import { type Clause, clausesOf } from '../../../rules/condition';
import { TARGET_NOUNS } from '../../../rules/dialects';
import type { Phrase, Ref } from '../../../tenant/directory';
import type { Tenant } from '../../../tenant/tenant';
import { type Insights, insightsOf } from '../../reasoning/insights';

export interface StoredRule {
  subject: Ref;
  rule: Rule;
  proved: Insights;
  platform?: string;
  /** For a device filter. */
  policy?: CompiledPolicy;
}

/** The rules of every dynamic group, Intune filter and policy, each with what can be proved about it. */
export function storedRules(
  { groups, directory, snapshot, now }: Tenant,
  policies: readonly CompiledPolicy[],
  onProgress: (done: number, total: number) => void,
): StoredRule[] {
  const rules: Omit<StoredRule, 'proved'>[] = [];
  for (const row of groups.dynamicRows()) {
    const rule = groups.rule(row);
    if (rule) rules.push({ subject: directory.refAt('groups', row), rule });
  }
  for (const [index, filter] of snapshot.filters.entries()) {
    const subject = directory.refAt('filters', index);
    if (filter.rule) rules.push({ subject, rule: ruleOfFilter(filter), platform: filter.platform });
  }
  for (const policy of policies) {
    const text = policy.policy.conditions.devices?.deviceFilter?.rule;
    if (text) rules.push({ subject: policy.ref, rule: deviceFilterRule(text), policy });
  }
  return rules.map((one, done) => {
    if (done % 200 === 0) onProgress(done, rules.length);
    return { ...one, proved: insightsOf(one.rule, now) };
  });
}

export function propertiesReadBy(rule: Rule): string[] {
  return [...new Set(clausesOf(rule.root).flatMap(({ reads }) => reads.map(({ name }) => name)))];
}

export const testsIn = (rule: Rule): Clause[] => clausesOf(rule.root).filter(({ kind }) => kind === 'test');
export const nounOf = (rule: Rule): string => TARGET_NOUNS[rule.entity.target];
export const provedForAll = (rule: Rule): Phrase[] => [[`Proved for every possible ${nounOf(rule)}.`]];
