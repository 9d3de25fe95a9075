import { Bitset } from './bitset';
import { type Cell, type Item, type Row, SELF } from './cell';
import { ListColumn } from './list-column';
import { type Column, Table } from './table';
import { FIRST_VALUE, NULL, TextColumn } from './text-column';

export function buildTable(rows: readonly Readonly<Row>[]): Table {
  const cellsByField = new Map<string, Cell[]>();
  rows.forEach((row, index) => {
    for (const field in row) {
      const cell = row[field];
      if (cell === undefined) continue;
      let cells = cellsByField.get(field);
      if (!cells) cellsByField.set(field, (cells = new Array<Cell>(rows.length)));
      cells[index] = cell;
    }
  });
  const columns = new Map<string, Column>();
  for (const [field, cells] of cellsByField) {
    columns.set(field, cells.some(Array.isArray) ? buildListColumn(cells) : buildTextColumn(cells));
  }
  return new Table(rows.length, columns);
}

/** Lists have no place in a text column, and count as missing. */
export function buildTextColumn(cells: readonly Cell[]): TextColumn {
  const codes = new Uint32Array(cells.length);
  const dictionary = new Map<string, number>();
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === null) codes[row] = NULL;
    if (typeof cell !== 'string') continue;
    let code = dictionary.get(cell);
    if (code === undefined) dictionary.set(cell, (code = dictionary.size + FIRST_VALUE));
    codes[row] = code;
  }
  return new TextColumn([...dictionary.keys()], codes);
}

/** Null is the empty list, and a lone string a list of one. */
export function itemsOf(cell: Exclude<Cell, undefined>): readonly Item[] {
  return typeof cell === 'string' ? [cell] : (cell ?? []);
}

export function buildListColumn(cells: readonly Cell[]): ListColumn {
  const present = new Bitset(cells.length);
  const offsets = new Uint32Array(cells.length + 1);
  const items: number[] = [];
  const elements: Readonly<Row>[] = [];
  const strings = new Map<string, number>();
  const records = new Map<string, number>();

  const elementOf = (item: Item): number => {
    const plain = typeof item === 'string';
    const known = plain ? strings : records;
    const key = plain ? item : JSON.stringify(item);
    let element = known.get(key);
    if (element === undefined) {
      known.set(key, (element = elements.length));
      elements.push(plain ? { [SELF]: item } : item);
    }
    return element;
  };

  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell !== undefined) {
      present.add(row);
      for (const item of itemsOf(cell)) items.push(elementOf(item));
    }
    offsets[row + 1] = items.length;
  }
  return new ListColumn(buildTable(elements), offsets, Uint32Array.from(items), present);
}
