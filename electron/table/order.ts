import { Bitset } from './bitset';
import { fold } from './cell';
import type { Table } from './table';
import { FIRST_VALUE, MISSING, NULL, type TextColumn } from './text-column';

/** Sorting by the rules of a language is too slow past this many distinct values. */
const MOST_COLLATED = 20_000;

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
const sortedCodes = new WeakMap<TextColumn, Uint32Array>();

function codesInOrder(column: TextColumn): Uint32Array {
  let codes = sortedCodes.get(column);
  if (!codes) {
    const { folded } = column;
    const compare =
      folded.length <= MOST_COLLATED
        ? collator.compare
        : (a: string, b: string): number => (a < b ? -1 : Number(a > b));
    const positions = Array.from(folded, (_, i) => i).sort((a, b) => compare(folded[a]!, folded[b]!));
    sortedCodes.set(column, (codes = Uint32Array.from(positions, (position) => position + FIRST_VALUE)));
  }
  return codes;
}

/** The chosen rows in the order of a field. Empty and missing values come last either way; lists sort by length. */
export function sortRows(
  table: Table,
  chosen: Bitset,
  field: string,
  descending: boolean,
): ArrayLike<number> {
  const column = table.columns.get(field);
  if (!column) return chosen.rows();
  if (column.kind === 'list')
    return chosen
      .rows()
      .sort((a, b) => (column.elementsOf(a).length - column.elementsOf(b).length) * (descending ? -1 : 1));

  const rows = new Uint32Array(chosen.count());
  let next = 0;
  const take = (code: number): void => {
    column.postings.forEach(code, (row) => {
      if (chosen.has(row)) rows[next++] = row;
    });
  };
  const codes = codesInOrder(column);
  (descending ? codes.toReversed() : codes).forEach(take);
  [NULL, MISSING].forEach(take);
  return rows;
}

/** The rows in which every word occurs in one of the fields. */
export function searchRows(table: Table, fields: readonly string[], query: string): Bitset {
  const containing = (column: TextColumn, word: string, rows: Bitset): Bitset => {
    const { folded } = column;
    const test = (i: number): unknown =>
      folded[i]!.includes(word) && column.postings.addTo(rows, i + FIRST_VALUE);
    const positions = column.candidates([word]);
    if (positions) positions.forEach(test);
    else for (let i = 0; i < folded.length; i++) test(i);
    return rows;
  };
  const withWord = (word: string): Bitset =>
    fields.reduce((rows, field) => {
      const column = table.columns.get(field);
      if (column?.kind !== 'list') return column ? containing(column, word, rows) : rows;
      return rows.or(
        column.rowsHolding(searchRows(column.elements, [...column.elements.columns.keys()], word)),
      );
    }, new Bitset(table.size));
  return fold(query)
    .split(/\s+/)
    .filter(Boolean)
    .reduce((rows, word) => rows.and(withWord(word)), Bitset.full(table.size));
}
