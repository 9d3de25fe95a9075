/** Who signs in, beyond their kind: the groups, roles and accounts that policies name. */
import { criteriaOf, type PolicyConditions } from '../../access/policy/conditions';
import { ClassKey } from '../../access/policy/conditions/class-key';
import { type Criterion, isCommon, verdictOf } from '../../access/policy/conditions/condition';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { isNamed } from '../../access/policy/conditions/users';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { remembered } from '../../remembered';
import type { Answer } from '../../rules/verdict';
import type { Reference } from '../../tenant/references';
import type { SignInSpace } from '.';
import { Bounds } from './bounds';
import { merged } from './inputs';
import { canJoin, hasAccount, isPerson } from './kinds';
import type { Point } from './sign-ins';

export type ByName = Criterion & Reference & { kind: 'user' | 'group' | 'role' | 'workload' | 'agent' };

export function isByName(criterion: Criterion): criterion is ByName {
  return isNamed(criterion) || criterion.kind === 'workload' || criterion.kind === 'agent';
}

export const isAccount = ({ kind }: ByName): boolean => kind !== 'group' && kind !== 'role';

/** Being in a group, holding a role, or being one account. */
export interface Trait {
  named: ByName;
  scenario: Scenario;
  /** It is one user of the export, whose groups and roles are known. */
  isExportedUser: boolean;
  /** The kinds of identity that can have it. */
  kinds: Bounds;
  /** All that names whoever has it: a group is also named by those that it is nested in. */
  namedBy: { fact: string; answer: Answer }[];
}

/** Anyone who has these traits, and no other that a policy names. */
export interface Person {
  traits: readonly Trait[];
  /** Those whose exclusions count. Without any, the person meets every policy that includes them. */
  exclusions: readonly Trait[];
  /** So do those of a group that holds everyone of the person's kind. */
  isAsInTenant: boolean;
  kinds: Bounds;
}

export const isExported = ({ traits }: Person): boolean =>
  traits.some(({ isExportedUser }) => isExportedUser);

/** An exported user, of whom the export does not say whether they are a guest. */
export const isOfUnknownKind = (person: Person): boolean => isExported(person) && !person.kinds.isExact;

/** One side of a policy's condition on who signs in. */
interface Side {
  facts: Set<string>;
  /** Whether it names whoever has a trait. */
  answers: Map<Trait, Answer>;
  /** The kinds that it names as such, and those that it names through a group which holds them all. */
  asKind: Bounds;
  throughGroup: Bounds;
}

const ANSWERS: readonly Answer[] = ['no', 'unknown', 'yes'];

function answerFor({ namedBy }: Trait, facts: ReadonlySet<string>): Answer {
  const naming = namedBy.filter(({ fact }) => facts.has(fact));
  if (naming.length === 0) return 'no';
  return naming.some(({ answer }) => answer === 'yes') ? 'yes' : 'unknown';
}

export class People {
  /** All that the policies name. */
  readonly traits: Trait[];
  private readonly named: ByName[];
  private readonly widelyNaming: ByName[];
  private readonly traitsByFact = new Map<string, Trait>();
  private readonly kindsByFact = new Map<string, Bounds>();
  private readonly sides = new Map<readonly Criterion[], Side>();
  private readonly reaches = new Map<PolicyConditions, Bounds[]>();
  private readonly exclusions = new Map<PolicyConditions, Trait[]>();
  private readonly persons = new ClassKey();

  constructor(
    private readonly space: SignInSpace,
    policies: readonly PolicyConditions[],
  ) {
    this.named = criteriaOf(policies, IDENTITY).filter(isByName);
    this.widelyNaming = this.named.filter((named) => this.mayNameOthers(named));
    this.traits = this.named.map((named) => this.trait(named)).filter(({ kinds }) => !kinds.possibly.isEmpty);
  }

