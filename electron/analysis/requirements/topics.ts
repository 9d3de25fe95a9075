/** Sorts the regions that break a claim into a few topics, so that a reader meets each thing once. */
import { IDENTITY } from '../../access/policy/conditions/identity';
import { TARGET } from '../../access/policy/conditions/target';
import type { CompiledPolicy } from '../../access/policy/policy';
import { grouped } from '../../grouped';
import type { SignInSpace } from '../space';
import { hasAccount, isPerson } from '../space/kinds';
import { isByName, type Person } from '../space/people';
import { coverOf, type Found, withMoreApps } from '../space/regions';
import type { SignIns } from '../space/sign-ins';
import { isForPeople } from './near-misses';
import type { Claim } from './prover';

export type Persons = readonly [Person, ...Person[]];

export interface Part extends Found {
  persons: Persons;
  /** It adds only a detail to the part before it: an unusual sign-in, a rarer kind of guest, or one more app. */
  isVariant: boolean;
}

/** For one group of people. */
export const MOST_REGIONS = 12;

function isVariantOf(
  earlier: Found & { persons: Persons },
  { example, persons }: Found & { persons: Persons },
  space: SignInSpace,
): boolean {
  const sortOf = (point: typeof example): string =>
    [space.ofMembers, space.where(IDENTITY, hasAccount)].map((kinds) => kinds.has(point)).join();
  const { toApps } = space;
  const [person] = persons;
  if (!earlier.persons.includes(person) || toApps.has(earlier.example) !== toApps.has(example)) return false;
  if (!space.ofMembers.has(example))
    return person.traits.length > 0 || sortOf(earlier.example) === sortOf(example);
  const { position } = space.input(TARGET);
  return !space.usual.has(example) && earlier.region[position]?.[example[position] ?? 0] === true;
}

export function isForFewApps({ target }: CompiledPolicy, space: SignInSpace): boolean {
  return space.meeting(target).possibly.and(space.toMainApps).isEmpty;
}

/** An app that has policies of its own is said apart, so that they do not cut up what is true of all others. */
function regionsOf(
  { guarantee }: Claim,
  wanted: SignIns,
  allowed: SignIns,
  most: number,
): { general: Found[]; special: Found[] } {
  const { space } = guarantee.prover;
  const appsOf = (policies: CompiledPolicy[]): SignIns =>
    space.sets.anyOf(policies.map(({ target }) => space.meeting(target).possibly)).and(space.toApps);
  const hasPeople = !wanted.and(space.where(IDENTITY, isPerson)).isEmpty;
  const forFewApps = guarantee.giving
    .map(({ policy }) => policy)
    .filter((one) => isForFewApps(one, space) && (hasPeople || !isForPeople(one)));
  const toSpecialApps = appsOf(forFewApps);
  // Taking in an app whose policy names some people would leave those people out of the whole sentence.
  const alikeForAll = allowed.minus(appsOf(forFewApps.filter(({ users }) => users.include.some(isByName))));

  const general = coverOf(space, wanted.minus(toSpecialApps), allowed.minus(toSpecialApps), most).found.map(
    (one) => ({ ...one, region: withMoreApps(space, one.region, alikeForAll) }),
  );
  const said = space.sets.anyOf(general.map(({ region }) => space.sets.inRegion(region)));
  const left = wanted.and(toSpecialApps).minus(said);
  return { general, special: coverOf(space, left, allowed.and(toSpecialApps), most - general.length).found };
}

/** Regions that hold all that surely breaks a claim for some persons. Members come first, and guests are said apart. */
export function partsBreaking(
  claim: Claim,
  persons: readonly Person[],
  most = MOST_REGIONS,
): { parts: Part[]; isWhole: boolean } {
  const { space } = claim.guarantee.prover;
  const each = persons.map((person) => {
    const broken = claim.guarantee.brokenFor(person, claim.signIns).surely;
    return { person, broken, left: broken };
  });
  const topics: [Part, ...Part[]][] = [];
  for (const kinds of [space.ofMembers, space.ofMembers.not()]) {
    for (const alike of grouped(
      each,
      ({ left, broken }) => `${left.and(kinds).id} ${broken.and(kinds).id}`,
    )) {
      const shared = alike.reduce(
        (all: SignIns, { broken }) => all.and(broken),
        kinds === space.ofMembers ? space.sets.all : kinds,
      );
      const { general, special } = regionsOf(claim, alike[0].left.and(kinds), shared, most);
      const found = [...general, ...special];
      const covered = space.sets.anyOf(found.map(({ region }) => space.sets.inRegion(region)));
      for (const one of alike) one.left = one.left.minus(covered);
      for (const one of found) {
        const part = { ...one, persons: alike.map(({ person }) => person) as [Person, ...Person[]] };
        const topic = topics.find(
          ([first]) =>
            isVariantOf(first, part, space) ||
            (special.includes(one) &&
              first.persons.includes(part.persons[0]) &&
              space.toMainApps.meets(first.region)),
        );
        if (topic) topic.push({ ...part, isVariant: true });
        else topics.push([{ ...part, isVariant: false }]);
      }
    }
  }
  return { parts: topics.flat(), isWhole: each.every(({ left }) => left.isEmpty) };
}
