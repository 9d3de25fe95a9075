import { type Cell, type Fields, type Row, textOf } from './cell';
import type { ListColumn } from './list-column';
import { MISSING, type TextColumn } from './text-column';

export type Column = TextColumn | ListColumn;

/** A column that is still on disk. */
export interface UnreadColumn {
  kind: 'unread';
  missingCount: number;
  read(): Column;
}

/** An immutable set of equally long columns. A field without a column is missing in every row. */
export class Table {
  constructor(
    readonly size: number,
    private readonly sources: Map<string, Column | UnreadColumn>,
  ) {}

  get fieldNames(): string[] {
    return [...this.sources.keys()];
  }

  has(field: string): boolean {
    return this.sources.has(field);
  }

  column(field: string): Column | undefined {
    const source = this.sources.get(field);
    if (source?.kind !== 'unread') return source;
    const column = source.read();
    this.sources.set(field, column);
    return column;
  }

  /** How many rows do not say what this field is. */
  missingCount(field: string): number {
    const source = this.sources.get(field);
    if (!source) return this.size;
    if (source.kind === 'unread') return source.missingCount;
    if (source.kind === 'list') return this.size - source.present.count();
    return source.codes.reduce((count, code) => count + Number(code === MISSING), 0);
  }

  /** Reads what is still on disk of some fields, a little at each step. */
  *reading(fields: readonly string[]): Generator<void> {
    for (const field of fields) {
      const column = this.textColumn(field);
      yield;
      if (column) yield* column.reading();
    }
  }

  cell(field: string, row: number): Cell {
    return this.column(field)?.get(row);
  }

  text(field: string, row: number): string | undefined {
    return textOf(this.cell(field, row));
  }

  fields(row: number): Fields {
    return (field) => this.cell(field, row);
  }

  row(row: number): Row {
    const cells: [string, Cell][] = [];
    for (const field of this.sources.keys()) {
      const cell = this.cell(field, row);
      if (cell !== undefined) cells.push([field, cell]);
    }
    return Object.fromEntries(cells);
  }

  textColumn(field: string): TextColumn | undefined {
    const column = this.column(field);
    return column?.kind === 'text' ? column : undefined;
  }

  listColumn(field: string): ListColumn | undefined {
    const column = this.column(field);
    return column?.kind === 'list' ? column : undefined;
  }

  /** The first of the rows that `find` gives. */
  first(field: string, text: string): number | undefined {
    return this.textColumn(field)?.first(text);
  }

  /** The rows whose field holds this text, whatever its case. */
  find(field: string, text: string): number[] {
    return this.textColumn(field)?.find(text) ?? [];
  }
}
