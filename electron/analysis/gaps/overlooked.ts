/** Real people who get in by their own mix of exclusions, groups and roles, and whom no statement has counted. */
import type { Bitset } from '../../table/bitset';
import { firstOf } from '../requirements/accounts';
import type { Bench } from '../requirements/proof';
import type { Claim, Giving } from '../requirements/prover';
import type { Made } from '../requirements/statements';
import type { Part } from '../requirements/topics';
import { isAccount, type Person } from '../space/people';
import { coverOf } from '../space/regions';
import type { SignIns } from '../space/sign-ins';
import { withoutExclusions } from './context';

const MOST_REGIONS = 3;

/** The users with an exclusion whom no one policy stops, in sorts that fare alike. Undefined where there are too many. */
export function excludedSorts(claim: Claim, { prover, exported }: Bench): Bitset[] | undefined {
  if (prover.set.tenant.snapshot.users.size === 0) return [];
  const wanted = everydayIn(claim);
  const giving = bearingOnEveryday(claim);
  const policies = giving.map(({ policy }) => policy);
  const excluded = prover.people.namedIn(policies, 'exclude').map((trait) => ({ traits: [trait] }));
  if (excluded.length === 0) return [];
  const stoppingAll = giving.filter(({ signIns }) => wanted.minus(signIns.surely).isEmpty);
  const users = exported.among(
    excluded,
    wanted.valuesOf(0),
    'surely',
    stoppingAll.map(({ policy }) => policy),
  );
  return exported.sorted(users, policies);
}

function everydayIn({ signIns, guarantee: { prover } }: Claim): SignIns {
  return signIns.surely.and(prover.space.usual).and(prover.space.toMainApps);
}

function bearingOnEveryday(claim: Claim): Giving[] {
  return claim.guarantee.bearingOn(claim.signIns.among(everydayIn(claim)));
}

/** Anyone who has the groups, roles and exclusions that decide for this user. */
function someoneLike(row: number, claim: Claim, { prover: { people }, exported }: Bench): Person {
  const policies = bearingOnEveryday(claim).map(({ policy }) => policy);
  const held = (side: 'include' | 'exclude'): Person['traits'] =>
    people.namedIn(policies, side).filter((trait) => exported.with(trait).yes.has(row));
  const [included, exclusions] = [held('include'), held('exclude')];
  const account = [...exclusions, ...included].find(({ named }) => isAccount(named));
  if (account) return people.with(people.plain(), account);
  return exclusions.reduce((person, trait) => people.with(person, trait), people.plain(...included));
}

/** What there is to say of a sort of people, beyond the statements that count them. */
export function overlookedOf(sort: Bitset, claim: Claim, said: readonly Made[], bench: Bench): Part[] {
  const { prover, exported } = bench;
  const { space, people } = prover;
  const row = sort.first() ?? 0;
  const open = claim.guarantee.brokenFor(people.asInTenant(firstOf(sort, prover)), claim.signIns).surely;
  if (open.and(everydayIn(claim)).isEmpty) return [];

  const counting = said.filter(({ statement, part: { persons, region }, forOthers }) => {
    // An exclusion that is reported with real people need not be again, for those of them with a policy of their own.
    const isReported = persons[0].exclusions.length > 0 && statement.users > 0;
    return exported.among(persons, region[0] ?? [], 'surely', isReported ? [] : forOthers).has(row);
  });
  const known = space.sets.anyOf(counting.map(({ part }) => space.sets.inRegion(part.region)));
  const person = someoneLike(row, claim, bench);
  const broken = claim.guarantee.brokenFor(person, claim.signIns).surely;
  const anyway = claim.guarantee.brokenFor(withoutExclusions(person, bench), claim.signIns).possibly;
  const news = open.and(broken).and(everydayIn(claim)).minus(known).minus(anyway);
  return coverOf(space, news, broken, MOST_REGIONS).found.map((one, i) => ({
    ...one,
    persons: [person],
    isVariant: i > 0,
  }));
}
