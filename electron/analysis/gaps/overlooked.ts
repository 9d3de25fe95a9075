/** Real people who get in by their own mix of exclusions, groups and roles, and whom no statement has counted. */
import type { CompiledPolicy } from '../../access/policy/policy';
import type { Bitset } from '../../table/bitset';
import { counted } from '../../words';
import { firstOf } from '../requirements/accounts';
import type { Certainty } from '../requirements/exported-users';
import type { Bench } from '../requirements/proof';
import type { Claim } from '../requirements/prover';
import type { Made } from '../requirements/statements';
import type { Part } from '../requirements/topics';
import { Bounds } from '../space/bounds';
import { isAccount, type Person } from '../space/people';
import { coverOf } from '../space/regions';
import type { SignIns } from '../space/sign-ins';
import { MOST_REGIONS, withoutExclusions } from './context';

/** The sign-ins of an ordinary day that a claim is about, and the policies with a say in them. */
export interface Everyday {
  claim: Claim;
  signIns: SignIns;
  policies: CompiledPolicy[];
}

export function everydayOf(claim: Claim): Everyday {
  const { space } = claim.guarantee.prover;
  const signIns = claim.signIns.surely.and(space.usual).and(space.toMainApps);
  return { claim, signIns, policies: claim.guarantee.policiesFor(new Bounds(signIns)) };
}

/** The users who have an exclusion, and whom no one policy stops. */
function excludedUsers(
  { claim, signIns, policies }: Everyday,
  certainty: Certainty,
  { prover, exported }: Bench,
): Bitset | undefined {
  const excluded = prover.people.namedIn(policies, 'exclude').map((trait) => ({ traits: [trait] }));
  if (prover.set.tenant.snapshot.users.size === 0 || excluded.length === 0) return undefined;
  const stoppingAll = claim.guarantee.giving
    .filter((giving) => signIns.minus(giving.signIns.surely).isEmpty)
    .map(({ policy }) => policy);
  return exported.among(excluded, signIns.valuesOf(0), certainty, stoppingAll);
}

/** Those users, in sorts that fare alike. Undefined where there are too many. */
export function excludedSorts(everyday: Everyday, bench: Bench): Bitset[] | undefined {
  const users = excludedUsers(everyday, 'surely', bench);
  return users ? bench.exported.sorted(users, everyday.policies) : [];
}

/** Set where someone may have a mix of exclusions that the export does not show. */
export function doubtAboutMixes(everyday: Everyday, bench: Bench): string | undefined {
  const possible = excludedUsers(everyday, 'possibly', bench);
  if (!possible) return undefined;
  const known = everyday.policies.reduce(
    (users, policy) => users.minus(bench.exported.reachedBy(policy).unknown),
    possible,
  );
  const unsure = possible.minus(known);
  if (unsure.isEmpty()) return undefined;
  const { name } = firstOf(unsure, bench.prover).named.ref;
  const who = unsure.count() > 1 ? `${name} and ${counted(unsure.count() - 1, 'other user')}` : name;
  return `The export does not show every policy that is for ${who}, who may be excluded from some. Ask why for one of them to see what it lacks.`;
}

/** Anyone who has the groups, roles and exclusions that decide for this user. */
function someoneLike(row: number, { policies }: Everyday, { prover: { people }, exported }: Bench): Person {
  const held = (side: 'include' | 'exclude'): Person['traits'] =>
    people.namedIn(policies, side).filter((trait) => exported.with(trait).yes.has(row));
  const [included, exclusions] = [held('include'), held('exclude')];
  const account = [...exclusions, ...included].find(({ named }) => isAccount(named));
  if (account) return people.with(people.plain(), account);
  return exclusions.reduce((person, trait) => people.with(person, trait), people.plain(...included));
}

/** What there is to say of a sort of people, beyond the statements that count them. */
export function overlookedOf(sort: Bitset, everyday: Everyday, said: readonly Made[], bench: Bench): Part[] {
  const { prover, exported } = bench;
  const { space, people } = prover;
  const { claim } = everyday;
  const row = sort.first() ?? 0;
  const open = claim.guarantee.brokenFor(people.asInTenant(firstOf(sort, prover)), claim.signIns).surely;
  if (open.and(everyday.signIns).isEmpty) return [];

  const counting = said.filter(({ statement, part: { persons, region }, forOthers }) => {
    // An exclusion that is reported with real people need not be again, for those of them with a policy of their own.
    const isReported = persons[0].exclusions.length > 0 && statement.users > 0;
    return exported.among(persons, region[0] ?? [], 'surely', isReported ? [] : forOthers).has(row);
  });
  const known = space.sets.anyOf(counting.map(({ part }) => space.sets.inRegion(part.region)));
  const person = someoneLike(row, everyday, bench);
  const broken = claim.guarantee.brokenFor(person, claim.signIns).surely;
  const anyway = claim.guarantee.brokenFor(withoutExclusions(person, bench), claim.signIns).possibly;
  const news = open.and(broken).and(everyday.signIns).minus(known).minus(anyway);
  return coverOf(space, news, broken, MOST_REGIONS).found.map((one, i) => ({
    ...one,
    persons: [person],
    isVariant: i > 0,
  }));
}
