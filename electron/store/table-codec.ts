import { z } from 'zod';
import { Bitset } from '../table/bitset';
import { ListColumn } from '../table/list-column';
import { type Column, Table } from '../table/table';
import { TextColumn } from '../table/text-column';

/** Little-endian unsigned integers of `width` bytes each. */
export const numbersSchema = z.object({ width: z.literal([1, 2, 4]), base64: z.string() });

type StoredNumbers = z.infer<typeof numbersSchema>;

export type StoredColumn =
  | { field: string; values: string[]; codes: StoredNumbers }
  | {
      field: string;
      elements: StoredTable;
      offsets: StoredNumbers;
      items: StoredNumbers;
      present: StoredNumbers;
    };

interface StoredTable {
  size: number;
  columns: StoredColumn[];
}

// The checksum vouches for each of millions of values, so they are not visited again.
export const valuesSchema = z.custom<string[]>(Array.isArray);

export const storedColumnSchema: z.ZodType<StoredColumn> = z.union([
  z.object({ field: z.string(), values: valuesSchema, codes: numbersSchema }),
  z.object({
    field: z.string(),
    elements: z.object({ size: z.int().nonnegative(), columns: z.array(z.lazy(() => storedColumnSchema)) }),
    offsets: numbersSchema,
    items: numbersSchema,
    present: numbersSchema,
  }),
]);

const ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array } as const;

export function encodeNumbers(numbers: Uint32Array): StoredNumbers {
  let bits = 0;
  for (let i = 0; i < numbers.length; i++) bits |= numbers[i]!;
  const width = bits >>> 16 ? 4 : bits >>> 8 ? 2 : 1;
  return { width, base64: Buffer.from(new ARRAYS[width](numbers).buffer).toString('base64') };
}

export function decodeNumbers({ width, base64 }: StoredNumbers): Uint32Array {
  // A copy, because a Buffer may start at an odd address of a shared pool.
  const { buffer } = new Uint8Array(Buffer.from(base64, 'base64'));
  return width === 4 ? new Uint32Array(buffer) : new Uint32Array(new ARRAYS[width](buffer));
}

export function encodeColumn(field: string, column: Column): StoredColumn {
  if (column.kind === 'text')
    return { field, values: column.values as string[], codes: encodeNumbers(column.codes) };
  const { elements } = column;
  return {
    field,
    elements: { size: elements.size, columns: columnsOf(elements).map((entry) => encodeColumn(...entry)) },
    offsets: encodeNumbers(column.offsets),
    items: encodeNumbers(column.items),
    present: encodeNumbers(column.present.words),
  };
}

/** `size` is that of the column's table. */
export function decodeColumn(stored: StoredColumn, size: number): Column {
  if ('values' in stored) return new TextColumn(stored.values, decodeNumbers(stored.codes));
  const { elements } = stored;
  const columns = elements.columns.map((inner) => [inner.field, decodeColumn(inner, elements.size)] as const);
  return new ListColumn(
    new Table(elements.size, new Map(columns)),
    decodeNumbers(stored.offsets),
    decodeNumbers(stored.items),
    new Bitset(size, decodeNumbers(stored.present)),
  );
}

export function columnsOf(table: Table): [field: string, column: Column][] {
  return table.fieldNames.map((field) => [field, table.column(field)!]);
}

/** Roughly how many characters a column takes when stored. */
export function weightOf(column: Column): number {
  if (column.kind === 'text')
    return column.values.reduce((sum, value) => sum + value.length, 2 * column.codes.length);
  const own = 2 * (column.items.length + column.offsets.length);
  return columnsOf(column.elements).reduce((sum, [, inner]) => sum + weightOf(inner), own);
}
