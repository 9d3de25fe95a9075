import { Postings } from './postings';

const HASH_BITS = 16;
const LONG_S = 0x17f;

/** Stands before and after each text, so that a fragment can be tied to either end. */
export const EDGE = '\0';

/** Calls back with a hash of every three characters in a row. */
function eachTrigram(text: string, visit: (hash: number) => void): void {
  let recent = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // A pattern that ignores case takes the long s for an s.
    recent = (recent << 8) | (unit === LONG_S ? 0x73 : unit & 0xff);
    if (i >= 2) visit(Math.imul(recent & 0xffffff, 0x9e3779b1) >>> (32 - HASH_BITS));
  }
}

/** Narrows a search for substrings to the texts that are worth testing. */
export class Trigrams {
  private readonly postings: Postings;

  constructor(texts: readonly string[]) {
    const offsets = new Uint32Array(texts.length + 1);
    texts.forEach((text, i) => (offsets[i + 1] = offsets[i]! + text.length));
    const hashes = new Uint32Array(offsets[texts.length]!);
    let next = 0;
    const keep = (hash: number): void => void (hashes[next++] = hash);
    for (const text of texts) eachTrigram(EDGE + text + EDGE, keep);
    this.postings = new Postings(hashes, 1 << HASH_BITS, offsets);
  }

  /** The positions of all texts that hold every fragment, and of some that do not. Undefined where all fragments are too short. */
  candidates(fragments: readonly string[]): Uint32Array | undefined {
    const lists: Uint32Array[] = [];
    for (const fragment of fragments) eachTrigram(fragment, (hash) => lists.push(this.postings.rowsOf(hash)));
    const [rarest, next] = lists.sort((a, b) => a.length - b.length);
    return rarest && common(rarest, next ?? rarest);
  }
}

/** What two ascending lists share, without repeats. */
function common(a: Uint32Array, b: Uint32Array): Uint32Array {
  const shared = new Uint32Array(a.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length; i++) {
    const position = a[i]!;
    while (j < b.length && b[j]! < position) j++;
    if (j < b.length && b[j] === position && (count === 0 || shared[count - 1] !== position))
      shared[count++] = position;
  }
  return shared.subarray(0, count);
}
