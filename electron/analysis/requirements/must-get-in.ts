/** The people and workloads for whom a team's own requirement must work. */
import { named } from '../../access/policy/conditions/users';
import type { Bitset } from '../../table/bitset';
import { fold } from '../../table/cell';
import { usersAssigned } from '../../tenant/administrators';
import { listed } from '../../words';
import type { Person, Trait } from '../space/people';
import { type Accounts, firstOf } from './accounts';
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
  const stopping = guarantee.policiesFor(signIns);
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

/** One user for each set of policies that reach some of these. Undefined where there are too many. */
function oneOfEachSort(
  users: Bitset,
  { guarantee, signIns }: Claim,
  { prover, exported }: Bench,
): Person[] | undefined {
  const policies = guarantee.policiesFor(signIns);
  return exported.sorted(users, policies)?.map((sort) => prover.people.asInTenant(firstOf(sort, prover)));
}

/** Where the users are missing, the groups' lists may still show that someone in the scope is named by a policy. */
function sharingAMember(
  { guarantee, signIns, persons }: Claim,
  { prover: { people, set } }: Bench,
): Person[] {
  const { groups, directory } = set.tenant;
  const membersOf = ({ named: { kind, id } }: Trait): string[] => {
    if (kind !== 'group') return kind === 'user' ? [id] : [];
    const nested = groups.reachable(groups.node(id));
    // A member of unknown kind is kept as a group that the export lacks.
    return nested
      .flatMap(({ node }) => (typeof node === 'number' ? groups.listedMembers(node) : node))
      .map(fold);
  };
  const included = people.namedIn(guarantee.policiesFor(signIns), 'include');
  return persons.flat().flatMap(({ traits }) => {
    const missing = new Set(
      traits.flatMap(membersOf).filter((id) => directory.principal(id).kind === undefined),
    );
    const sharing =
      missing.size > 0 ? included.filter((one) => membersOf(one).some((id) => missing.has(id))) : [];
    return sharing.map((one) => people.asInTenant(...new Set([one, ...traits])));
  });
}

/** The real people who are in the scope, and those who may be. Undefined where there are too many sorts of them. */
export function exportedInScope(
  claim: Claim,
  bench: Bench,
): { surely: Person[]; perhaps: Person[] } | undefined {
  const { prover, exported } = bench;
  const [persons, kinds] = [claim.persons.flat(), claim.signIns.possibly.valuesOf(0)];
  const sure = exported.among(persons, kinds, 'surely');
  const everyone = exported.among([prover.people.plain()], kinds, 'possibly');
  const roles = persons.flatMap(({ traits }) => traits).filter(({ named }) => named.kind === 'role');
  const possible = roles.reduce(
    (users, { named }) => users.or(usersAssigned(named.id, prover.set.tenant).and(everyone)),
    exported.among(persons, kinds, 'possibly'),
  );
  const [surely, perhaps] = [sure, possible.minus(sure)].map((users) => oneOfEachSort(users, claim, bench));
  return surely && perhaps && { surely, perhaps: [...perhaps, ...sharingAMember(claim, bench)] };
}