  trait(named: ByName): Trait {
    return remembered(this.traitsByFact, named.fact, () => {
      const scenario = this.scenarioOf(named);
      const signIn = new SignIn(this.space.tenant, { identity: 'persona', ...scenario });
      const mayName = named.kind === 'user' ? this.named : isNamed(named) ? this.widelyNaming : [];
      const namedBy: Trait['namedBy'] = [{ fact: named.fact, answer: 'yes' }];
      for (const other of mayName) {
        const answer = other.fact === named.fact ? 'no' : verdictOf(IDENTITY, other, signIn).answer;
        if (answer !== 'no') namedBy.push({ fact: other.fact, answer });
      }
      const isExportedUser = named.kind === 'user' && !signIn.principal.isPersona;
      return { named, scenario, isExportedUser, kinds: this.kindsWith(named, signIn), namedBy };
    });
  }

  /** Someone with these traits, to whom no exclusion by name applies. */
  plain(...traits: Trait[]): Person {
    return this.person(traits, []);
  }

  /** Someone with these traits, as the policies really treat them. */
  asInTenant(...traits: Trait[]): Person {
    return this.person(traits, traits, true);
  }

  /** The same person with one more trait, whose exclusions count. */
  with({ traits, exclusions, isAsInTenant }: Person, trait: Trait): Person {
    return this.person([...new Set([...traits, trait])], [...new Set([...exclusions, trait])], isAsInTenant);
  }

  /** Numbers all that a policy sees of a person: whether it includes them by name, and whether it excludes them. */
  standing({ users }: PolicyConditions, { traits, exclusions, isAsInTenant }: Person): number {
    const included = ANSWERS.indexOf(this.names(this.side(users.include), traits));
    const excluded = ANSWERS.indexOf(this.names(this.side(users.exclude), exclusions));
    return (included * ANSWERS.length + excluded) * 2 + Number(isAsInTenant);
  }

  reach(policy: PolicyConditions, person: Person): Bounds {
    const known = remembered(this.reaches, policy, () => []);
    return (known[this.standing(policy, person)] ??= this.includedBy(policy, person).minus(
      this.excludedBy(policy, person),
    ));
  }

  includedBy({ users }: PolicyConditions, { traits }: Person): Bounds {
    const included = this.side(users.include);
    return included.asKind.or(included.throughGroup).or(this.space.always(this.names(included, traits)));
  }

  excludedBy({ users }: PolicyConditions, { exclusions, isAsInTenant }: Person): Bounds {
    const excluded = this.side(users.exclude);
    const kinds = isAsInTenant ? excluded.asKind.or(excluded.throughGroup) : excluded.asKind;
    return kinds.or(this.space.always(this.names(excluded, exclusions)));
  }

  includes({ users }: PolicyConditions, trait: Trait): boolean {
    return this.names(this.side(users.include), [trait]) !== 'no';
  }

  excludes({ users }: PolicyConditions, trait: Trait): boolean {
    return this.names(this.side(users.exclude), [trait]) !== 'no';
  }

  excludedFrom(policy: PolicyConditions): readonly Trait[] {
    return remembered(this.exclusions, policy, () => this.traits.filter((one) => this.excludes(policy, one)));
  }

  /** The traits that some policies name on one side. */
  namedIn(policies: readonly PolicyConditions[], side: 'include' | 'exclude'): Trait[] {
    const named = new Set<string>();
    for (const { users } of policies) for (const fact of this.side(users[side]).facts) named.add(fact);
    return this.traits.filter((trait) => named.has(trait.named.fact));
  }

  /** The sign-in at a point, as this person makes it. */
  scenarioAt(point: Point, { traits }: Person): Scenario {
    const scenario = merged(this.space.scenarioAt(point), ...traits.map((trait) => trait.scenario));
    return traits.some(({ isExportedUser }) => isExportedUser)
      ? { ...scenario, guestType: undefined }
      : scenario;
  }

