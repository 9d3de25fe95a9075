import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../errors';
import { Pieces } from '../table/pieces';
import { type Column, Table, type UnreadColumn } from '../table/table';
import { TextColumn } from '../table/text-column';
import { DurableFile } from './durable-file';
import {
  columnsOf,
  decodeColumn,
  decodeNumbers,
  encodeColumn,
  encodeNumbers,
  numbersSchema,
  storedColumnSchema,
  valuesSchema,
  weightOf,
} from './table-codec';

/** A column of more characters than this gets a file of its own. */
const MOST_IN_TABLE_FILE = 50_000;
/** A column with more values than this has them in further files. */
const VALUES_PER_PIECE = 32_768;

const count = z.int().nonnegative();

const tableSchema = z.object({
  size: count,
  columns: z.array(
    z.union([z.object({ field: z.string(), file: count, missingCount: count }), storedColumnSchema]),
  ),
  /** Formats 1 and 2 cut a large table into parts, and mark each but the last. */
  continued: z.boolean().optional(),
});

const columnSchema = z.union([
  z.object({ valueCount: count, perPiece: count, codes: numbersSchema }),
  storedColumnSchema,
]);

/**
 * The files of one table. A large column is read when it is first used, so that a snapshot of any
 * size opens at once, and a question pays only for the fields that it needs.
 */
export class TableFiles {
  constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {}

  write(table: Table): void {
    const columns = columnsOf(table).map(([field, column], file) => {
      if (weightOf(column) <= MOST_IN_TABLE_FILE) return encodeColumn(field, column);
      this.writeColumn(file, field, column);
      return { field, file, missingCount: table.missingCount(field) };
    });
    this.file('', tableSchema).write({ size: table.size, columns });
  }

  read(): Table {
    const sources = new Map<string, Column | UnreadColumn>();
    for (let part = 0; ; part++) {
      const { size, columns, continued } = this.file(part > 0 ? `-${part}` : '', tableSchema).require();
      for (const stored of columns) {
        const source: Column | UnreadColumn =
          'file' in stored
            ? {
                kind: 'unread',
                missingCount: stored.missingCount,
                read: () => this.readColumn(stored.file, size),
              }
            : decodeColumn(stored, size);
        sources.set(stored.field, source);
      }
      if (!continued) return new Table(size, sources);
    }
  }

  private writeColumn(number: number, field: string, column: Column): void {
    const file = this.file(`-column-${number}`, columnSchema);
    if (column.kind === 'list' || column.valueCount <= VALUES_PER_PIECE)
      return file.write(encodeColumn(field, column));
    const { values, valueCount, codes } = column;
    for (let piece = 0; piece * VALUES_PER_PIECE < valueCount; piece++) {
      const some = values.slice(piece * VALUES_PER_PIECE, (piece + 1) * VALUES_PER_PIECE);
      this.file(`-column-${number}-${piece}`, valuesSchema).write(some);
    }
    file.write({ valueCount, perPiece: VALUES_PER_PIECE, codes: encodeNumbers(codes) });
  }

  private readColumn(number: number, size: number): Column {
    const stored = this.readLate(`-column-${number}`, columnSchema);
    if (!('valueCount' in stored)) return decodeColumn(stored, size);
    const readPiece = (piece: number): string[] => this.readLate(`-column-${number}-${piece}`, valuesSchema);
    return new TextColumn(
      new Pieces(stored.valueCount, stored.perPiece, readPiece),
      decodeNumbers(stored.codes),
    );
  }

  private readLate<T>(ending: string, schema: z.ZodType<T>): T {
    if (!existsSync(this.folder)) throw new InputError('That snapshot has just been deleted.');
    return this.file(ending, schema).require();
  }

  private file<T>(ending: string, schema: z.ZodType<T>): DurableFile<T> {
    return new DurableFile(join(this.folder, `${this.name}${ending}.json`), schema);
  }
}
