const MOST_BLANKS = 64;
const blanks = new Map<number, Uint32Array>();

function blankWords(length: number): Uint32Array {
  let words = blanks.get(length);
  if (!words) {
    if (blanks.size >= MOST_BLANKS) blanks.clear();
    blanks.set(length, (words = new Uint32Array(length)));
  }
  return words;
}

/**
 * A set of row numbers below `size`. The set operations return new sets. Sets share their words
 * until one is added to, so that an empty set or an unchanged copy costs nothing.
 */
export class Bitset {
  /** Only for reading. */
  words: Uint32Array;
  #holding: 'own' | 'shared' | 'blank';

  /** The set takes `words` over. */
  constructor(
    readonly size: number,
    words?: Uint32Array,
  ) {
    this.words = words ?? blankWords((size + 31) >>> 5);
    this.#holding = words ? 'own' : 'blank';
  }

  static full(size: number): Bitset {
    return new Bitset(size).not();
  }

  /** Takes the words over, or lets them go if they hold no row. */
  static ofWords(size: number, words: Uint32Array): Bitset {
    return new Bitset(size, allZero(words) ? undefined : words);
  }

  static of(size: number, rows: Iterable<number>): Bitset {
    const set = new Bitset(size);
    for (const row of rows) set.add(row);
    return set;
  }

  add(row: number): void {
    this.ownWords()[row >>> 5]! |= 1 << row;
  }

  /** Adds `rows[start..end]`. */
  addAll(rows: Uint32Array, start: number, end: number): void {
    if (start === end) return;
    const words = this.ownWords();
    for (let i = start; i < end; i++) words[rows[i]! >>> 5]! |= 1 << rows[i]!;
  }

  has(row: number): boolean {
    return (this.words[row >>> 5]! & (1 << row)) !== 0;
  }

  and(other: Bitset): Bitset {
    if (this.#holding === 'blank' || other.#holding === 'blank') return new Bitset(this.size);
    const [a, b] = [this.words, other.words];
    let first = 0;
    while (first < a.length && (a[first]! & b[first]!) === 0) first++;
    // Many sets share no row, and finding that out costs less than the memory for the result.
    if (first === a.length) return new Bitset(this.size);
    const words = new Uint32Array(a.length);
    for (let i = first; i < words.length; i++) words[i] = a[i]! & b[i]!;
    return new Bitset(this.size, words);
  }

  or(other: Bitset): Bitset {
    if (other.#holding === 'blank') return this.copy();
    if (this.#holding === 'blank') return other.copy();
    const [a, b] = [this.words, other.words];
    const words = new Uint32Array(a.length);
    for (let i = 0; i < words.length; i++) words[i] = a[i]! | b[i]!;
    return new Bitset(this.size, words);
  }

  minus(other: Bitset): Bitset {
    if (this.#holding === 'blank' || other.#holding === 'blank') return this.copy();
    const [a, b] = [this.words, other.words];
    const words = new Uint32Array(a.length);
    for (let i = 0; i < words.length; i++) words[i] = a[i]! & ~b[i]!;
    return Bitset.ofWords(this.size, words);
  }

  not(): Bitset {
    const a = this.words;
    const words = new Uint32Array(a.length);
    for (let i = 0; i < words.length; i++) words[i] = ~a[i]!;
    const used = this.size & 31;
    if (used > 0) words[words.length - 1]! &= (1 << used) - 1;
    return Bitset.ofWords(this.size, words);
  }

  copy(): Bitset {
    if (this.#holding === 'blank') return new Bitset(this.size);
    const copy = new Bitset(this.size, this.words);
    this.#holding = copy.#holding = 'shared';
    return copy;
  }

  isEmpty(): boolean {
    return this.#holding === 'blank' || allZero(this.words);
  }

  count(): number {
    if (this.#holding === 'blank') return 0;
    let total = 0;
    for (let i = 0; i < this.words.length; i++) {
      let word = this.words[i]!;
      word -= (word >>> 1) & 0x55555555;
      word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
      total += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return total;
  }

  /** Calls back with each row, in ascending order. */
  forEach(visit: (row: number) => void): void {
    if (this.#holding === 'blank') return;
    const { words } = this;
    for (let i = 0; i < words.length; i++) {
      for (let word = words[i]! | 0; word !== 0; word &= word - 1) visit((i << 5) + lowestBit(word));
    }
  }

  first(): number | undefined {
    const { words } = this;
    for (let i = 0; i < words.length; i++) if (words[i] !== 0) return (i << 5) + lowestBit(words[i]!);
    return undefined;
  }

  /** The rows in ascending order. */
  rows(): number[] {
    const rows: number[] = [];
    this.forEach((row) => rows.push(row));
    return rows;
  }

  /** The same in less time and memory, for a large set or for its first rows alone. */
  rowArray(most = Infinity): Uint32Array {
    const rows = new Uint32Array(Math.min(most, this.count()));
    const { words } = this;
    for (let i = 0, next = 0; next < rows.length; i++) {
      for (let word = words[i]! | 0; word !== 0 && next < rows.length; word &= word - 1)
        rows[next++] = (i << 5) + lowestBit(word);
    }
    return rows;
  }

  private ownWords(): Uint32Array {
    if (this.#holding !== 'own') {
      this.words = this.#holding === 'blank' ? new Uint32Array(this.words.length) : this.words.slice();
      this.#holding = 'own';
    }
    return this.words;
  }
}

function allZero(words: Uint32Array): boolean {
  for (let i = 0; i < words.length; i++) if (words[i] !== 0) return false;
  return true;
}

/** The position of the lowest bit that is set in a word. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
