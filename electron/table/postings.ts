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
    this.rows = new Uint32Array(codes.length);
    let row = 0;
    for (let i = 0; i < codes.length; i++) {
      if (offsets) while (offsets[row + 1]! <= i) row++;
      this.rows[next[codes[i]!]!++] = offsets ? row : i;
    }
  }

  count(code: number): number {
    return this.starts[code + 1]! - this.starts[code]!;
  }

  rowsOf(code: number): Uint32Array {
    return this.rows.subarray(this.starts[code], this.starts[code + 1]);
  }

  addTo(target: Bitset, code: number): void {
    const end = this.starts[code + 1]!;
    for (let i = this.starts[code]!; i < end; i++) target.add(this.rows[i]!);
  }
}
