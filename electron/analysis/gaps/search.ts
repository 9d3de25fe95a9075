/** Looks for the gaps under one question: of administrators, of everyone, of each audience, and by each exclusion. */
import { grouped } from '../../grouped';
import { NOT_ALL_TRIED, reasonsAt } from '../requirements/doubts';
import { exceptionsTo, type Opening } from '../requirements/exceptions';
import type { Bench } from '../requirements/proof';
import { type Claim, MOST_STEPS } from '../requirements/prover';
import { type Made, stated } from '../requirements/statements';
import { type Part, partsBreaking } from '../requirements/topics';
import type { Bounds } from '../space/bounds';
import { isAccount, type Person, type Trait } from '../space/people';
import { coverOf } from '../space/regions';
import { type About, type Context, isForSync } from './context';
import { caseOf, type GapCase } from './gap-case';
import { claimFor, type Question } from './questions';
import { realCombinations } from './real-combinations';

const MOST_AUDIENCES = 6;
const MOST_OF_EXCLUSION = 3;
const HOW = { password: 'with only a password', unregistered: 'from an unregistered device' };
const MOST_DOUBTS = 4;

/** The same people, left open by the same policy. */
function saysTheSame(a: Made, b: Made): boolean {
  const keyOf = ({ statement: { policies, scenario } }: Made): string =>
    JSON.stringify([policies[0]?.key, scenario.guestType, scenario.userAction]);
  return a.part.persons[0] === b.part.persons[0] && a.statement.policies.length > 0 && keyOf(a) === keyOf(b);
}

export class GapSearch {
  readonly cases: GapCase[] = [];
  /** Why there may be more gaps. */
  readonly doubts = new Set<string>();
  /** What a limit has left undecided. */
  readonly undecided = new Set<string>();
  /** The groups and exclusions that fare otherwise than a plain member. */
  readonly notable: Trait[] = [];
  readonly everyone: Claim;
  readonly admins: Claim;

  /** `said` holds the exclusions that an earlier search has reported, and gains this one's. */
  constructor(
    readonly question: Question,
    private readonly bench: Bench,
    private readonly said: Set<Trait>,
  ) {
    this.everyone = claimFor(bench.prover, question, 'everyone');
    this.admins = claimFor(bench.prover, question, 'admins');
  }

  get stages(): [what: string, run: () => void][] {
    return [
      ['administrators', () => this.ofAdmins()],
      ['people in no group', () => this.ofEveryone()],
      ['the groups that policies are made for', () => this.ofAudiences()],
      ['those whom a policy excludes', () => this.ofExclusions(this.everyone)],
      ['administrators whom a policy excludes', () => this.ofExclusions(this.admins)],
    ];
  }

  private ofAdmins(): void {
    const { people } = this.bench.prover;
    const persons = this.admins.persons
      .flat()
      .map((person) => person.traits.reduce((one, role) => people.with(one, role), person));
    for (const person of persons)
      this.noteDoubts(this.admins, person, this.admins.guarantee.brokenFor(person, this.admins.signIns));
    this.stateAll('admins', this.admins, persons);
  }

  private ofEveryone(): void {
    const person = this.bench.prover.people.plain();
    const broken = this.everyone.guarantee.brokenFor(person, this.everyone.signIns);
    this.noteDoubts(this.everyone, person, broken);
    this.stateAll('everyone', this.everyone, [person]);
  }

  /** Where a group's own policies close only a part of what is open to everyone, the rest is a gap of its own. */
  private ofAudiences(): void {
    const { everyone: claim } = this;
    const { people, space } = this.bench.prover;
    const policies = claim.guarantee.giving
      .filter(({ signIns }) => !signIns.surely.and(space.ordinary).isEmpty)
      .map(({ policy }) => policy);
    const groups = people.namedIn(policies, 'include').filter(({ named }) => named.kind === 'group');
    const ofEveryone = claim.guarantee.brokenFor(people.plain(), claim.signIns).surely.and(space.ordinary);
    const isHelped = (person: Person): boolean => {
      const own = policies.filter((policy) => person.traits.some((group) => people.includes(policy, group)));
      const isMeantFor = own.some(({ grant }) =>
        grant.controls.some(({ takes }) => takes === claim.guarantee.result.triedWith),
      );
      return isMeantFor && !ofEveryone.and(claim.guarantee.metFor(person).surely).isEmpty;
    };
    const sizeOf = ({ traits: [group] }: Person): number =>
      group ? this.bench.exported.with(group).yes.count() : 0;
    const largest = groups
      .map((group) => people.plain(group))
      .filter(isHelped)
      .sort((a, b) => sizeOf(b) - sizeOf(a))
      .slice(0, MOST_AUDIENCES);
    this.notable.push(...largest.flatMap(({ traits }) => traits));
    this.stateAll('audience', claim, largest);
  }

