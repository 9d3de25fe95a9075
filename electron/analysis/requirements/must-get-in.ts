/** The people and workloads for whom a team's own requirement must work. */
import { userReachOf } from '../../access/bulk/reach';
import { named } from '../../access/policy/conditions/users';
import { Bitset } from '../../table/bitset';
import { disabledUsers } from '../../tenant/administrators';
import { listed } from '../../words';
import type { Person, Trait } from '../space/people';
import { type Accounts, MOST_ACCOUNTS, usersAt } from './accounts';
import { knownMembersOf } from './exported-users';
import type { Bench } from './proof';
import type { Claim } from './prover';

/** Those whom the policies name, and who are in a group of the scope by being in a group that is nested in it. */
function nestedIn({ named: { kind, id } }: Trait, included: readonly Trait[], { prover }: Bench): Trait[] {
  const { tenant } = prover.set;
  const { groups } = tenant;
  const nested = kind === 'group' ? groups.reachable(groups.node(id)).slice(1) : [];
  const facts = new Set(nested.map(({ node }) => named('group', groups.keyOf(node), tenant).fact));
  return included.filter((trait) => facts.has(trait.named.fact));
}

/** Someone with each group or role of the scope. Where it has none: anyone, and each whom a policy names. */
export function anyoneInScope({ guarantee, signIns, persons }: Claim, bench: Bench): Accounts {
  const { people, set } = bench.prover;
  const stopping = guarantee.bearingOn(signIns).map(({ policy }) => policy);
  const included = people.namedIn(stopping, 'include').filter(({ isExportedUser }) => !isExportedUser);
  const inScope = persons.flat().flatMap(({ traits }) => traits);
  if (inScope.length === 0)
    return { persons: [people.asInTenant(), ...included.map((trait) => people.asInTenant(trait))] };

  const unlisted = inScope.filter((trait) => !knownMembersOf(trait, set.tenant));
  return {
    persons: inScope.flatMap((trait) => [
      people.asInTenant(trait),
      ...nestedIn(trait, included, bench).map((nested) => people.asInTenant(trait, nested)),
    ]),
    note:
      unlisted.length > 0
        ? `The export does not show all who are in ${listed(
            unlisted.map((one) => one.named.ref.name),
            'or',
            3,
          )}. This assumes that those it lacks have no other group or role.`
        : undefined,
  };
}

/** One enabled user for each set of policies that reach someone in the scope. Undefined where there are too many. */
export function exportedInScope({ guarantee, signIns, persons }: Claim, bench: Bench): Person[] | undefined {
  const { prover, exported } = bench;
  const { tenant } = prover.set;
  const reach = userReachOf(tenant);
  const inScope = exported.among(persons.flat(), signIns.possibly.valuesOf(0), 'surely');

  let alike = [inScope.minus(disabledUsers(tenant))].filter((rows) => !rows.isEmpty());
  for (const { policy } of guarantee.bearingOn(signIns)) {
    if (alike.length === 0) break;
    const { yes, unknown, no } = reach.reachedBy(policy.users);
    alike = alike.flatMap((rows) => [yes, unknown, no].map((part) => rows.and(part)));
    alike = alike.filter((rows) => !rows.isEmpty());
    if (alike.length > MOST_ACCOUNTS) return undefined;
  }
  const examples = new Bitset(tenant.snapshot.users.size);
  for (const rows of alike) examples.add(rows.first() ?? 0);
  return usersAt(examples, prover).map((user) => prover.people.asInTenant(user));
}
