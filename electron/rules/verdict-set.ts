import { Bitset } from '../table/bitset';
import { type AssumptionCode, ASSUMPTIONS } from './assumptions';
import type { Answer, Note, Verdict } from './verdict';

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
    return VerdictSet.where(Bitset.full(size), verdict);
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
    if (this.notes.size + other.notes.size === 0) return result;

    const settled = this.plainYes().or(other.plainYes());
    const no = result.no;
    for (const side of [this, other]) {
      const relevant = side.yes.minus(settled).or(side.unknown.and(result.unknown)).or(no);
      for (const [note, rows] of side.notes) result.note(note, rows.and(relevant));
    }
    return result;
  }

  and(other: VerdictSet): VerdictSet {
    if (this.notes.size + other.notes.size > 0) return this.not().or(other.not()).not();
    const yes = this.yes.and(other.yes);
    return new VerdictSet(yes, this.yes.or(this.unknown).and(other.yes.or(other.unknown)).minus(yes));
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
    let plain = this.yes;
    for (const rows of this.notes.values()) plain = plain.minus(rows);
    return plain;
  }
}
