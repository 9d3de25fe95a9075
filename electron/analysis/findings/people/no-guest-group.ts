import { userReachOf } from '../../../access/bulk/reach';
import type { Principal } from '../../../access/sign-in/principal';
import { isComplete } from '../../../tenant/completeness';
import { counted } from '../../../words';
import { allOfKind } from '../finding';
import type { FindingKind } from '../kind';
import { groupsWithoutRule } from '../notes';
import { propertiesReadBy } from '../rules/stored-rules';
import { guests, members } from './accounts';

const TELLS_A_GUEST = ['userType', 'userPrincipalName'];

export const noGuestGroup: FindingKind = {
  title: 'No dynamic group holds all guests',
  why: 'Such a group lets access reviews and app assignments reach each new guest without anyone adding them.',
  when: 'The export has all users and groups, there are guests, and no rule selects them all without selecting a member.',
  bad: 'Guests are added to a group by hand',
  better: 'A dynamic group with user.userType -eq "Guest"',
  publicIds: ['Maester Test-MtCisEnsureGuestUserDynamicGroup'],
  find({ tenant }) {
    const { snapshot, groups } = tenant;
    const isExported = isComplete(snapshot, 'users') && isComplete(snapshot, 'groups');
    if (!isExported || groupsWithoutRule(tenant).length > 0) return [];
    const [allGuests, allMembers] = [guests(tenant), members(tenant)];
    const mayHoldTheGuests = (row: number): boolean => {
      const rule = groups.rule(row);
      if (rule?.entity.target !== 'users') return false;
      if (rule.valid && !propertiesReadBy(rule).some((name) => TELLS_A_GUEST.includes(name))) return false;
      const selected = tenant.all('users').isSelectedBy(rule, row);
      return selected.no.and(allGuests).isEmpty() && selected.yes.and(allMembers).isEmpty();
    };
    if (allGuests.isEmpty() || groups.dynamicRows().some(mayHoldTheGuests)) return [];
    return [
      {
        severity: 'info',
        subject: allOfKind('groups'),
        message: `The tenant has ${counted(allGuests.count(), 'guest')}, and no dynamic group for all guests.`,
        evidence: [],
        fix: 'If you review or restrict guests by group, make a security group with the rule user.userType -eq "Guest". Grant it no access: every guest joins it.',
      },
    ];
  },
  notes({ tenant }) {
    const isKindKnown = (one: Principal): boolean =>
      one.isKind((kind) => /Guest$/.test(kind)).answer !== 'unknown';
    const unsure = userReachOf(tenant)
      .people((one) => !isKindKnown(one))
      .count();
    return unsure > 0
      ? [
          `The export does not say whether ${counted(unsure, 'user is a guest', 'users are guests')}. Export userType and identities.`,
        ]
      : [];
  },
};