  /** Whether it can name someone by way of another group or role. */
  private mayNameOthers({ kind, id, unresolved }: ByName): boolean {
    const { groups, roles } = this.space.tenant;
    if (unresolved) return true;
    return kind === 'group'
      ? groups.children(groups.node(id)).length > 0
      : kind === 'role' && roles.holdersOf(id).groups.length > 0;
  }

  private person(traits: readonly Trait[], exclusions: readonly Trait[], isAsInTenant = false): Person {
    const key = this.persons.and(isAsInTenant).andAll(traits).andAll(exclusions);
    if (!key.value) {
      const kinds = traits.reduce((all, trait) => all.and(trait.kinds), this.space.always('yes'));
      const isTwoAccounts = traits.filter(({ named }) => isAccount(named)).length > 1;
      key.value = {
        traits,
        exclusions,
        isAsInTenant,
        kinds: isTwoAccounts ? this.space.always('no') : kinds,
      };
    }
    return key.value as Person;
  }

  private names({ facts, answers }: Side, traits: readonly Trait[]): Answer {
    let found: Answer = 'no';
    for (let i = 0; i < traits.length && found !== 'yes'; i++) {
      const answer = remembered(answers, traits[i]!, () => answerFor(traits[i]!, facts));
      if (answer !== 'no') found = answer;
    }
    return found;
  }

  private side(criteria: readonly Criterion[]): Side {
    const known = this.sides.get(criteria);
    if (known) return known;
    const kindsNamedBy = (some: readonly Criterion[]): Bounds =>
      Bounds.anyOf(
        this.space.sets,
        some.map((criterion) => this.kindsNamedBy(criterion)),
      );
    return remembered(this.sides, criteria, () => ({
      facts: new Set(criteria.filter(isByName).map(({ fact }) => fact)),
      answers: new Map(),
      asKind: kindsNamedBy(criteria.filter((criterion) => !isByName(criterion))),
      throughGroup: kindsNamedBy(criteria.filter(({ kind }) => kind === 'group')),
    }));
  }

  private kindsNamedBy(criterion: Criterion): Bounds {
    const judge = (): Bounds =>
      this.space.judged([[IDENTITY]], (signIn) => verdictOf(IDENTITY, criterion, signIn).answer);
    return isCommon(criterion) || criterion.lost
      ? judge()
      : remembered(this.kindsByFact, criterion.fact, judge);
  }

  private scenarioOf({ kind, id, fact, unresolved }: ByName): Scenario {
    if (kind === 'group') return { memberOf: [id] };
    if (kind === 'role') return { roles: [id] };
    if (kind !== 'user') return { principal: id, facts: { [fact]: true } };
    const isInExport = !unresolved && this.space.tenant.directory.indexOf('users', id) !== undefined;
    return isInExport ? { identity: undefined, principal: id } : { principal: id };
  }

  /** An account that the export lacks is taken for a member's, and may be any. */
  private kindsWith({ kind, id }: ByName, { principal }: SignIn): Bounds {
    const { space } = this;
    const where = (test: (kind: Scenario) => unknown): Bounds => new Bounds(space.where(IDENTITY, test));
    if (kind === 'group') return where((one) => canJoin(one, space.tenant.groups.node(id), space.tenant));
    if (kind === 'role') return where((one) => hasAccount(one) && !space.tenant.roles.isCustom(id));
    if (kind !== 'user') return where(({ identity }) => identity === kind);
    if (principal.identity === 'agentUser') return where(({ identity }) => identity === 'agentUser');

    const ofKinds = (kinds: readonly string[]): Bounds =>
      where((one) => isPerson(one) && kinds.includes(one.guestType ?? 'none'));
    const { kinds, likeliest } = principal.userKinds;
    const likely = ofKinds([kinds[0]]).surely;
    if (principal.isPersona)
      return new Bounds(likely, where((one) => hasAccount(one) || one.identity === 'agentUser').surely);
    return new Bounds(likely, likeliest ? likely : ofKinds(kinds).surely);
  }
}
