import { grouped } from '../../../grouped';
import { listed } from '../../../words';
import { COMPARE_FIRST, listOfLinks, type ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { severityThrough } from '../policies/in-use';
import { editableByUsers, rulesOnSide } from './editable-groups';

export const editableInclusion: FindingKind = {
  title: 'Users can edit their way out of a policy',
  why: 'Users can change their own phone numbers, other mail addresses and language. One who leaves the group that way is no longer included through it.',
  when: 'A policy that has a grant control and is not off includes such a group, directly or by nesting, and does not include all users.',
  bad: 'Require MFA: a dynamic group with user.mobile -ne null',
  better: 'Require MFA: all users, except Emergency access',
  publicIds: ['MT.1196'],
  find(inspection) {
    const inclusions = rulesOnSide('include', inspection).filter(
      ({ policy, rule }) =>
        editableByUsers(rule).length > 0 && !policy.users.include.some(({ kind }) => kind === 'allUsers'),
    );
    return grouped(inclusions, ({ key }) => key).map((uses): ObjectIssue => {
      const [{ key, rule }] = uses;
      const policies = [...new Set(uses.map(({ policy }) => policy))];
      return {
        severity: severityThrough(policies),
        subject: inspection.tenant.directory.ref('groups', key),
        message: `It decides whom a policy applies to, and its rule reads ${listed(editableByUsers(rule))}, which users can edit.`,
        evidence: [
          listOfLinks(
            ['Included in '],
            policies.map(({ ref }) => ref),
            3,
          ),
        ],
        fix: `Use an attribute that only admins can write. ${COMPARE_FIRST}`,
        rule: { dialect: 'group', text: rule.text },
      };
    });
  },
};
