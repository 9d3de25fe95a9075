import { criteriaOf } from '../../access/policy/conditions';
import type { Example } from '../../access/policy/conditions/condition';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { isNamed, type Named } from '../../access/policy/conditions/users';
import type { PolicySet } from '../../access/policy/policy-set';
import type { UserKind } from '../../access/sign-in/guests';
import { Principal } from '../../access/sign-in/principal';
import type { Scenario } from '../../access/sign-in/scenario';
import { bit, type Certainty, maskOf, type Obstacles, obstaclesBy, positionsIn } from './policy-masks';

/** Someone of one kind who has these traits, and no other that a policy names. */
export interface Identity extends Obstacles {
  /** The first of the kinds that it may be. */
  kind: UserKind;
  /** All that the controls and device filters see of it: its kind or, where that is in doubt, the user. */
  asKind: Scenario;
  /** The same for all who differ only in their groups and roles. */
  root: Example;
  /** Groups, roles, and at most one user. */
  traits: Named[];
  scenario: Scenario;
}

const MOST_TRIED = 4000;

const hasTrait = ({ traits }: Identity, { fact }: Named): boolean =>
  traits.some((trait) => trait.fact === fact);

const isGroupOrRole = ({ kind }: Named): boolean => kind !== 'user';

/** Whether `b` is of the kind of `a`, and has all its traits. */
export function isWithin(a: Identity, b: Identity): boolean {
  return (
    a.kind === b.kind &&
    a.scenario.homeTenant === b.scenario.homeTenant &&
    a.traits.every((trait) => hasTrait(b, trait))
  );
}

/** Everyone who could sign in. There are too many to list, so they are built up from the exclusions that matter. */
export class Identities {
  /** A member user in no group. */
  readonly member: Identity;
  /** That member, each kind of guest in no group, and each user whom a policy names. */
  readonly roots: Identity[];
  /** The groups and roles that the policies name. */
  readonly traits: Named[];
  complete = true;
  /** For each policy, the groups and roles that it excludes. */
  private readonly exclusions: Named[][];
  private readonly withoutExclusions: bigint;
  private readonly tried = new Set<Identity>();
  private madeWithOneTrait?: Identity[];
  private readonly made = new Map<string, Identity>();

  constructor(private readonly set: PolicySet) {
    const criteria = criteriaOf(set.policies, IDENTITY);
    const named = criteria.filter(isNamed);
    this.traits = named.filter(isGroupOrRole);
    this.exclusions = set.policies.map(({ users }) => users.exclude.filter(isNamed).filter(isGroupOrRole));
    this.withoutExclusions = maskOf(this.exclusions, ({ length }) => length === 0);
    const kinds = IDENTITY.examples(criteria, set.tenant).examples.map((root) => this.identity(root, []));
    const users = named.filter(({ kind }) => kind === 'user').map((user) => this.namedUser(user));
    this.roots = [...kinds, ...users];
    this.member = kinds[0]!;
  }

  /** A member with one group or role, or a named user. */
  get withOneTrait(): Identity[] {
    return (this.madeWithOneTrait ??= [
      ...this.traits.map((trait) => this.with(this.member, trait)),
      ...this.roots.filter(({ traits }) => traits.length > 0),
    ]);
  }

  with({ root, traits }: Identity, trait: Named): Identity {
    return this.identity(
      root,
      [...traits, trait].sort((a, b) => (a.fact < b.fact ? -1 : 1)),
    );
  }

  /**
   * Those who are clear of one of these sets of policies, with no more exclusions than it takes. Anyone else
   * of that root who is clear has all the traits of one of them.
   */
  clearOfOne(sets: readonly bigint[], root: Identity, certainty: Certainty): Identity[] {
    const found: Identity[] = [];
    const search = (policies: bigint, identity: Identity, seen: Set<Identity>): void => {
      const left = policies & identity[certainty];
      if (
        left & this.withoutExclusions ||
        seen.has(identity) ||
        found.some((other) => isWithin(other, identity))
      )
        return;
      seen.add(identity);
      if (left === 0n) found.push(identity);
      else if (this.tried.add(identity).size > MOST_TRIED) this.complete = false;
      else for (const next of this.stepsOutOf(left, identity, certainty)) search(policies, next, seen);
    };
    for (const policies of sets) search(policies, root, new Set());
    return found;
  }

  /** Those whom a policy reaches, with at most the one trait that it takes. */
  reachedBy(position: number): Identity[] {
    const included = this.set.policies[position]?.users.include.filter(isNamed).filter(isGroupOrRole) ?? [];
    const candidates = [...included.map((trait) => this.with(this.member, trait)), ...this.roots];
    return candidates.filter(({ surely }) => surely & bit(position));
  }

  /** One of each policy's exclusions is needed, so it is enough to try those of the policy that has fewest. */
  private stepsOutOf(policies: bigint, identity: Identity, certainty: Certainty): Identity[] {
    const fewest = positionsIn(policies)
      .map((position) => this.exclusions[position] ?? [])
      .reduce((a, b) => (b.length < a.length ? b : a));
    const stillFacing = (next: Identity): number => positionsIn(policies & next[certainty]).length;
    return fewest
      .filter((trait) => !hasTrait(identity, trait))
      .map((trait) => this.with(identity, trait))
      .sort((a, b) => stillFacing(a) - stillFacing(b));
  }

  private namedUser(user: Named): Identity {
    const isExported = !user.unresolved && this.set.tenant.directory.indexOf('users', user.id) !== undefined;
    const scenario: Scenario = { identity: isExported ? undefined : 'persona', principal: user.id };
    return this.identity({ scenario, names: [user.ref.name] }, [user]);
  }

  private identity(root: Example, traits: Named[]): Identity {
    const key = JSON.stringify([root.scenario, traits.map(({ fact }) => fact)]);
    let identity = this.made.get(key);
    if (identity) return identity;
    const idsOf = (kind: Named['kind']): string[] | undefined => {
      const ids = traits.filter((trait) => trait.kind === kind).map(({ id }) => id);
      return ids.length > 0 ? ids : undefined;
    };
    const scenario = { ...root.scenario, memberOf: idsOf('group'), roles: idsOf('role') };
    const [kind, otherKind] = new Principal(this.set.tenant, scenario).userKinds.kinds;
    const asKind: Scenario = otherKind ? root.scenario : { identity: 'persona', guestType: kind };
    identity = { root, traits, scenario, kind, asKind, ...obstaclesBy(IDENTITY, this.set, scenario) };
    this.made.set(key, identity);
    return identity;
  }
}
