import type { Row } from '../../table/cell';
import { KIND_NOUNS, type TableKind } from '../../tenant/snapshot';
import { counted } from '../../words';
import type { Batch, FileContext } from '../batch';
import { isLost, isObject, type JsonObject, unpacked } from '../json-shape';
import { isoDate, orderOf } from './dates';
import { type Field, FIELDS } from './fields';
import { type KeyMap, keyMapOf } from './key-map';
import { date } from './values';

/** What Excel leaves of a long number, or of text that it took for a formula. */
const SPOILED_BY_EXCEL = /^(\d([.,]\d+)?E\+\d\d|#(NAME\?|REF!|VALUE!|N\/A|DIV\/0!)|#{5,})$/;

/** These hold a name in sheets and an object in JSON, and only the object is of use. */
const OPTIONAL = new Set(['ownerIds', 'identities']);

/** Turns the records of one batch into rows with the snapshot's field names. */
export class RowReader {
  private readonly unreadable = new Map<string, { count: number; example: string }>();

  constructor(
    private readonly kind: TableKind,
    private readonly batch: Batch,
    private readonly context: FileContext,
  ) {}

  read(records: readonly JsonObject[]): Row[] {
    const keys = keyMapOf(this.kind);
    const omitted = this.omittedWhenNull();
    const rows = records.map((record) => {
      const row: Row = { source: this.context.file };
      this.copy(record, keys, row, 0);
      for (const name of omitted) row[name] ??= null;
      return row;
    });
    this.readDates(rows);
    if (this.batch.powerShell) dropAllNull(rows);
    for (const [name, { count, example }] of this.unreadable) {
      const objects = counted(count, ...KIND_NOUNS[this.kind]);
      this.context.problem(
        `${name} cannot be read for ${objects} (for example ${example}), so it is unknown there.`,
      );
    }
    return rows;
  }

  /** Graph leaves out an unset manager or custom extension even where it was asked for. */
  private omittedWhenNull(): string[] {
    const asked = this.batch.context ?? '';
    const extensions = asked.match(/\bextension_[0-9a-f]{32}_\w+/gi) ?? [];
    return [
      ...extensions.map((name) => name.toLowerCase()),
      ...(this.kind === 'users' && /[(,]manager\(/.test(asked) ? ['managerId'] : []),
    ];
  }

  private copy(record: JsonObject, keys: KeyMap, row: Row, depth: number): void {
    for (const key in record) {
      const meaning = keys.meaningOf(key);
      if (!meaning) continue;
      const { field, inside } = meaning;
      const value = inside ? unpacked(record[key]) : record[key];
      if (inside && isObject(value)) {
        if (depth < 3) this.copy(value, inside, row, depth + 1);
      } else if (field) {
        this.store(field, value, row);
      } else if (inside && inside !== keys && value === null) {
        for (const { name } of inside.fields) row[name] ??= null;
      }
    }
  }

  private store(field: Field, value: unknown, row: Row): void {
    const { name } = field;
    // Of two columns for one field, the first with a value wins.
    if (value === undefined || (row[name] !== undefined && row[name] !== null)) return;
    if (value === null) return void (row[name] = null);
    const spoiled = isLost(value) || (this.batch.fromSheet && SPOILED_BY_EXCEL.test(value as string));
    const cell = spoiled ? undefined : field.read(value);
    if (cell !== undefined) row[name] = cell;
    else if (!OPTIONAL.has(name)) this.noteUnreadable(name, value);
  }

  private noteUnreadable(name: string, value: unknown): void {
    const entry = this.unreadable.get(name);
    const shown = typeof value === 'object' ? 'a nested value' : `"${String(value).slice(0, 60)}"`;
    if (entry) entry.count++;
    else this.unreadable.set(name, { count: 1, example: shown });
  }

  private readDates(rows: readonly Row[]): void {
    const names = FIELDS[this.kind].filter((field) => field.read === date).map((field) => field.name);
    const written = (name: string): string[] =>
      rows.flatMap((row) => (typeof row[name] === 'string' ? row[name] : []));
    const columns = names.map((name) => ({ name, ...orderOf(written(name)) }));
    // A column that proves nothing follows the others in its file.
    const proven = new Set(columns.flatMap((column) => column.order ?? []));
    const fallback = this.context.answers.dateOrder ?? (proven.size === 1 ? [...proven][0] : undefined);

    for (const { name, order = fallback, example } of columns) {
      const ambiguous = example !== undefined && !order;
      if (ambiguous) {
        this.context.problem(
          `The dates in ${name} are ambiguous: "${example}" may have the day or the month first. They are unknown until you say which (--date-order).`,
        );
        this.context.ask({ file: this.context.file, kind: 'dateOrder', example });
      }
      for (const row of rows) {
        const text = row[name];
        if (typeof text !== 'string') continue;
        row[name] = isoDate(text, order);
        if (row[name] === undefined && !ambiguous) this.noteUnreadable(name, text);
      }
    }
  }
}

/** PowerShell prints null for a property that was not requested, so a column of nulls proves nothing. */
function dropAllNull(rows: readonly Row[]): void {
  const empty = new Set<string>();
  const filled = new Set<string>();
  for (const row of rows) for (const name in row) (row[name] === null ? empty : filled).add(name);
  for (const name of empty) if (!filled.has(name)) for (const row of rows) row[name] = undefined;
}
