import type { VerdictSet } from '../../../rules/verdict-set';
import type { Bitset } from '../../../table/bitset';

const USERS_PER_BLOCK = 1024;

/** The number of ways in which a selection can name a user: its includes and its excludes each do, may, or do not. */
const NAMINGS = 16;

/**
 * For each exported user, how each selection names them, as a number below NAMINGS. One user's numbers lie side by
 * side, two to a byte, since a sign-in reads many of them. A block of users is filled in when one of them signs in.
 */
export class NamingTable {
  private readonly bytesPerUser: number;
  private readonly blocks: Uint8Array[] = [];

  constructor(private readonly selections: readonly { included: VerdictSet; excluded: VerdictSet }[]) {
    this.bytesPerUser = Math.ceil(selections.length / 2);
  }

  /** Gives a number for the user's kind and their naming by the selection at a position. */
  classesOf(row: number, kind: number): (selection: number) => number {
    const index = Math.floor(row / USERS_PER_BLOCK);
    const block = (this.blocks[index] ??= this.block(index));
    const start = (row % USERS_PER_BLOCK) * this.bytesPerUser;
    return (selection) => NAMINGS * kind + ((block[start + (selection >> 1)]! >> (4 * (selection & 1))) & 15);
  }

  private block(index: number): Uint8Array {
    const { bytesPerUser } = this;
    const block = new Uint8Array(USERS_PER_BLOCK * bytesPerUser);
    const wordsPerBlock = USERS_PER_BLOCK / 32;
    const mark = (users: Bitset, byte: number, bit: number): void => {
      const words = users.words.subarray(index * wordsPerBlock, (index + 1) * wordsPerBlock);
      for (let i = 0; i < words.length; i++) {
        for (let word = words[i]! | 0; word !== 0; word &= word - 1) {
          const user = 32 * i + 31 - Math.clz32(word & -word);
          block[user * bytesPerUser + byte]! |= bit;
        }
      }
    };
    for (const [selection, { included, excluded }] of this.selections.entries()) {
      const sets = [included.yes, included.unknown, excluded.yes, excluded.unknown];
      for (const [i, users] of sets.entries()) mark(users, selection >> 1, 1 << (i + 4 * (selection & 1)));
    }
    return block;
  }
}
