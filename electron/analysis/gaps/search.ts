/** Looks for the gaps under one question: of administrators, of everyone, of each audience, and by each exclusion. */
import { NOT_ALL_TRIED, reasonsAt } from '../requirements/doubts';
import type { Bench } from '../requirements/proof';
import { type Claim, MOST_STEPS, withOwnExclusions } from '../requirements/prover';
import { type Made, stated } from '../requirements/statements';
import { isForFewApps, type Part, partsBreaking } from '../requirements/topics';
import type { Bounds } from '../space/bounds';
import type { Person, Trait } from '../space/people';
import { type About, type Context } from './context';
import { openingsOf, partsOf, type Said } from './exclusions';
import { caseOf, type GapCase } from './gap-case';
import { doubtAboutMixes, everydayOf, excludedSorts, overlookedOf } from './overlooked';
import { claimFor, type Question } from './questions';

const MOST_AUDIENCES = 6;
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

  /** `said` is shared with the search before it. */
  constructor(
    readonly question: Question,
    private readonly bench: Bench,
    private readonly said: Said,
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
      ['exported users with an exclusion', () => this.ofOverlooked()],
    ];
  }

  private ofAdmins(): void {
    const persons = withOwnExclusions(this.admins);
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
      const isMeantFor = own
        .filter((policy) => !isForFewApps(policy, space))
        .some(({ grant }) => grant.controls.some(({ takes }) => takes === claim.guarantee.result.triedWith));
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
    const adminRoles = this.admins.persons.flat().flatMap(({ traits }) => traits);
    for (const opening of openingsOf(claim, this.bench, adminRoles)) {
      const { person, signIns } = opening;
      this.noteDoubts(claim, person, signIns);
      this.state('exclusion', claim, partsOf(opening, claim, this.said, this.bench));
      const isOfOneGroup = claim === this.everyone && person.exclusions.length === 1;
      if (isOfOneGroup && !signIns.surely.isEmpty) this.notable.push(...person.exclusions);
    }
  }

  private ofOverlooked(): void {
    const { everyone: claim, bench } = this;
    const everyday = everydayOf(claim);
    const doubt = (this.said.doubtAboutMixes ??= doubtAboutMixes(everyday, bench));
    if (doubt) this.doubts.add(doubt);
    const sorts = excludedSorts(everyday, bench);
    if (!sorts)
      this.undecided.add(
        `The exported users have too many mixes of exclusions to list all who get in ${HOW[this.question]}.`,
      );
    for (const sort of sorts ?? [])
      this.state('exclusion', claim, overlookedOf(sort, everyday, this.said.statements, bench));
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
      this.said.statements.push(made);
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
    const onlyWhereUntried = inDoubt.and(space.untried).minus(surely.regardlessOf(space.inputsWithUntried));
    if (!onlyWhereUntried.isEmpty) this.undecided.add(NOT_ALL_TRIED);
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
      const isDone = this.bench.prover.space.sets.within(5 * MOST_STEPS, () => (work(), true));
      if (!isDone)
        this.undecided.add(
          `The policies tell apart too many sign-ins to list all that ${who} reach ${HOW[this.question]}.`,
        );
    }
  }
}
