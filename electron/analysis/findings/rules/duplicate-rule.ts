import { grouped } from '../../../grouped';
import { listed } from '../../../words';
import { areEquivalent } from '../../reasoning/compare';
import type { ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import type { StoredRule } from './stored-rules';

/** Only rules with the same properties and values are worth a proof. */
function wordsOf({ rule, platform }: StoredRule): string {
  const words = rule.lexemes.filter(({ text }) => /["'.\d]/.test(text));
  const plain = words.map(({ text }) => text.toLowerCase().replace(/["']/g, ''));
  return [rule.dialect.id, platform, ...[...new Set(plain)].sort()].join();
}

function setsOfEquivalent(rules: readonly StoredRule[], now: number): [StoredRule, ...StoredRule[]][] {
  const sets: [StoredRule, ...StoredRule[]][] = [];
  for (const one of rules) {
    const same = sets.find(([{ rule }]) => rule === one.rule || areEquivalent(rule, one.rule, now));
    if (same) same.push(one);
    else sets.push([one]);
  }
  return sets;
}

export const duplicateRule: FindingKind = {
  title: 'Rules that are the same',
  why: 'Copies drift apart, and each dynamic group is processed on its own.',
  when: 'Groups, or filters for one platform, test the same values and are proved equivalent.',
  bad: 'Nordics: user.country -in ["NO", "SE"]\nNorth: user.country -eq "SE" -or user.country -eq "NO"',
  better: 'Nordics: user.country -in ["NO", "SE"]',
  find({ rules, tenant }) {
    const comparable = rules.filter(
      ({ rule, platform }) => rule.valid && (rule.dialect.id === 'group' || platform),
    );
    const sets = grouped(comparable, wordsOf).flatMap((similar) => setsOfEquivalent(similar, tenant.now));
    return sets.flatMap(([first, ...copies]): ObjectIssue | [] => {
      if (copies.length === 0) return [];
      const names = copies.map(({ subject }) => `"${subject.name}"`);
      return {
        severity: 'info',
        subject: first.subject,
        message: `Its rule selects the same as that of ${listed(names, 'and', 3)}.`,
        evidence: copies.slice(0, 10).map(({ subject, rule }) => [subject, `: ${rule.text}`]),
        fix: 'If they serve one purpose, move what uses the others to one of them. Do not delete a group that has licences, app assignments, a team or a mailbox: the export does not show those.',
        rule: { dialect: first.rule.dialect.id, text: first.rule.text },
      };
    });
  },
};
