/** The exclusions that open a gap, each to be reported once. */
import { grouped } from '../../grouped';
import { exceptionsTo, type Opening } from '../requirements/exceptions';
import type { Bench } from '../requirements/proof';
import type { Claim } from '../requirements/prover';
import { MORE_THAN_A_PASSWORD } from '../requirements/results';
import type { Made } from '../requirements/statements';
import type { Part, Persons } from '../requirements/topics';
import { isAccount, type Person, type Trait } from '../space/people';
import { coverOf } from '../space/regions';
import type { SignIns } from '../space/sign-ins';
import { isForSync, MOST_REGIONS } from './context';

/** What has been said of each exclusion so far: of anyone who has it, and of an administrator. */
export class Said {
  readonly ofAnyone = new Map<Trait, SignIns>();
  readonly ofAdmins = new Map<Trait, SignIns>();
  readonly statements: Made[] = [];
  /** That the export does not show everyone's exclusions. */
  doubtAboutMixes?: string;
}

const keyOf = ({ exclusions }: Person): string =>
  exclusions
    .map(({ named }) => named.fact)
    .sort()
    .join();

/** One for each exclusion, or set of them. */
export function openingsOf(claim: Claim, bench: Bench, adminRoles: readonly Trait[]): Opening[] {
  const { alone, together } = exceptionsTo(claim, bench.intended.has);
  // A sync account, or one that the export lacks, is not known to be an administrator's.
  const mayBeAdmin = (one: Trait): boolean =>
    !isForSync(one, bench) && (!isAccount(one.named) || one.isExportedUser);
  const all = claim.scope.roles
    ? alone.filter(({ person }) => person.exclusions.every(mayBeAdmin))
    : [...alone, ...together];
  // The gaps of administrators already count what their own roles are excluded from.
  const others = all.filter(({ person }) => !person.exclusions.every((one) => adminRoles.includes(one)));
  return grouped(others, ({ person }) => keyOf(person)).map(
    (alike) => alike.find(({ signIns }) => !signIns.surely.isEmpty) ?? alike[0],
  );
}

/**
 * An escape from a policy for administrators is news, even where everyone with the exclusion gets as far. So
 * is a password that gets them in, where what was said of everyone does not count them.
 */
function isNews(
  claim: Claim,
  { traits }: Person,
  exclusion: Trait,
  opened: SignIns,
  said: Said,
  { prover, intended }: Bench,
): boolean {
  const isSaidIn = (known: Map<Trait, SignIns>): boolean =>
    opened.minus(known.get(exclusion) ?? prover.space.sets.none).isEmpty;
  if (!claim.scope.roles || intended.toSpare.includes(exclusion)) return !isSaidIn(said.ofAnyone);
  const escapesTheirOwn = claim.guarantee.giving.some(
    ({ policy, signIns }) =>
      policy.users.include.some(({ kind }) => kind === 'role') &&
      prover.people.excludes(policy, exclusion) &&
      !signIns.surely.and(opened).isEmpty,
  );
  const wereNotCounted =
    claim.guarantee.result === MORE_THAN_A_PASSWORD &&
    said.statements.some(
      ({ part, words }) =>
        part.persons[0].exclusions.includes(exclusion) &&
        traits.some(({ named }) => words.unless.some(({ fact }) => fact === named.fact)),
    );
  return !isSaidIn(said.ofAdmins) && (escapesTheirOwn || wereNotCounted || !isSaidIn(said.ofAnyone));
}

/** For administrators: each role that fares the same with this group. */
function alikeTo(person: Person, { guarantee, persons, signIns }: Claim): Persons {
  const [exclusion] = person.exclusions;
  if (!exclusion || person.traits.length === person.exclusions.length || isAccount(exclusion.named))
    return [person];
  const { surely } = guarantee.brokenFor(person, signIns);
  const all = persons.flat().map((plain) => guarantee.prover.people.with(plain, exclusion));
  return [
    person,
    ...all.filter((other) => other !== person && guarantee.brokenFor(other, signIns).surely === surely),
  ];
}

/** What there is to say of an opening. Nothing where it has been said. */
export function partsOf(
  { person, signIns: { surely: opened } }: Opening,
  claim: Claim,
  said: Said,
  bench: Bench,
): Part[] {
  const { space } = bench.prover;
  const [exclusion, another] = person.exclusions;
  if (!exclusion || opened.isEmpty || (!another && !isNews(claim, person, exclusion, opened, said, bench)))
    return [];
  const broken = claim.guarantee.brokenFor(person, claim.signIns).surely;
  const known = claim.scope.roles ? said.ofAdmins : said.ofAnyone;
  if (!another) known.set(exclusion, broken.or(known.get(exclusion) ?? space.sets.none));

  // Where it opens only what has a risk or a special flow, the sentence must say which.
  const widest = opened.and(space.ordinary).isEmpty ? opened : broken;
  const allowed = space.ofMembers.and(opened).isEmpty ? widest.minus(space.ofMembers) : widest;
  const persons = alikeTo(person, claim);
  return coverOf(space, opened, allowed, MOST_REGIONS).found.map((one, i) => ({
    ...one,
    persons,
    isVariant: i > 0,
  }));
}
