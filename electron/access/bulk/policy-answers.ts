import type { Answer } from '../../rules/verdict';
import type { Bitset } from '../../table/bitset';

function allYes(size: number): number[] {
  const words: number[] = [];
  for (let left = size; left > 0; left -= 32) {
    const word = left >= 32 ? -1 : ~(-1 << left);
    words.push(word, word);
  }
  return words;
}

/** An answer for each policy, which starts at "yes" and can only fall. */
export class PolicyAnswers {
  /**
   * Two words for every 32 policies: a bit for each that is still "yes", and for each that is not yet "no".
   * A plain array is several times as quick to copy as a typed one.
   */
  constructor(
    readonly size: number,
    private readonly words = allYes(size),
  ) {}

  copy(): PolicyAnswers {
    return new PolicyAnswers(this.size, this.words.slice());
  }

  answerAt(position: number): Answer {
    if ((this.words[2 * (position >>> 5) + 1]! & (1 << position)) === 0) return 'no';
    return this.words[2 * (position >>> 5)]! & (1 << position) ? 'yes' : 'unknown';
  }

  /** Whether any of these policies is "yes". */
  someAreYes({ words }: Bitset): boolean {
    for (let word = 0; word < words.length; word++) if (words[word]! & this.words[2 * word]!) return true;
    return false;
  }

  /** Whether any of these policies is not "no". */
  someMayBeYes({ words }: Bitset): boolean {
    for (let word = 0; word < words.length; word++) if (words[word]! & this.words[2 * word + 1]!) return true;
    return false;
  }

  /** Joins one policy's answer with another by "and". */
  limit(position: number, answer: Answer): void {
    if (answer === 'yes') return;
    const word = 2 * (position >>> 5);
    this.words[word]! &= ~(1 << position);
    if (answer === 'no') this.words[word + 1]! &= ~(1 << position);
  }

  /** Of the 32 policies of a word, those that are not yet "no". */
  openIn(word: number): number {
    return this.words[2 * word + 1]!;
  }

  /** The same as `limitBy`, for some of the 32 policies of a word. */
  limitSomeBy(other: PolicyAnswers, word: number, policies: number): void {
    this.words[2 * word]! &= other.words[2 * word]! | ~policies;
    this.words[2 * word + 1]! &= other.words[2 * word + 1]! | ~policies;
  }

  limitBy(other: PolicyAnswers): void {
    const { words } = this;
    for (let i = 0; i < words.length; i++) words[i]! &= other.words[i]!;
  }
}
