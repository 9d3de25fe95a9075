import { fold } from './cell';
import { Postings } from './postings';
import { TextIndex } from './text-index';
import { Trigrams } from './trigrams';

export const MISSING = 0;
export const NULL = 1;
export const FIRST_VALUE = 2;

/** A trigram index costs about as much as this many scans, so it is built once they have been paid for. */
const SCANS_BEFORE_INDEX = 16;
const FEWEST_INDEXED = 256;

/** A dictionary-encoded column: `values[code - FIRST_VALUE]` is the text of a row with that code. */
export class TextColumn {
  readonly kind = 'text';
  #folded?: readonly string[];
  #postings?: Postings;
  #trigrams?: Trigrams;
  #scans = 0;
  #index?: TextIndex;

  constructor(
    readonly values: readonly string[],
    readonly codes: Uint32Array,
  ) {}

  get(row: number): string | null | undefined {
    const code = this.codes[row]!;
    if (code === MISSING) return undefined;
    return code === NULL ? null : this.values[code - FIRST_VALUE];
  }

  get folded(): readonly string[] {
    return (this.#folded ??= this.values.map(fold));
  }

  get postings(): Postings {
    return (this.#postings ??= new Postings(this.codes, this.values.length + FIRST_VALUE));
  }

  /** The codes of every spelling of an already folded value. */
  codesOf(folded: string): readonly number[] {
    const codes: number[] = [];
    const { index } = this;
    for (let at = index.positionOf(folded); at !== undefined; at = index.positionOf(folded, at))
      codes.push(at + FIRST_VALUE);
    return codes;
  }

  /** The rows that hold this text, whatever its case. */
  find(text: string): number[] {
    const rows: number[] = [];
    for (const code of this.codesOf(fold(text))) for (const row of this.postings.rowsOf(code)) rows.push(row);
    return rows;
  }

  first(text: string): number | undefined {
    // Ids mostly come folded already.
    const position = this.index.positionOf(text) ?? this.index.positionOf(fold(text));
    if (position === undefined) return undefined;
    const code = position + FIRST_VALUE;
    // Where every row has a value of its own, the values mostly stand in the order of the rows.
    const inPlace = this.values.length === this.codes.length && this.codes[position] === code;
    return inPlace ? position : this.postings.first(code);
  }

  /** The positions in `folded` that may hold all these fragments, or undefined where any may. */
  candidates(fragments: readonly string[], mayIndex = true): Uint32Array | undefined {
    if (this.values.length < FEWEST_INDEXED || fragments.length === 0) return undefined;
    if (!this.#trigrams && (!mayIndex || ++this.#scans <= SCANS_BEFORE_INDEX)) return undefined;
    return (this.#trigrams ??= new Trigrams(this.folded)).candidates(fragments);
  }

  private get index(): TextIndex {
    return (this.#index ??= new TextIndex(this.folded));
  }
}
