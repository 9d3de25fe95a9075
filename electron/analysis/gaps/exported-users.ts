import { type UserReach, userReachOf } from '../../access/bulk/reach';
import { type Named, usersNamedBy } from '../../access/policy/conditions/users';
import type { UserKind } from '../../access/sign-in/guests';
import { Bitset } from '../../table/bitset';
import type { SignInSpace } from '../space';
import { positionsIn } from '../space/policy-masks';
import type { Search, WayIn } from './ways-in';

/** The rows that are in no set of at least one list. There are thousands of lists, so no set is made on the way. */
function clearOfOneList(rows: Bitset, lists: readonly Bitset[][]): Bitset {
  const found = new Uint32Array(rows.words.length);
  for (const list of lists) {
    const sets = list.map(({ words }) => words);
    for (let i = 0; i < found.length; i++) {
      let clear = rows.words[i]! & ~found[i]!;
      for (let set = 0; clear !== 0 && set < sets.length; set++) clear &= ~sets[set]![i]!;
      found[i]! |= clear;
    }
  }
  return Bitset.ofWords(rows.size, found);
}

/** Finds the users of the export who have a way in. */
export class ExportedUsers {
  private readonly reach: UserReach;
  private readonly known = new Map<string, Bitset>();

  constructor(private readonly space: SignInSpace) {
    this.reach = userReachOf(space.set.tenant);
  }

  /** Those who surely have its traits, and whom no other group of theirs holds back. `kinds` all have such a way in. */
  having(search: Search, way: WayIn, kinds: readonly UserKind[]): Bitset {
    const { kind, traits } = way.identity;
    const alike = traits.reduce((rows, trait) => rows.and(this.withTrait(trait)), this.ofKind(kind));
    if (alike.isEmpty()) return alike;
    const isNamedUser = traits.some((trait) => trait.kind === 'user');
    return (isNamedUser ? alike : alike.and(this.surelyAmong(kinds))).and(this.unhindered(search, way));
  }

  /** A record that may be the same person as another is not counted beside it. */
  private surelyAmong(kinds: readonly UserKind[]): Bitset {
    return this.remembered(`among ${kinds.join()}`, () => {
      const people = this.reach.people((one) => one.isKind((kind) => kinds.includes(kind)).answer === 'yes');
      const identifiers = this.space.set.tenant.identifiers('users');
      return identifiers.allHaveIds ? people : people.minus(identifiers.rowsLacking(['userPrincipalName']));
    });
  }

  private withTrait(trait: Named): Bitset {
    return this.remembered(`trait ${trait.fact}`, () => usersNamedBy([trait], this.space.set.tenant).yes);
  }

  private ofKind(kind: UserKind): Bitset {
    return this.remembered(`kind ${kind}`, () =>
      this.reach.people(({ userKinds }) => userKinds.kinds[0] === kind),
    );
  }

  private unhindered(search: Search, way: WayIn): Bitset {
    const { kind, asKind } = way.identity;
    const key = `${search.question} ${JSON.stringify(asKind)} ${this.space.resources.indexOf(way.resource)}`;
    return this.remembered(key, () => {
      const lists = search
        .fewestObstacles(way)
        .map((policies) => positionsIn(policies).map((one) => this.perhapsReachedBy(one)));
      return clearOfOneList(this.ofKind(kind), lists);
    });
  }

  private perhapsReachedBy(position: number): Bitset {
    return this.remembered(`policy ${position}`, () =>
      this.reach.reachedBy(this.space.set.policies[position]!.users).no.not(),
    );
  }

  private remembered(key: string, compute: () => Bitset): Bitset {
    let rows = this.known.get(key);
    if (!rows) this.known.set(key, (rows = compute()));
    return rows;
  }
}
