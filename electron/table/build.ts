import { Bitset } from './bitset';
import { type Cell, type Item, type Row, SELF } from './cell';
import { ListColumn } from './list-column';
import { type Column, Table } from './table';
import { FIRST_VALUE, NULL, TextColumn } from './text-column';

/** Equal records are often one object, and are then known without comparing their content. */
const MOST_KNOWN_RECORDS = 100_000;

export function buildTable(rows: readonly Readonly<Row>[]): Table {
  const cellsByField = new Map<string, Cell[]>();
  // Neighbouring rows mostly have the same fields in the same order, which saves looking each one up.
  const lastFields: string[] = [];
  const lastCells: Cell[][] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    let position = -1;
    for (const field in row) {
      position++;
      const cell = row[field];
      if (cell === undefined) continue;
      if (lastFields[position] !== field) {
        if (!cellsByField.has(field)) cellsByField.set(field, new Array<Cell>(rows.length));
        lastFields[position] = field;
        lastCells[position] = cellsByField.get(field)!;
      }
      lastCells[position]![index] = cell;
    }
  }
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
  const known = new Map<Item, number>();
  const recordsByContent = new Map<string, number>();

  const newElement = (item: Item): number => {
    if (typeof item === 'string') return elements.push({ [SELF]: item }) - 1;
    const content = JSON.stringify(item);
    if (!recordsByContent.has(content)) recordsByContent.set(content, elements.push(item) - 1);
    return recordsByContent.get(content)!;
  };
  const elementOf = (item: Item): number => {
    let element = known.get(item);
    if (element === undefined) {
      element = newElement(item);
      if (typeof item === 'string' || known.size < MOST_KNOWN_RECORDS) known.set(item, element);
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
  return new ListColumn(buildTable(elements), offsets, new Uint32Array(items), present);
}
