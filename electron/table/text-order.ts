/**
 * Orders texts as a person would ("PC-2" before "PC-10", "Émile" before "Zoe"), but only the part that
 * is asked for: texts are dealt into piles by their next letter or number, and a pile is dealt again or
 * sorted when somebody looks into it.
 */
import { Postings } from './postings';

const LARGEST_SORTED_PILE = 400;
const END = -1;

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

interface Pile {
  /** Positions among the texts. */
  members: Uint32Array;
  weight: number;
  /** Set once the pile has been looked into: smaller piles, or that its members are in order. */
  inside?: Pile[] | 'sorted';
}

function isDigit(unit: number): boolean {
  return unit >= 0x30 && unit <= 0x39;
}

/** A token is a code point, the end, or the length and first digit of a number as one negative value. */
function textOfToken(token: number): string {
  if (token >= 0) return String.fromCodePoint(token);
  return token === END ? '' : String(-token % 10).padEnd(Math.floor(-token / 10), '0');
}

export class TextOrder {
  /** How far each text has been read. */
  private readonly cursors: Uint32Array;
  private readonly all: Pile;

  /** A text takes up as many places in the order as it has weight. */
  constructor(
    private readonly texts: readonly string[],
    private readonly weights: Uint32Array,
    private readonly largestSorted = LARGEST_SORTED_PILE,
  ) {
    this.cursors = new Uint32Array(texts.length);
    const members = new Uint32Array(texts.length);
    let count = 0;
    for (let i = 0; i < texts.length; i++) if (weights[i]! > 0) members[count++] = i;
    this.all = this.pileOf(members.subarray(0, count));
  }

  get weight(): number {
    return this.all.weight;
  }

  /** The texts from a place on, each as its position and how much of its weight lies before that place. */
  *from(place: number, descending: boolean): Generator<[position: number, skipped: number]> {
    const waiting = [this.all];
    let skip = place;
    for (let pile = waiting.pop(); pile; pile = waiting.pop()) {
      if (skip >= pile.weight) {
        skip -= pile.weight;
        continue;
      }
      const inside = (pile.inside ??= this.open(pile));
      if (inside !== 'sorted') {
        for (const part of descending ? inside : inside.toReversed()) waiting.push(part);
        continue;
      }
      for (const position of descending ? pile.members.toReversed() : pile.members) {
        if (skip < this.weights[position]!) yield [position, skip];
        skip = Math.max(0, skip - this.weights[position]!);
      }
    }
  }

  private pileOf(members: Uint32Array): Pile {
    let weight = 0;
    for (let i = 0; i < members.length; i++) weight += this.weights[members[i]!]!;
    return { members, weight };
  }

  private open({ members }: Pile): Pile[] | 'sorted' {
    const { texts } = this;
    if (members.length > this.largestSorted) return this.deal(members);
    members.sort((a, b) => collator.compare(texts[a]!, texts[b]!) || a - b);
    return 'sorted';
  }

  private deal(members: Uint32Array): Pile[] | 'sorted' {
    const shared = this.sharedStart(members);
    const numbers = new Map<number, number>();
    const pileNumbers = new Uint32Array(members.length);
    for (let i = 0; i < members.length; i++) {
      const token = this.read(members[i]!, shared);
      let number = numbers.get(token);
      if (number === undefined) numbers.set(token, (number = numbers.size));
      pileNumbers[i] = number;
    }
    if (numbers.size === 1 && numbers.has(END)) return 'sorted';

    const ranks = ranksOf([...numbers.keys()].map(textOfToken));
    for (let i = 0; i < members.length; i++) pileNumbers[i] = ranks[pileNumbers[i]!]!;
    const dealt = new Postings(pileNumbers, ranks.length);
    return Array.from(ranks, (_, rank) => {
      const part = dealt.rowsOf(rank);
      for (let i = 0; i < part.length; i++) part[i] = members[part[i]!]!;
      return this.pileOf(part);
    });
  }

  /** How much unread text all these have in common, without splitting a number or a character. */
  private sharedStart(members: Uint32Array): number {
    const { texts, cursors } = this;
    let shared = texts[members[0]!]!.slice(cursors[members[0]!]);
    for (let i = 1; i < members.length && shared; i++) {
      const text = texts[members[i]!]!;
      const cursor = cursors[members[i]!]!;
      if (text.startsWith(shared, cursor)) continue;
      let length = 0;
      while (text[cursor + length] === shared[length]) length++;
      shared = shared.slice(0, length);
    }
    let length = shared.length;
    while (/[\d\ud800-\udbff]/.test(shared.charAt(length - 1))) length--;
    return length;
  }

  private read(position: number, skipped: number): number {
    const text = this.texts[position]!;
    let at = (this.cursors[position]! += skipped);
    if (at >= text.length) return END;
    const point = text.codePointAt(at)!;
    if (!isDigit(point) || (at > 0 && isDigit(text.charCodeAt(at - 1)))) {
      this.cursors[position] = at + (point > 0xffff ? 2 : 1);
      return point;
    }
    let end = at + 1;
    while (end < text.length && isDigit(text.charCodeAt(end))) end++;
    while (at < end - 1 && text.charCodeAt(at) === 0x30) at++;
    this.cursors[position] = at + 1;
    return -(10 * (end - at) + text.charCodeAt(at) - 0x30);
  }
}

/** The place of each text among these. Texts that differ only in case or accents share one. */
function ranksOf(texts: readonly string[]): Uint32Array {
  const sorted = [...texts.keys()].sort((a, b) => collator.compare(texts[a]!, texts[b]!));
  const ranks = new Uint32Array(texts.length);
  sorted.forEach((position, i) => {
    const previous = sorted[i - 1];
    const alike = previous !== undefined && collator.compare(texts[previous]!, texts[position]!) === 0;
    ranks[position] = alike ? ranks[previous]! : i;
  });
  return ranks;
}
