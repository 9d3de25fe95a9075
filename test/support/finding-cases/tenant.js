import { cities, except, intuneFilter, many, policies } from '../findings.js';
import { groupOf, policyOf } from '../policies.js';
import { guid, page } from '../tenants.js';

export default {
  'member-drift': [[], [{ id: guid(1) }], undefined].map((members) => ({
    users: cities(1),
    groups: [groupOf(100, 'user.city -eq "Oslo"', { members })],
  })),
  'dangling-reference': [
    { groups: [groupOf(101, [])], ...policies(policyOf('mfa', except(102))) },
    policies(policyOf('mfa', except(102))),
    {
      groups: page('groups', [groupOf(101, [])], {
        '@odata.nextLink': 'https://graph.microsoft.com/beta/groups?$skiptoken=1',
      }),
      ...policies(policyOf('mfa', except(102))),
    },
  ],
  'near-limit': [180, 179].map((count) => ({
    filters: many(count, (n) => ({ ...intuneFilter(`device.model -eq "${n}"`), id: guid(n) })),
  })),
};
