import { type Cell, type Fields, type Row, textOf } from './cell';
import type { ListColumn } from './list-column';
import type { TextColumn } from './text-column';

export type Column = TextColumn | ListColumn;

/** A column, or how to read one that is still on disk. */
export type ColumnSource = Column | (() => Column);

/** An immutable set of equally long columns. A field without a column is missing in every row. */
export class Table {
  constructor(
    readonly size: number,
    private readonly sources: Map<string, ColumnSource>,
  ) {}

  get fieldNames(): string[] {
    return [...this.sources.keys()];
  }

  has(field: string): boolean {
    return this.sources.has(field);
  }

  column(field: string): Column | undefined {
    const source = this.sources.get(field);
    if (typeof source !== 'function') return source;
    const column = source();
    this.sources.set(field, column);
    return column;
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
