import { fold } from './cell';
import { Postings } from './postings';

export const MISSING = 0;
export const NULL = 1;
export const FIRST_VALUE = 2;

/** A dictionary-encoded column: `values[code - FIRST_VALUE]` is the text of a row with that code. */
export class TextColumn {
  readonly kind = 'text';
  #folded?: readonly string[];
  #postings?: Postings;
  #codesByFolded?: Map<string, number | number[]>;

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
    const found = (this.#codesByFolded ??= this.indexFolded()).get(folded) ?? [];
    return typeof found === 'number' ? [found] : found;
  }

  /** The rows that hold this text, whatever its case. */
  find(text: string): number[] {
    return this.codesOf(fold(text)).flatMap((code) => [...this.postings.rowsOf(code)]);
  }

  private indexFolded(): Map<string, number | number[]> {
    const index = new Map<string, number | number[]>();
    this.folded.forEach((value, position) => {
      const code = position + FIRST_VALUE;
      const earlier = index.get(value);
      index.set(value, earlier === undefined ? code : [earlier, code].flat());
    });
    return index;
  }
}
