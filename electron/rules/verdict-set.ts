import { Bitset } from '../table/bitset';
import { type AssumptionCode, ASSUMPTIONS } from './assumptions';
import { type Answer, NO, type Note, type Verdict } from './verdict';

/** A verdict for every row of a table. The operations mirror those on a single verdict. */
export class VerdictSet {
  constructor(
    readonly yes: Bitset,
    readonly unknown: Bitset,
    readonly notes: Map<Note, Bitset> = new Map(),
  ) {}

  /** "No" for every row. */
  static none(size: number): VerdictSet {
    return new VerdictSet(new Bitset(size), new Bitset(size));
  }

  static uniform(size: number, verdict: Verdict): VerdictSet {
    return verdict === NO ? VerdictSet.none(size) : VerdictSet.where(Bitset.full(size), verdict);
  }

  /** For verdicts that can only be had row by row. */
  static from(size: number, verdictAt: (row: number) => Verdict): VerdictSet {
    const set = VerdictSet.none(size);
    for (let row = 0; row < size; row++) {
      const { answer, notes } = verdictAt(row);
      if (answer !== 'no') set[answer].add(row);
      for (const note of notes) {
        if (!set.notes.has(note)) set.notes.set(note, new Bitset(size));
        set.notes.get(note)!.add(row);
      }
    }
    return set;
  }

  /** This verdict for the given rows, and "no" for the rest. */
  static where(rows: Bitset, { answer, notes }: Verdict): VerdictSet {
    const none = new Bitset(rows.size);
    const noted = new Map(rows.isEmpty() ? [] : notes.map((note) => [note, rows]));
    return new VerdictSet(answer === 'yes' ? rows : none, answer === 'unknown' ? rows : none, noted);
  }

  get size(): number {
    return this.yes.size;
  }

  get no(): Bitset {
    return this.yes.or(this.unknown).not();
  }

  rowsAnswering(answer: Answer): Bitset {
    return this[answer];
  }

  answerAt(row: number): Answer {
    if (this.yes.has(row)) return 'yes';
    return this.unknown.has(row) ? 'unknown' : 'no';
  }

  at(row: number): Verdict {
    const notes: Note[] = [];
    for (const [note, rows] of this.notes) if (rows.has(row)) notes.push(note);
    return { answer: this.answerAt(row), notes };
  }

  not(): VerdictSet {
    return new VerdictSet(this.no, this.unknown, this.notes);
  }

  or(other: VerdictSet): VerdictSet {
    const yes = this.yes.or(other.yes);
    const result = new VerdictSet(yes, this.unknown.or(other.unknown).minus(yes));
    return result.withNotesOf(this, other, 'yes');
  }

  and(other: VerdictSet): VerdictSet {
    const yes = this.yes.and(other.yes);
    const unknown = this.unknown
      .and(other.unknown)
      .or(this.unknown.and(other.yes))
      .or(this.yes.and(other.unknown));
    return new VerdictSet(yes, unknown).withNotesOf(this, other, 'no');
  }

  /**
   * Takes over the notes on which a combination depends: those of each side that gives the
   * combined answer, unless a side gives the deciding answer without any note.
   */
  private withNotesOf(a: VerdictSet, b: VerdictSet, deciding: 'yes' | 'no'): VerdictSet {
    if (a.notes.size + b.notes.size === 0) return this;
    const flip = deciding === 'yes' ? 0 : -1;
    const [yes, unknown] = [this.yes.words, this.unknown.words];
    const [aYes, aUnknown, aNoted] = [a.yes.words, a.unknown.words, a.noted().words];
    const [bYes, bUnknown, bNoted] = [b.yes.words, b.unknown.words, b.noted().words];
    for (const side of [a, b]) {
      const [sideYes, sideUnknown] = [side.yes.words, side.unknown.words];
      for (const [note, { words: rows }] of side.notes) {
        const kept = new Uint32Array(rows.length);
        for (let i = 0; i < kept.length; i++) {
          const differing = (sideYes[i]! ^ yes[i]!) | (sideUnknown[i]! ^ unknown[i]!);
          const settled =
            ((aYes[i]! ^ flip) & ~(aUnknown[i]! | aNoted[i]!)) |
            ((bYes[i]! ^ flip) & ~(bUnknown[i]! | bNoted[i]!));
          kept[i] = rows[i]! & ~(differing | settled);
        }
        this.note(note, new Bitset(this.size, kept));
      }
    }
    return this;
  }

  private noted(): Bitset {
    let noted = new Bitset(this.size);
    for (const rows of this.notes.values()) noted = noted.or(rows);
    return noted;
  }

  /** See `weigh` on single verdicts. */
  weigh(other: VerdictSet, code: AssumptionCode): VerdictSet {
    const differing = this.yes.minus(other.yes).or(this.no.minus(other.no));
    const open = ASSUMPTIONS[code].open;
    const result = open
      ? new VerdictSet(this.yes.minus(differing), this.unknown.or(differing))
      : new VerdictSet(this.yes, this.unknown);
    for (const [note, rows] of this.notes) result.note(note, open ? rows.minus(differing) : rows);
    result.note(code, differing);
    return result;
  }

  /** Adds a note to some rows. Only for a set that is still being built. */
  note(note: Note, rows: Bitset): void {
    if (!rows.isEmpty()) this.notes.set(note, this.notes.get(note)?.or(rows) ?? rows);
  }

  /** The rows that are "yes" without any assumption. */
  plainYes(): Bitset {
    return this.yes.minus(this.noted());
  }
}
