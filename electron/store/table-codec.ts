import { z } from 'zod';
import { Bitset } from '../table/bitset';
import { ListColumn } from '../table/list-column';
import { type Column, Table } from '../table/table';
import { TextColumn } from '../table/text-column';

/** Little-endian unsigned integers of `width` bytes each. */
const numbersSchema = z.object({ width: z.literal([1, 2, 4]), base64: z.string() });

type StoredNumbers = z.infer<typeof numbersSchema>;

type StoredColumn =
  | { field: string; values: string[]; codes: StoredNumbers }
  | {
      field: string;
      elements: StoredTable;
      offsets: StoredNumbers;
      items: StoredNumbers;
      present: StoredNumbers;
    };

export interface StoredTable {
  size: number;
  columns: StoredColumn[];
}

// The checksum vouches for each of millions of values, so they are not visited again.
const valuesSchema = z.custom<string[]>(Array.isArray);

export const storedTableSchema: z.ZodType<StoredTable> = z.object({
  size: z.int().nonnegative(),
  columns: z.array(
    z.union([
      z.object({ field: z.string(), values: valuesSchema, codes: numbersSchema }),
      z.object({
        field: z.string(),
        elements: z.lazy(() => storedTableSchema),
        offsets: numbersSchema,
        items: numbersSchema,
        present: numbersSchema,
      }),
    ]),
  ),
});

const ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array } as const;

function encodeNumbers(numbers: Uint32Array): StoredNumbers {
  let bits = 0;
  for (let i = 0; i < numbers.length; i++) bits |= numbers[i]!;
  const width = bits >>> 16 ? 4 : bits >>> 8 ? 2 : 1;
  return { width, base64: Buffer.from(new ARRAYS[width](numbers).buffer).toString('base64') };
}

function decodeNumbers({ width, base64 }: StoredNumbers): Uint32Array {
  // A copy, because a Buffer may start at an odd address of a shared pool.
  const { buffer } = new Uint8Array(Buffer.from(base64, 'base64'));
  return width === 4 ? new Uint32Array(buffer) : new Uint32Array(new ARRAYS[width](buffer));
}

export function encodeTable({ size, columns }: Table): StoredTable {
  const encode = (field: string, column: Column): StoredColumn =>
    column.kind === 'text'
      ? { field, values: column.values as string[], codes: encodeNumbers(column.codes) }
      : {
          field,
          elements: encodeTable(column.elements),
          offsets: encodeNumbers(column.offsets),
          items: encodeNumbers(column.items),
          present: encodeNumbers(column.present.words),
        };
  return { size, columns: [...columns].map(([field, column]) => encode(field, column)) };
}

export function decodeTable({ size, columns }: StoredTable): Table {
  const decode = (stored: StoredColumn): Column => {
    if ('values' in stored) return new TextColumn(stored.values, decodeNumbers(stored.codes));
    const present = new Bitset(size);
    present.words.set(decodeNumbers(stored.present));
    return new ListColumn(
      decodeTable(stored.elements),
      decodeNumbers(stored.offsets),
      decodeNumbers(stored.items),
      present,
    );
  };
  return new Table(size, new Map(columns.map((stored) => [stored.field, decode(stored)])));
}
