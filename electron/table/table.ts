import { type Cell, type Fields, type Row, textOf } from './cell';
import type { ListColumn } from './list-column';
import type { TextColumn } from './text-column';

export type Column = TextColumn | ListColumn;

/** An immutable set of equally long columns. A field without a column is missing in every row. */
export class Table {
  constructor(
    readonly size: number,
    readonly columns: ReadonlyMap<string, Column>,
  ) {}

  cell(field: string, row: number): Cell {
    return this.columns.get(field)?.get(row);
  }

  text(field: string, row: number): string | undefined {
    return textOf(this.cell(field, row));
  }

  fields(row: number): Fields {
    return (field) => this.cell(field, row);
  }

  row(row: number): Row {
    const cells = [...this.columns].map(([field, column]) => [field, column.get(row)] as const);
    return Object.fromEntries(cells.filter(([, cell]) => cell !== undefined));
  }

  textColumn(field: string): TextColumn | undefined {
    const column = this.columns.get(field);
    return column?.kind === 'text' ? column : undefined;
  }

  listColumn(field: string): ListColumn | undefined {
    const column = this.columns.get(field);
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
