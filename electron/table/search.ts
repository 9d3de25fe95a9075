import { literalPattern } from '../words';
import { Bitset } from './bitset';
import type { Table } from './table';
import { FIRST_VALUE, type TextColumn } from './text-column';

const UNTESTED = 0;
const HIT = 1;
const MISS = 2;

function rowsWithText(column: TextColumn, word: RegExp, among: Bitset): Bitset {
  const { codes } = column;
  const results = new Uint8Array(column.valueCount + FIRST_VALUE).fill(MISS, 0, FIRST_VALUE);
  const found = new Bitset(among.size);
  among.forEach((row) => {
    const code = codes[row]!;
    if (results[code] === UNTESTED)
      results[code] = word.test(column.valueAt(code - FIRST_VALUE)) ? HIT : MISS;
    if (results[code] === HIT) found.add(row);
  });
  return found;
}

function rowsWithWord(table: Table, fields: readonly string[], word: RegExp, among: Bitset): Bitset {
  let left = among;
  for (const field of fields) {
    if (left.isEmpty()) break;
    const column = table.column(field);
    if (!column) continue;
    if (column.kind === 'text') {
      left = left.minus(rowsWithText(column, word, left));
    } else {
      const { elements } = column;
      const items = rowsWithWord(elements, elements.fieldNames, word, Bitset.full(elements.size));
      left = left.minus(column.rowsHolding(items));
    }
  }
  return among.minus(left);
}

/**
 * The rows in which every word occurs in one of the fields, whatever its case. It reads the values as
 * they are: folding or indexing a million of them would hold up the first keystroke for seconds.
 */
export function searchRows(
  table: Table,
  fields: readonly string[],
  query: string,
  among = Bitset.full(table.size),
): Bitset {
  return query
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => new RegExp(literalPattern(word), 'iu'))
    .reduce((rows, word) => rowsWithWord(table, fields, word, rows), among);
}
