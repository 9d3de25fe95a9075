/** The exclusions by name that let someone past a claim. */
import { isBlock } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { Principal } from '../../access/sign-in/principal';
import { remembered } from '../../remembered';
import { Bounds } from '../space/bounds';
import type { Person, Trait } from '../space/people';
import type { SignIns } from '../space/sign-ins';
import type { Claim, Giving } from './prover';
import { BLOCKED } from './results';

/** Someone with exclusions, and the sign-ins that break the claim for them and not without those. */
export interface Opening {
  person: Person;
  signIns: Bounds;
}

export interface Exceptions {
  /** Each has one exclusion, which is enough. */
  alone: Opening[];
  /** Each has several, none of which is enough. */
  together: Opening[];
  /** Whoever has none of these is stopped. */
  listed: Trait[];
}

/** False where the export shows that an account is not in a group, or has no assignment of a role. */
function canBeOneOf(account: Trait, { traits: [trait] }: Person, { guarantee }: Claim): boolean {
  const { tenant } = guarantee.prover.set;
  if (!trait || account.named.kind !== 'user') return true;
  const user = new Principal(tenant, { principal: account.named.id });
  const { kind, id } = trait.named;
  if (user.row === undefined) return true;
  if (kind === 'group') return user.isIn(tenant.groups.node(id)).answer !== 'no';
  return user.holdsRole(id).answer !== 'no' || tenant.roles.holdings(user.member, id).length > 0;
}

export function openedFor(person: Person, plain: Person, { guarantee, signIns }: Claim): Bounds {
  const [now, before] = [guarantee.brokenFor(person, signIns), guarantee.brokenFor(plain, signIns)];
  const surely = now.surely.minus(before.surely);
  return new Bounds(surely, surely.or(now.possibly.minus(before.possibly)));
}

/** A few policies that give a person all that the rest do. Only an exclusion from one of them can open anything. */
function enoughFor(
  person: Person,
  { guarantee, signIns }: Claim,
  giving: readonly Giving[],
): CompiledPolicy[] {
  let notYetGiven = guarantee.metFor(person).among(signIns.possibly);
  const enough: CompiledPolicy[] = [];
  for (const { policy, signIns: given } of giving) {
    if (notYetGiven.surely.isEmpty && notYetGiven.possibly.isEmpty) break;
    const own = given.and(guarantee.prover.people.reach(policy, person));
    const left = new Bounds(notYetGiven.surely.minus(own.surely), notYetGiven.possibly.minus(own.possibly));
    if (left.surely !== notYetGiven.surely || left.possibly !== notYetGiven.possibly) enough.push(policy);
    notYetGiven = left;
  }
  return enough;
}

function openingsBy(exclusion: Trait, claim: Claim, enough: (person: Person) => CompiledPolicy[]): Opening[] {
  const { people } = claim.guarantee.prover;
  const own = claim.persons.flat().find(({ traits }) => traits.includes(exclusion));
  const plainOnes = own
    ? [own]
    : claim.persons.flatMap((alike) => alike.find((person) => canBeOneOf(exclusion, person, claim)) ?? []);
  return plainOnes
    .filter((plain) => enough(plain).some((policy) => people.excludes(policy, exclusion)))
    .map((plain) => {
      const person = people.with(plain, exclusion);
      return { person, signIns: openedFor(person, plain, claim) };
    })
    .filter(({ signIns }) => !signIns.possibly.isEmpty);
}

/** Looks for someone who gets past the claim with some of the exclusions that are `allowed`. */
class Search {
  private readonly waysOut: Map<CompiledPolicy, Trait[]>;

  constructor(
    private readonly claim: Claim,
    private readonly giving: readonly Giving[],
    allowed: ReadonlySet<Trait>,
  ) {
    const { people } = claim.guarantee.prover;
    this.waysOut = new Map(
      giving.map(({ policy }) => [policy, people.excludedFrom(policy).filter((one) => allowed.has(one))]),
    );
  }

