import type { VerdictSet } from '../../../rules/verdict-set';
import { type Bitset, lowestBit } from '../../../table/bitset';
import type { SortPolicies } from './condition';

const USERS_PER_BLOCK = 1024;

/** For every 32 policies: those that include a user, may include them, exclude them and may exclude them. */
const WORDS_PER_32 = 4;

/** A policy's includes do, may or do not name a user, and so do its excludes. */
const NAMINGS = 9;

interface NamedUsers {
  included: VerdictSet;
  excluded: VerdictSet;
}

/** The policies whose list names the user (0), may name them (1) or does not (2). */
function withNaming(naming: number, surely: number, perhaps: number): number {
  if (naming === 0) return surely;
  return naming === 1 ? perhaps : ~(surely | perhaps);
}

/**
 * For each exported user, which policies name them. One user's bits lie side by side, since a
 * sign-in reads them all. A block of users is filled in when one of them signs in.
 */
export class NamingTable {
  private readonly wordsPerUser: number;
  private readonly blocks: Int32Array[] = [];

  constructor(private readonly byPolicy: readonly NamedUsers[]) {
    this.wordsPerUser = WORDS_PER_32 * Math.ceil(byPolicy.length / 32);
  }

  /** Sorts policies by how they name a user. Each kind of user has classes of its own. */
  classesOf(row: number, kind: number): SortPolicies {
    const index = Math.floor(row / USERS_PER_BLOCK);
    const block = (this.blocks[index] ??= this.block(index));
    const start = (row % USERS_PER_BLOCK) * this.wordsPerUser;
    return (word, policies, found) => {
      const at = start + WORDS_PER_32 * word;
      for (let include = 0; include < 3; include++) {
        const included = policies & withNaming(include, block[at]!, block[at + 1]!);
        for (let exclude = 0; included !== 0 && exclude < 3; exclude++) {
          const alike = included & withNaming(exclude, block[at + 2]!, block[at + 3]!);
          if (alike !== 0) found(NAMINGS * kind + 3 * include + exclude, word, alike);
        }
      }
    };
  }

  private block(index: number): Int32Array {
    const { wordsPerUser } = this;
    const block = new Int32Array(USERS_PER_BLOCK * wordsPerUser);
    const wordsPerBlock = USERS_PER_BLOCK / 32;
    const mark = (users: Bitset, place: number, bit: number): void => {
      const words = users.words.subarray(index * wordsPerBlock, (index + 1) * wordsPerBlock);
      for (let i = 0; i < words.length; i++) {
        for (let word = words[i]! | 0; word !== 0; word &= word - 1)
          block[(32 * i + lowestBit(word)) * wordsPerUser + place]! |= bit;
      }
    };
    for (const [position, { included, excluded }] of this.byPolicy.entries()) {
      const sets = [included.yes, included.unknown, excluded.yes, excluded.unknown];
      for (const [i, users] of sets.entries())
        mark(users, WORDS_PER_32 * (position >>> 5) + i, 1 << position);
    }
    return block;
  }
}
