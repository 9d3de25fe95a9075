import { Bitset } from '../../table/bitset';
import { audienceOf } from '../audience';
import type { Question, Space } from '../space';
import { positionsIn } from '../space/masks';
import type { Opening } from './openings';

function remembered<K>(known: Map<K, Bitset>, key: K, compute: () => Bitset): Bitset {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}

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

/** Finds the users of the export who have an opening. */
export class ExportedUsers {
  private readonly byKind = new Map<string, Bitset>();
  private readonly byPolicy = new Map<number, Bitset>();
  private readonly byResource = new Map<string, Bitset>();

  constructor(private readonly space: Space) {}

  /** Those who have its traits, and whom no other group of theirs holds back. */
  having(question: Question, opening: Opening): Bitset {
    const { kind, traits } = opening.identity;
    const audience = audienceOf(this.space.set.tenant);
    const alike = traits.reduce((rows, trait) => rows.and(audience.matching(trait).yes), this.ofKind(kind));
    return alike.isEmpty() ? alike : alike.and(this.unhindered(question, opening));
  }

  private ofKind(kind: string): Bitset {
    return remembered(this.byKind, kind, () =>
      audienceOf(this.space.set.tenant).ofKind(({ userKinds }) => userKinds.kinds[0] === kind),
    );
  }

  private unhindered(question: Question, { identity: { kind }, resource }: Opening): Bitset {
    const { space } = this;
    return remembered(this.byResource, `${question} ${kind} ${space.resources.indexOf(resource)}`, () => {
      const { sets } = space.circumstances(question, kind).leastObstacles(space.enforced.may & resource.may);
      const reached = sets.map((policies) => positionsIn(policies).map((policy) => this.reachedBy(policy)));
      return clearOfOneList(this.ofKind(kind), reached);
    });
  }

  private reachedBy(position: number): Bitset {
    const { tenant, policies } = this.space.set;
    return remembered(this.byPolicy, position, () =>
      audienceOf(tenant).reachedBy(policies[position]!.conditions[0]!).no.not(),
    );
  }
}