  private ofExclusions(claim: Claim): void {
    const { space } = this.bench.prover;
    const { alone, together } = exceptionsTo(claim, this.bench.intended.has);
    const adminRoles = this.admins.persons.flat().flatMap(({ traits }) => traits);
    const isNew = ({ person }: Opening): boolean =>
      !person.exclusions.every((one) => this.said.has(one) || adminRoles.includes(one));
    // A sync account, or one that the export lacks, is not known to be an administrator's.
    const isReal = ({ person }: Opening): boolean =>
      claim === this.everyone ||
      !person.exclusions.some((one) => isForSync(one) || (isAccount(one.named) && !one.isExportedUser));
    const combinations =
      claim === this.everyone ? [...realCombinations(claim, alone, together, this.bench), ...together] : [];
    const openings = [
      ...alone,
      ...grouped(combinations, ({ person }) =>
        person.exclusions
          .map(({ named }) => named.fact)
          .sort()
          .join(),
      ).map(([first]) => first),
    ]
      .filter(isNew)
      .filter(isReal);

    for (const [{ person, signIns }, ...others] of grouped(openings, (one) =>
      one.person.exclusions.length === 1 ? one.person.exclusions[0] : one,
    )) {
      const broken = claim.guarantee.brokenFor(person, claim.signIns);
      this.noteDoubts(claim, person, signIns);
      if (signIns.surely.isEmpty) continue;
      const alike = claim.persons.filter(([first]) =>
        [person, ...others.map((one) => one.person)].some(({ traits }) =>
          first.traits.every((one) => traits.includes(one)),
        ),
      );
      const each =
        claim === this.everyone || person.exclusions.some(({ named }) => isAccount(named))
          ? []
          : alike
              .flat()
              .map((plain) =>
                person.exclusions.reduce((one, trait) => this.bench.prover.people.with(one, trait), plain),
              );
      const same = each.filter(
        (one) => one !== person && claim.guarantee.brokenFor(one, claim.signIns).surely === broken.surely,
      );
      const allowed = space.ofMembers.and(signIns.surely).isEmpty
        ? broken.surely.minus(space.ofMembers)
        : broken.surely;
      const { found } = coverOf(space, signIns.surely, allowed, MOST_OF_EXCLUSION);
      // An exclusion is reported once, and marked as a whole.
      this.state(
        'exclusion',
        claim,
        found.map((one, i) => ({ ...one, persons: [person, ...same], isVariant: i > 0 })),
      );
      if (person.exclusions.length > 1) continue;
      for (const one of person.exclusions) this.said.add(one);
      if (claim === this.everyone) this.notable.push(...person.exclusions);
    }
  }

  private stateAll(about: About, claim: Claim, persons: readonly Person[]): void {
    const { parts, isWhole } = partsBreaking(claim, persons);
    this.state(about, claim, parts);
    // What is open to an audience is open to everyone, and is listed there.
    const whose = about === 'admins' ? 'Administrators' : 'People in no group';
    if (!isWhole && about !== 'audience')
      this.undecided.add(`${whose} get in ${HOW[this.question]} in more ways than are listed.`);
  }

  private state(about: About, claim: Claim, parts: readonly Part[]): void {
    const { bench, question } = this;
    const legacy = bench.prover.space.legacy.and(bench.prover.space.possible);
    const hasLegacy = ({ part }: Made): boolean => legacy.meets(part.region);
    const topics: [Made, ...Made[]][] = [];
    let latest: (typeof topics)[number] | undefined;
    for (const made of parts.map((part) => stated(claim, part, bench.exported))) {
      const topic = made.part.isVariant ? latest : topics.find(([first]) => saysTheSame(first, made));
      // Legacy authentication is never only a detail.
      if (topic && (hasLegacy(topic[0]) || !hasLegacy(made))) (latest = topic).push(made);
      else topics.push((latest = [made]));
    }
    const context: Context = {
      question,
      about,
      claim,
      bench,
      exclusions: about === 'exclusion' ? (parts[0]?.persons[0].exclusions ?? []) : [],
    };
    this.cases.push(...topics.flatMap((topic) => topic.map((made, i) => caseOf(context, made, i > 0))));
  }

  private noteDoubts({ guarantee }: Claim, person: Person, { surely, possibly }: Bounds): void {
    const { space } = guarantee.prover;
    const inDoubt = possibly.minus(surely);
    if (
      !inDoubt.and(space.untried).isEmpty &&
      !inDoubt.minus(surely.regardlessOf(space.inputsWithUntried)).and(space.untried).isEmpty
    )
      this.undecided.add(NOT_ALL_TRIED);
    let left = inDoubt.minus(space.untried);
    for (let tries = 0; tries < MOST_DOUBTS && this.doubts.size < MOST_DOUBTS; tries++) {
      const point = left.first();
      if (!point) return;
      for (const reason of reasonsAt(guarantee, person, point)) this.doubts.add(reason);
      left = left.minus(
        space.sets.anyOf(
          guarantee.giving
            .filter(({ signIns }) => signIns.possibly.has(point))
            .map(({ signIns }) => signIns.possibly),
        ),
      );
    }
  }

  /** Runs each stage within the limit, and notes those that do not finish. */
  run(onStage: (done: number, total: number) => void): void {
    for (const [done, [who, work]] of this.stages.entries()) {
      onStage(done, this.stages.length);
      const isDone = this.bench.prover.space.sets.within(4 * MOST_STEPS, () => (work(), true));
      if (!isDone)
        this.undecided.add(
          `The policies tell apart too many sign-ins to list all that ${who} reach ${HOW[this.question]}.`,
        );
    }
  }
}
