/** One entry of a list: a string, or a flat record such as a service plan. */
export type Item = string | Readonly<Record<string, string | null | undefined>>;

/** `null` means that the source says "empty"; `undefined` that the source does not say. */
export type Cell = string | null | undefined | readonly Item[];

export type Row = Record<string, Cell>;

/** Reads the fields of one object. */
export type Fields = (field: string) => Cell;

/** The field under which a list of plain strings keeps them. */
export const SELF = '_';

export function isList(cell: Cell): cell is readonly Item[] {
  return Array.isArray(cell);
}

export function textOf(cell: Cell): string | undefined {
  return typeof cell === 'string' ? cell : undefined;
}

export function fieldsOf(source: Readonly<Row> | Item): Fields {
  if (typeof source === 'string') return (field) => (field === SELF ? source : undefined);
  return (field) => (Object.hasOwn(source, field) ? source[field] : undefined);
}

/** Lower case, with the Greek final sigma undone so that a prefix folds as the whole word does. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return lower.includes('ς') ? lower.replaceAll('ς', 'σ') : lower;
}
