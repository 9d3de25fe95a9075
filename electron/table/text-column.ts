import { fold } from './cell';
import { Pieces } from './pieces';
import { Postings } from './postings';
import { TextIndex } from './text-index';
import { Trigrams } from './trigrams';

export const MISSING = 0;
export const NULL = 1;
export const FIRST_VALUE = 2;

/** A trigram index costs about as much as this many scans, so it is built once they have been paid for. */
const SCANS_BEFORE_INDEX = 16;
const FEWEST_INDEXED = 256;
const FEWEST_SCANNED = 30_000;

/** A dictionary-encoded column: `values[code - FIRST_VALUE]` is the text of a row with that code. */
export class TextColumn {
  readonly kind = 'text';
  readonly valueCount: number;
  #values?: readonly string[];
  /** In place of the values, until all of those are needed. */
  #pieces?: Pieces;
  #folded?: readonly string[];
  #postings?: Postings;
  #trigrams?: Trigrams;
  #scans = 0;
  #index?: TextIndex;
  #passedOver = 0;

  constructor(
    values: readonly string[] | Pieces,
    readonly codes: Uint32Array,
  ) {
    this.valueCount = values.length;
    if (values instanceof Pieces) this.#pieces = values;
    else this.#values = values;
  }

  get(row: number): string | null | undefined {
    const code = this.codes[row]!;
    if (code === MISSING) return undefined;
    return code === NULL ? null : this.valueAt(code - FIRST_VALUE);
  }

  valueAt(position: number): string {
    return (this.#values ? this.#values[position] : this.#pieces!.at(position))!;
  }

  get values(): readonly string[] {
    this.#values ??= this.#pieces!.all();
    this.#pieces = undefined;
    return this.#values;
  }

  /** Reads the values that are still on disk, a few at each step. */
  *reading(): Generator<void> {
    if (this.#pieces) yield* this.#pieces.reading();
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
    const position = this.positionOf(text);
    if (position === undefined) return undefined;
    const code = position + FIRST_VALUE;
    // Where every row has a value of its own, the values mostly stand in the order of the rows.
    const inPlace = this.valueCount === this.codes.length && this.codes[position] === code;
    return inPlace ? position : this.postings.first(code);
  }

  /** The positions in `folded` that may hold all these fragments, or undefined where any may. */
  candidates(fragments: readonly string[], mayIndex = true): Uint32Array | undefined {
    if (this.values.length < FEWEST_INDEXED || fragments.length === 0) return undefined;
    if (!this.#trigrams && (!mayIndex || ++this.#scans <= SCANS_BEFORE_INDEX)) return undefined;
    return (this.#trigrams ??= new Trigrams(this.folded)).candidates(fragments);
  }

  /** An index of a million values takes a second to build, so the first few texts are looked for one by one. */
  private positionOf(text: string): number | undefined {
    // Ids mostly come folded already.
    if (this.#index) return this.#index.positionOf(text) ?? this.#index.positionOf(fold(text));
    const { valueCount } = this;
    const wanted = fold(text);
    if (valueCount < FEWEST_SCANNED || this.#passedOver > valueCount / 4)
      return this.index.positionOf(wanted);
    for (let position = 0; position < valueCount; position++, this.#passedOver++)
      if (fold(this.valueAt(position)) === wanted) return position;
    return undefined;
  }

  private get index(): TextIndex {
    return (this.#index ??= new TextIndex(this.folded));
  }
}
