import type { Bitset } from './bitset';
import type { ListColumn } from './list-column';
import { Postings } from './postings';
import type { Table } from './table';
import { FIRST_VALUE, MISSING, NULL, type TextColumn } from './text-column';
import { TextOrder } from './text-order';

export { searchRows } from './search';

/** Rows in an order that is worked out only as far as it is read. */
export interface RowOrder {
  length: number;
  slice(start: number, end: number, descending: boolean): number[];
}

/** Rows that share a value, and how many of them to leave out. */
type Run = [indices: Uint32Array, skipped: number];

function* runsFrom(place: number, runs: Iterable<Uint32Array>): Generator<Run> {
  let skip = place;
  for (const run of runs) {
    yield [run, skip];
    skip = Math.max(0, skip - run.length);
  }
}

function orderOfRuns(
  rows: Uint32Array,
  runs: (place: number, descending: boolean) => Iterable<Run>,
): RowOrder {
  return {
    length: rows.length,
    slice(start, end, descending) {
      const taken: number[] = [];
      if (end <= start) return taken;
      for (const [run, skipped] of runs(start, descending)) {
        for (let i = skipped; i < run.length; i++)
          if (taken.push(rows[run[i]!]!) === end - start) return taken;
      }
      return taken;
    },
  };
}

function orderByText(rows: Uint32Array, { values, codes }: TextColumn): RowOrder {
  const chosenCodes = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) chosenCodes[i] = codes[rows[i]!]!;
  const postings = new Postings(chosenCodes, values.length + FIRST_VALUE);
  const weights = new Uint32Array(values.length);
  for (let i = 0; i < weights.length; i++) weights[i] = postings.count(i + FIRST_VALUE);
  const texts = new TextOrder(values, weights);
  return orderOfRuns(rows, function* (place, descending) {
    for (const [position, skipped] of texts.from(place, descending))
      yield [postings.rowsOf(position + FIRST_VALUE), skipped];
    yield* runsFrom(Math.max(0, place - texts.weight), [postings.rowsOf(NULL), postings.rowsOf(MISSING)]);
  });
}

function orderByLength(rows: Uint32Array, { offsets }: ListColumn): RowOrder {
  const lengths = new Uint32Array(rows.length);
  let longest = 0;
  for (let i = 0; i < rows.length; i++)
    longest = Math.max(longest, (lengths[i] = offsets[rows[i]! + 1]! - offsets[rows[i]!]!));
  const postings = new Postings(lengths, longest + 1);
  const runs = [...new Set(lengths)].sort((a, b) => a - b).map((length) => postings.rowsOf(length));
  return orderOfRuns(rows, (place, descending) => runsFrom(place, descending ? runs.toReversed() : runs));
}

/**
 * The chosen rows by a field, or as they stand in the table. Empty and missing values come last either
 * way, and lists sort by length.
 */
export function orderOf(table: Table, chosen: Bitset, field?: string): RowOrder {
  const rows = chosen.rowArray();
  const column = field === undefined ? undefined : table.column(field);
  if (!column) return { length: rows.length, slice: (start, end) => [...rows.subarray(start, end)] };
  return column.kind === 'list' ? orderByLength(rows, column) : orderByText(rows, column);
}
