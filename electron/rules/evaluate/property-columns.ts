import { Bitset } from '../../table/bitset';
import { buildListColumn, buildTextColumn } from '../../table/build';
import { type Cell, isList } from '../../table/cell';
import type { ListColumn } from '../../table/list-column';
import type { Table } from '../../table/table';
import { MISSING, NULL, type TextColumn } from '../../table/text-column';
import { isAssumed, type Property, type Reading } from '../dialects/types';
import { readProperty } from './subject';

/** A property's values for a whole table, in the language's own spelling. */
export interface PropertyColumn {
  /** Rows that are in `special` are null here. */
  texts: TextColumn;
  /** The few readings that are not plain text, each with its rows. */
  special: { reading: Reading; rows: Bitset }[];
}

const derived = new WeakMap<Table, Map<string | Property, PropertyColumn>>();

export function propertyColumn(table: Table, property: Property): PropertyColumn {
  const stored = property.read ? undefined : table.textColumn(property.fields[0]!);
  if (stored) return { texts: stored, special: [] };

  let columns = derived.get(table);
  if (!columns) derived.set(table, (columns = new Map()));
  // Every field that the table lacks shares one column.
  const field = property.fields[0]!;
  const key = property.read ? property : table.has(field) ? field : '';
  let column = columns.get(key);
  if (!column) columns.set(key, (column = derive(table, property)));
  return column;
}

function derive(table: Table, property: Property): PropertyColumn {
  const special = new Map<string, PropertyColumn['special'][number]>();
  const cells = Array.from({ length: table.size }, (_, row): Cell => {
    const reading = readProperty(property, table.fields(row));
    if (!isAssumed(reading) && !isList(reading)) return reading;
    const key = isAssumed(reading) ? JSON.stringify(reading) : 'list';
    if (!special.has(key)) special.set(key, { reading, rows: new Bitset(table.size) });
    special.get(key)!.rows.add(row);
    return null;
  });
  return { texts: buildTextColumn(cells), special: [...special.values()] };
}

const blankRows = new WeakMap<TextColumn, Bitset[]>();

function rowsWith(texts: TextColumn, code: typeof MISSING | typeof NULL): Bitset {
  let byCode = blankRows.get(texts);
  if (!byCode) blankRows.set(texts, (byCode = []));
  if (!byCode[code]) texts.postings.addTo((byCode[code] = new Bitset(texts.codes.length)), code);
  return byCode[code].copy();
}

/** The rows whose value is plainly null. */
export function nullRows({ texts, special }: PropertyColumn): Bitset {
  return special.reduce((rest, entry) => rest.minus(entry.rows), rowsWith(texts, NULL));
}

export function missingRows({ texts }: PropertyColumn): Bitset {
  return rowsWith(texts, MISSING);
}

/** A collection's column. One that holds no list at all is stored as text, or not at all. */
export function collectionColumn(table: Table, property: Property): ListColumn {
  const field = property.fields[0]!;
  return (
    table.listColumn(field) ??
    buildListColumn(Array.from({ length: table.size }, (_, row) => table.cell(field, row)))
  );
}
