import type { Criterion } from '../../access/policy/conditions/condition';
import type { UserKind } from '../../access/sign-in/guests';
import type { PolicySet } from '../../access/policy/policy-set';
import { GUEST_TYPES, keysOf, type Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { partsOf } from '../audience';
import { bit, criteriaOf, maskOf, type Masks, masksFor, positionsIn } from './masks';

/** Someone of one kind who has these traits, and no other that a policy names. */
export interface Identity extends Masks {
  kind: UserKind;
  /** The same for all who differ only in their groups and roles. */
  root: Scenario;
  /** Groups, roles, and at most one user. */
  traits: Criterion[];
  scenario: Scenario;
}

const ANOTHER_TENANT = '00000000-0000-0000-0000-00000000ffff';
const MOST_TRIED = 4000;

export function isWithin(a: Identity, b: Identity): boolean {
  return (
    a.kind === b.kind &&
    a.root.homeTenant === b.root.homeTenant &&
    a.traits.every(({ id }) => b.traits.some((trait) => trait.id === id))
  );
}

/** Everyone who could sign in. There are too many to list, so they are built up from the exclusions that matter. */
export class Identities {
  /** Each kind of user in no group, and each user whom a policy names. */
  readonly roots: Identity[];
  /** The groups and roles that the policies name. */
  readonly traits: Criterion[];
  complete = true;
  /** For each policy, the groups and roles that it excludes. */
  private readonly exits: Criterion[][];
  private readonly inescapable: bigint;
  private readonly tried = new Set<Identity>();
  private madeSingles?: Identity[];
  private readonly made = new Map<string, Identity>();

  constructor(private readonly set: PolicySet) {
    const criteria = criteriaOf(set, 'identity');
    this.traits = criteria.filter((criterion) => /^(group|role)$/.test(partsOf(criterion)[0]));
    const ids = new Set(this.traits.map(({ id }) => id));
    this.exits = set.policies.map(({ conditions }) => conditions[0]!.exclude.filter(({ id }) => ids.has(id)));
    this.inescapable = maskOf(this.exits, ({ length }) => length === 0);
    const guestSettings = set.policies.flatMap(
      ({
        policy: {
          conditions: { users },
        },
      }) => [users?.includeGuestsOrExternalUsers, users?.excludeGuestsOrExternalUsers],
    );
    const tenants = [...new Set(guestSettings.flatMap((guests) => guests?.externalTenants?.members ?? []))];
    const guests = keysOf(GUEST_TYPES).flatMap((guestType) =>
      (tenants.length > 0 && guestType !== 'internalGuest' ? [ANOTHER_TENANT, ...tenants] : [undefined]).map(
        (homeTenant) => this.identity({ identity: 'persona', guestType, homeTenant }, []),
      ),
    );
    const users = criteria
      .filter((criterion) => partsOf(criterion)[0] === 'user')
      .map((criterion) => {
        const [, principal] = partsOf(criterion);
        return this.identity(
          {
            identity: set.tenant.directory.indexOf('users', principal) === undefined ? 'persona' : undefined,
            principal,
          },
          [criterion],
        );
      });
    this.roots = [this.identity({ identity: 'persona' }, []), ...guests, ...users];
  }

  /** Everyone with exactly one trait: a member with one group or role, or a named user. */
  get singles(): Identity[] {
    return (this.madeSingles ??= [
      ...this.traits.map((trait) => this.with(this.roots[0]!, trait)),
      ...this.roots.filter(({ traits }) => traits.length > 0),
    ]);
  }

  with({ root, traits }: Identity, trait: Criterion): Identity {
    return this.identity(
      root,
      [...traits, trait].sort((a, b) => (a.id < b.id ? -1 : 1)),
    );
  }

  /** Those who are clear of these policies with no more exclusions than it takes. Anyone else who is clear has all the traits of one of them. */
  clearOf(policies: bigint, from: Identity, seen = new Set<Identity>(), found: Identity[] = []): Identity[] {
    if (
      policies & from.may & this.inescapable ||
      seen.has(from) ||
      found.some((other) => isWithin(other, from))
    )
      return found;
    seen.add(from);
    const ways = positionsIn(policies & from.may).map((index) => this.exits[index]!);
    if (ways.length === 0) found.push(from);
    else if (this.tried.add(from).size > MOST_TRIED) this.complete = false;
    else {
      const next = ways
        .reduce((a, b) => (b.length < a.length ? b : a))
        .filter((way) => !from.traits.some(({ id }) => id === way.id))
        .map((way) => this.with(from, way));
      const left = ({ may }: Identity): number => positionsIn(policies & may).length;
      for (const identity of next.sort((a, b) => left(a) - left(b)))
        this.clearOf(policies, identity, seen, found);
    }
    return found;
  }

  /** Those whom a policy reaches, with at most the one trait that it takes. */
  reachedBy(index: number): Identity[] {
    const wanted = this.set.policies[index]!.conditions[0]!.include.filter(({ id }) =>
      this.traits.some((trait) => trait.id === id),
    );
    return [...wanted.map((trait) => this.with(this.roots[0]!, trait)), ...this.roots].filter(
      ({ yes }) => yes & bit(index),
    );
  }

  private identity(root: Scenario, traits: Criterion[]): Identity {
    const key = JSON.stringify([root, traits.map(({ id }) => id)]);
    let identity = this.made.get(key);
    if (!identity) {
      const keys = (kind: string): string[] | undefined => {
        const found = traits.map(partsOf).flatMap(([own, id]) => (own === kind ? id : []));
        return found.length > 0 ? found : undefined;
      };
      const scenario = { ...root, memberOf: keys('group'), roles: keys('role') };
      identity = {
        root,
        traits,
        scenario,
        kind: new SignIn(this.set.tenant, root).userKinds.kinds[0]!,
        ...masksFor(this.set, ['identity'], scenario),
      };
      this.made.set(key, identity);
    }
    return identity;
  }
}
