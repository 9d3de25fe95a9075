import { VerdictSet } from '../rules/verdict-set';
import { Bitset } from '../table/bitset';
import type { IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { reachOf } from './reach';
import { userRecipient } from './recipient';

/**
 * Which users a policy is assigned to, whatever devices they have. Users who are in the same groups of
 * its assignments get the same answer, so the ordinary test runs on one of each class. It has no notes.
 */
export function usersReached(tenant: Tenant, policy: IntunePolicy): VerdictSet {
  const { size } = tenant.snapshot.users;
  let classes = [Bitset.full(size)];
  for (const groupId of new Set(policy.assignments?.flatMap((one) => one.groupId ?? []))) {
    const { yes, unknown, no } = tenant.all('users').isIn(tenant.groups.node(groupId));
    classes = classes
      .flatMap((rows) => [yes, unknown, no].map((part) => rows.and(part)))
      .filter((rows) => !rows.isEmpty());
  }
  const reached = { yes: new Bitset(size), unknown: new Bitset(size) };
  for (const rows of classes) {
    const example = rows.first();
    const answer =
      example === undefined ? 'no' : reachOf(tenant, policy, userRecipient(tenant, example)).verdict.answer;
    if (answer !== 'no') reached[answer] = reached[answer].or(rows);
  }
  return new VerdictSet(reached.yes, reached.unknown);
}
