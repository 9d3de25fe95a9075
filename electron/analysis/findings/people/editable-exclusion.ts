import { grouped } from '../../../grouped';
import { valuesText } from '../../../rules/explain';
import { listed } from '../../../words';
import { documentedWitnessOf } from '../../reasoning/compare';
import { listOfLinks, type ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { isEnabled, severityThrough } from '../policies/in-use';
import { chosenByInviter, editableByUsers, rulesOnSide } from './editable-groups';

export const editableExclusion: FindingKind = {
  title: 'Users can edit their way into an exclusion',
  why: 'Users can change their own phone numbers, other mail addresses and language, and whoever invites a guest picks its name and address. A dynamic group on those lets them exclude themselves.',
  when: 'Such a group is excluded, directly or by nesting, from a policy that has a grant control and is not off. Names and addresses count only where a guest can match on them alone, and a test of the domain does not count.',
  bad: 'Excluded from MFA: a dynamic group with user.mobile -startsWith "+47"',
  better: 'Excluded from MFA: an assigned group that only admins can change',
  publicIds: ['MT.1196'],
  find(inspection) {
    const { tenant, bypasses } = inspection;
    return grouped(rulesOnSide('exclude', inspection), ({ key }) => key).flatMap((uses): ObjectIssue | [] => {
      const [{ key, rule }] = uses;
      const editable = editableByUsers(rule);
      const chosen = editable.length > 0 ? editable : chosenByInviter(rule, tenant.now);
      const member = chosen.length > 0 && documentedWitnessOf([[rule, 'yes']], tenant.now);
      if (!member) return [];
      const policies = [...new Set(uses.map(({ policy }) => policy))];
      const [bypass] = uses
        .filter(({ policy }) => editable.length > 0 && isEnabled(policy))
        .flatMap(({ policy, named }) => bypasses.find(policy, {}, { memberOf: [key] }, named) ?? []);
      const who = editable.length > 0 ? 'users can edit' : 'whoever invites a guest can choose';
      return {
        severity: bypass ? 'error' : severityThrough(policies),
        subject: tenant.directory.ref('groups', key),
        message: `Its members are excluded from a policy, and its rule reads ${listed(chosen)}, which ${who}.`,
        evidence: [
          listOfLinks(
            ['Excluded from '],
            policies.map(({ ref }) => ref),
            3,
          ),
          [`A user with ${valuesText(member)} joins it.`],
          ...(bypass ? [[`A sign-in that was ${bypass.outcomeIfCaught} is then ${bypass.outcome}.`]] : []),
        ],
        fix: 'Put those who need the exclusion in an assigned group, and exclude that. Only then take this group out of the policies.',
        witness: bypass && { scenario: bypass.scenario },
        rule: { dialect: 'group', text: rule.text },
      };
    });
  },
};
