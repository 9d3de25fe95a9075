import type { Bitset } from '../../../table/bitset';
import type { Phrase } from '../../../tenant/directory';
import { counted } from '../../../words';
import { listOfLinks, type ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';

export const memberDrift: FindingKind = {
  title: 'Members differ from the rule',
  why: 'Policies see the members that a group has, not those that it should have. Processing may be paused, or still under way.',
  when: 'The exported members and the rule definitely disagree. Someone counts as missing only from a complete member list.',
  bad: 'Processing is paused, and Ann, who has left Sales, is still a member',
  better: 'Processing is on, and the members are those whom the rule selects',
  find: ({ tenant, tenant: { groups, directory } }) =>
    groups.dynamicRows().flatMap((row): ObjectIssue | [] => {
      const [drift, rule, kind] = [tenant.drift(row), groups.rule(row), groups.kindOf(row)];
      const count = drift ? drift.onlyExported.count() + drift.onlyByRule.count() : 0;
      if (!drift || !rule || !kind || count === 0) return [];
      const line = (label: string, members: Bitset): Phrase[] => {
        const refs = members.rows().map((member) => directory.refAt(kind, member));
        return refs.length > 0 ? [listOfLinks([label], refs, 5)] : [];
      };
      return {
        severity: 'warning',
        subject: directory.refAt('groups', row),
        message: `Its exported members differ from its rule in ${counted(count, 'case')}.`,
        evidence: [
          ...line('Members that the rule does not select: ', drift.onlyExported),
          ...line('Selected, but not members: ', drift.onlyByRule),
        ],
        fix: groups.isPaused(row)
          ? 'Processing is paused. Find out why before you resume it: the members listed here will then leave or join.'
          : 'Check its processing status, and export again in a day.',
        rule: { dialect: 'group', text: rule.text },
      };
    }),
  notes({ tenant: { groups, directory } }) {
    const unlisted = groups.dynamicRows().filter((row) => groups.listState(row) === 'absent');
    const names = unlisted.map((row) => directory.refAt('groups', row).name);
    return noteNaming('The export has no members to compare with the rule of these groups', names);
  },
};
