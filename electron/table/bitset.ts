/** A set of row numbers below `size`. The set operations return new sets. */
export class Bitset {
  readonly words: Uint32Array;

  constructor(readonly size: number) {
    this.words = new Uint32Array((size + 31) >>> 5);
  }

  static full(size: number): Bitset {
    return new Bitset(size).not();
  }

  static of(size: number, rows: Iterable<number>): Bitset {
    const set = new Bitset(size);
    for (const row of rows) set.add(row);
    return set;
  }

  add(row: number): void {
    this.words[row >>> 5]! |= 1 << row;
  }

  has(row: number): boolean {
    return (this.words[row >>> 5]! & (1 << row)) !== 0;
  }

  and(other: Bitset): Bitset {
    const result = new Bitset(this.size);
    for (let i = 0; i < this.words.length; i++) result.words[i] = this.words[i]! & other.words[i]!;
    return result;
  }

  or(other: Bitset): Bitset {
    const result = new Bitset(this.size);
    for (let i = 0; i < this.words.length; i++) result.words[i] = this.words[i]! | other.words[i]!;
    return result;
  }

  minus(other: Bitset): Bitset {
    const result = new Bitset(this.size);
    for (let i = 0; i < this.words.length; i++) result.words[i] = this.words[i]! & ~other.words[i]!;
    return result;
  }

  not(): Bitset {
    const result = new Bitset(this.size);
    for (let i = 0; i < this.words.length; i++) result.words[i] = ~this.words[i]!;
    const used = this.size & 31;
    if (used > 0) result.words[this.words.length - 1]! &= (1 << used) - 1;
    return result;
  }

  isEmpty(): boolean {
    for (let i = 0; i < this.words.length; i++) if (this.words[i] !== 0) return false;
    return true;
  }

  count(): number {
    let total = 0;
    for (let i = 0; i < this.words.length; i++) {
      let word = this.words[i]!;
      word -= (word >>> 1) & 0x55555555;
      word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
      total += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return total;
  }

  /** The rows in ascending order. */
  rows(): number[] {
    const rows: number[] = [];
    for (let i = 0; i < this.words.length; i++) {
      for (let word = this.words[i]! | 0; word !== 0; word &= word - 1) {
        rows.push((i << 5) + 31 - Math.clz32(word & -word));
      }
    }
    return rows;
  }
}
