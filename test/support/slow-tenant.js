import { groupOf, policyOf, userOf } from './policies.js';

/** Each group's pattern runs into its time limit, so that work on all of them lasts minutes on any machine. */
export function slowTenant(lastLetter) {
  const groups = Array.from({ length: 500 }, (_, i) => groupOf(1000 + i, `user.city -match "^(a+)+${i}$"`));
  return {
    users: Array.from({ length: 8 }, (_, i) => userOf(1 + i, { city: `${'a'.repeat(60 + i)}${lastLetter}` })),
    groups,
    policies: [
      policyOf('mfa', { users: { includeUsers: ['All'], excludeGroups: groups.map(({ id }) => id) } }),
    ],
  };
}