  /** Each policy in the way is either escaped by one of its exclusions, or `kept`. */
  from(person: Person, signIns: SignIns, kept: ReadonlySet<CompiledPolicy> = new Set()): Person | undefined {
    const { people, space } = this.claim.guarantee.prover;
    space.sets.spend(20 * this.giving.length);
    const inTheWay = this.giving.map(({ policy, signIns: given }) => ({
      policy,
      stops: given.surely.and(people.reach(policy, person).surely),
      waysOut: kept.has(policy)
        ? []
        : (this.waysOut.get(policy) ?? []).filter((one) => !person.exclusions.includes(one)),
    }));
    const unavoidable = space.sets.anyOf(
      inTheWay.map(({ stops, waysOut }) => (waysOut.length > 0 ? space.sets.none : stops)),
    );
    const left = signIns.and(person.kinds.possibly).minus(unavoidable);
    const point = left.first();
    if (!point) return undefined;

    const [hardest] = inTheWay
      .filter(({ stops }) => stops.has(point))
      .sort((a, b) => a.waysOut.length - b.waysOut.length);
    if (!hardest) return person;
    for (const exclusion of hardest.waysOut) {
      const found = this.from(people.with(person, exclusion), left, kept);
      if (found) return found;
    }
    return this.from(person, left, new Set([...kept, hardest.policy]));
  }
}

/**
 * Whoever breaks the claim only by being excluded has an exclusion of one of these. Among several at once,
 * those that are not intended are tried first, so that an intended one hides none.
 */
export function exceptionsTo(claim: Claim, isIntended: (exclusion: Trait) => boolean): Exceptions {
  const { guarantee, signIns, persons } = claim;
  const giving = guarantee.bearingOn(signIns);
  const exclusions = guarantee.prover.people.namedIn(
    giving.map(({ policy }) => policy),
    'exclude',
  );
  const known = new Map<Person, CompiledPolicy[]>();
  const enough = (person: Person): CompiledPolicy[] =>
    remembered(known, person, () => enoughFor(person, claim, giving));
  const alone = exclusions.flatMap((exclusion) => openingsBy(exclusion, claim, enough));
  const listed = new Set(alone.flatMap(({ person }) => person.exclusions));

  const together: Opening[] = [];
  for (const mayBeIntended of exclusions.some(isIntended) ? [false, true] : [false]) {
    for (const alike of persons) {
      const [plain] = alike;
      const holding = signIns.possibly.minus(guarantee.brokenFor(plain, signIns).possibly);
      if (holding.isEmpty) continue;
      const possible = exclusions.filter(
        (one) =>
          (mayBeIntended || !isIntended(one)) && alike.some((person) => canBeOneOf(one, person, claim)),
      );
      for (;;) {
        const allowed = new Set(possible.filter((one) => !listed.has(one)));
        const person = allowed.size > 1 && new Search(claim, giving, allowed).from(plain, holding);
        if (!person || person === plain) break;
        together.push({ person, signIns: openedFor(person, plain, claim) });
        listed.add(answerableFor(person, claim, giving, isIntended)!);
      }
    }
  }
  return { alone, together, listed: [...listed] };
}

/**
 * Whoever lacks one exclusion of a combination is stopped, so one is enough to report: an intended one, or
 * else the one from the policy that does most of the work.
 */
function answerableFor(
  { exclusions }: Person,
  { guarantee, signIns }: Claim,
  giving: readonly Giving[],
  isIntended: (one: Trait) => boolean,
): Trait | undefined {
  const { people } = guarantee.prover;
  const leavesOut = (one: Giving): number => Number(!signIns.surely.minus(one.signIns.surely).isEmpty);
  // A prompt stops a legacy client too, but the policy that a reader looks for is the block.
  const isIncidental = ({ policy }: Giving): number =>
    Number(guarantee.result.key === BLOCKED.key && !isBlock(policy.grant));
  const ranked = giving.toSorted(
    (a, b) =>
      leavesOut(a) - leavesOut(b) ||
      isIncidental(a) - isIncidental(b) ||
      a.policy.users.exclude.length - b.policy.users.exclude.length,
  );
  const rank = (trait: Trait): number => ranked.findIndex(({ policy }) => people.excludes(policy, trait));
  return exclusions.find(isIntended) ?? exclusions.toSorted((a, b) => rank(a) - rank(b))[0];
}
