import { grouped } from '../../grouped';
import { Bitset } from '../../table/bitset';
import { type Opening, openedFor } from '../requirements/exceptions';
import type { Bench } from '../requirements/proof';
import type { Claim } from '../requirements/prover';

const MOST_USERS = 2000;
const MOST_COMBINATIONS = 20;

/** The exported users who get past a claim by having several exclusions, none of which is enough alone. */
export function realCombinations(
  claim: Claim,
  alone: readonly Opening[],
  together: readonly Opening[],
  { prover, exported }: Bench,
): Opening[] {
  if (together.length === 0) return [];
  const { people, set } = prover;
  const enough = new Set(alone.flatMap(({ person }) => person.exclusions));
  const policies = claim.guarantee.bearingOn(claim.signIns).map(({ policy }) => policy);
  const exclusions = people.namedIn(policies, 'exclude').filter((one) => !enough.has(one));

  let withOne = new Bitset(set.tenant.snapshot.users.size);
  let withSeveral = withOne;
  for (const exclusion of exclusions) {
    const { yes } = exported.with(exclusion);
    withSeveral = withSeveral.or(withOne.and(yes));
    withOne = withOne.or(yes);
  }
  const held = Array.from(withSeveral.rowArray(MOST_USERS), (row) =>
    exclusions.filter((one) => exported.with(one).yes.has(row)),
  );
  return grouped(held, (traits) => traits.map(({ named }) => named.fact).join())
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_COMBINATIONS)
    .map(([traits]) => traits.reduce((person, trait) => people.with(person, trait), people.plain()))
    .map((person) => ({ person, signIns: openedFor(person, people.plain(), claim) }))
    .filter(({ signIns }) => !signIns.surely.isEmpty);
}
