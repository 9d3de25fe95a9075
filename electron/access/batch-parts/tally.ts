import type { Answer } from '../../rules/verdict';
import { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';

/** An answer for each policy, which starts at "yes" and can only fall. */
export class Tally {
  /** A bit for each policy that is still "yes", and for each that is not yet "no". */
  constructor(
    readonly size: number,
    private readonly sure = Bitset.full(size).words.slice(),
    private readonly possible = sure.slice(),
  ) {}

  copy(): Tally {
    return new Tally(this.size, this.sure.slice(), this.possible.slice());
  }

  isRuledOut(position: number): boolean {
    return (this.possible[position >>> 5]! & (1 << position)) === 0;
  }

  /** Joins one policy's answer with another by "and". */
  limit(position: number, answer: Answer): void {
    if (answer !== 'yes') this.sure[position >>> 5]! &= ~(1 << position);
    if (answer === 'no') this.possible[position >>> 5]! &= ~(1 << position);
  }

  /** The same for 32 policies at once. */
  limitWord(word: number, sure: number, possible: number): void {
    this.sure[word]! &= sure;
    this.possible[word]! &= possible;
  }

  limitBy({ sure, possible }: Tally): void {
    for (let word = 0; word < sure.length; word++) this.limitWord(word, sure[word]!, possible[word]!);
  }

  /** The tally is used up by this. */
  verdicts(): VerdictSet {
    const { size, sure, possible } = this;
    for (let word = 0; word < sure.length; word++) possible[word]! &= ~sure[word]!;
    return new VerdictSet(new Bitset(size, sure), new Bitset(size, possible));
  }
}
