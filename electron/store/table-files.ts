import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../errors';
import { type Column, type ColumnSource, Table } from '../table/table';
import { DurableFile } from './durable-file';
import {
  columnsOf,
  decodeColumn,
  encodeColumn,
  type StoredColumn,
  storedColumnSchema,
  weightOf,
} from './table-codec';

/** A column of more characters than this gets a file of its own. */
const MOST_IN_TABLE_FILE = 50_000;

const tableSchema = z.object({
  size: z.int().nonnegative(),
  columns: z.array(
    z.union([z.object({ field: z.string(), file: z.int().nonnegative() }), storedColumnSchema]),
  ),
  /** Formats 1 and 2 cut a large table into parts, and mark each but the last. */
  continued: z.boolean().optional(),
});

type StoredTable = z.infer<typeof tableSchema>;

/**
 * The files of one table. A large column is read when it is first used, so that a snapshot of any
 * size opens at once, and an analysis pays only for the fields that it needs.
 */
export class TableFiles {
  constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {}

  write(table: Table): void {
    const columns = columnsOf(table).map(([field, column], position) => {
      const stored = encodeColumn(field, column);
      if (weightOf(column) <= MOST_IN_TABLE_FILE) return stored;
      this.columnFile(position).write(stored);
      return { field, file: position };
    });
    this.tableFile(0).write({ size: table.size, columns });
  }

  read(): Table {
    const sources = new Map<string, ColumnSource>();
    for (let part = 0; ; part++) {
      const { size, columns, continued } = this.tableFile(part).require();
      for (const stored of columns) {
        const source =
          'file' in stored ? () => this.readColumn(stored.file, size) : decodeColumn(stored, size);
        sources.set(stored.field, source);
      }
      if (!continued) return new Table(size, sources);
    }
  }

  private readColumn(position: number, size: number): Column {
    if (!existsSync(this.folder)) throw new InputError('That snapshot has just been deleted.');
    return decodeColumn(this.columnFile(position).require(), size);
  }

  private tableFile(part: number): DurableFile<StoredTable> {
    return new DurableFile(join(this.folder, `${this.name}${part > 0 ? `-${part}` : ''}.json`), tableSchema);
  }

  private columnFile(position: number): DurableFile<StoredColumn> {
    return new DurableFile(join(this.folder, `${this.name}-column-${position}.json`), storedColumnSchema);
  }
}
