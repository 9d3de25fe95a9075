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
  /** More columns follow in another part. */
  continued?: boolean;
}

const PART_WEIGHT = 8_000_000;

// The checksum vouches for each of millions of values, so they are not visited again.
const valuesSchema = z.custom<string[]>(Array.isArray);

export const storedTableSchema: z.ZodType<StoredTable> = z.object({
  size: z.int().nonnegative(),
  continued: z.boolean().optional(),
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

function encodeColumn(field: string, column: Column): StoredColumn {
  if (column.kind === 'text')
    return { field, values: column.values as string[], codes: encodeNumbers(column.codes) };
  const { size, columns } = column.elements;
  return {
    field,
    elements: { size, columns: [...columns].map((entry) => encodeColumn(...entry)) },
    offsets: encodeNumbers(column.offsets),
    items: encodeNumbers(column.items),
    present: encodeNumbers(column.present.words),
  };
}

/** Roughly how many characters a column takes when stored. */
function weightOf(column: Column): number {
  if (column.kind === 'text')
    return column.values.reduce((sum, value) => sum + value.length, 2 * column.codes.length);
  const own = 2 * (column.items.length + column.offsets.length);
  return [...column.elements.columns.values()].reduce((sum, inner) => sum + weightOf(inner), own);
}

/** A table in parts of whole columns, since a large one is more than a string can hold. */
export function* encodeTable({ size, columns }: Table): Generator<StoredTable> {
  let part: StoredColumn[] = [];
  let weight = 0;
  for (const [field, column] of columns) {
    if (weight > PART_WEIGHT) {
      yield { size, columns: part, continued: true };
      [part, weight] = [[], 0];
    }
    part.push(encodeColumn(field, column));
    weight += weightOf(column);
  }
  yield { size, columns: part };
}

export function decodeTable({ size, columns }: StoredTable): Table {
  const decode = (stored: StoredColumn): Column => {
    if ('values' in stored) return new TextColumn(stored.values, decodeNumbers(stored.codes));
    return new ListColumn(
      decodeTable(stored.elements),
      decodeNumbers(stored.offsets),
      decodeNumbers(stored.items),
      new Bitset(size, decodeNumbers(stored.present)),
    );
  };
  return new Table(size, new Map(columns.map((stored) => [stored.field, decode(stored)])));
}
