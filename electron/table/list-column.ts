import { Bitset } from './bitset';
import { type Item, SELF } from './cell';
import { Postings } from './postings';
import type { Table } from './table';

/**
 * A list per row. Each distinct item is one row of `elements`, so a test on items runs once per
 * distinct item. Row r holds `items[offsets[r]..offsets[r + 1]]`.
 */
export class ListColumn {
  readonly kind = 'list';
  #postings?: Postings;

  constructor(
    readonly elements: Table,
    readonly offsets: Uint32Array,
    readonly items: Uint32Array,
    readonly present: Bitset,
  ) {}

  get(row: number): Item[] | undefined {
    if (!this.present.has(row)) return undefined;
    const items: Item[] = [];
    for (let i = this.offsets[row]!; i < this.offsets[row + 1]!; i++) items.push(this.item(this.items[i]!));
    return items;
  }

  elementsOf(row: number): Uint32Array {
    return this.items.subarray(this.offsets[row], this.offsets[row + 1]);
  }

  get postings(): Postings {
    return (this.#postings ??= new Postings(this.items, this.elements.size, this.offsets));
  }

  /** The rows that hold at least one of these elements. */
  rowsHolding(elements: Bitset): Bitset {
    const rows = new Bitset(this.present.size);
    elements.forEach((element) => this.postings.addTo(rows, element));
    return rows;
  }

  private item(element: number): Item {
    return this.elements.text(SELF, element) ?? (this.elements.row(element) as Item);
  }
}
