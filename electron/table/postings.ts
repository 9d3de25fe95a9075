import type { Bitset } from './bitset';

/** An inverted index: for each code, the rows that hold it. */
export class Postings {
  private readonly starts: Uint32Array;
  private readonly rows: Uint32Array;

  /** Without `offsets`, `codes` has one entry per row; with them, row r owns `offsets[r]..offsets[r + 1]`. */
  constructor(codes: Uint32Array, codeCount: number, offsets?: Uint32Array) {
    const starts = new Uint32Array(codeCount + 1);
    for (let i = 0; i < codes.length; i++) starts[codes[i]! + 1]!++;
    for (let code = 0; code < codeCount; code++) starts[code + 1]! += starts[code]!;

    const next = starts.slice();
    this.starts = starts;
    const rows = (this.rows = new Uint32Array(codes.length));
    for (let i = 0, row = 0; i < codes.length; i++) {
      if (offsets) while (offsets[row + 1]! <= i) row++;
      rows[next[codes[i]!]!++] = offsets ? row : i;
    }
  }

  /** The lowest row that holds a code. */
  first(code: number): number | undefined {
    return this.count(code) > 0 ? this.rows[this.starts[code]!] : undefined;
  }

  count(code: number): number {
    return this.starts[code + 1]! - this.starts[code]!;
  }

  rowsOf(code: number): Uint32Array {
    return this.rows.subarray(this.starts[code], this.starts[code + 1]);
  }

  addTo(target: Bitset, code: number): void {
    target.addAll(this.rows, this.starts[code]!, this.starts[code + 1]!);
  }
}
