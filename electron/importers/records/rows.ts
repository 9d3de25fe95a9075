import type { Cell, Row } from '../../table/cell';
import { KIND_NOUNS, type TableKind } from '../../tenant/snapshot';
import { counted } from '../../words';
import type { RecordBatch, FileContext } from '../recognise/batch';
import { isLost, isObject, type JsonObject, odataType, unpacked } from './json-shape';
import { isoDate, orderOf } from './dates';
import { type Field, FIELDS } from './fields';
import { type KeyMap, keyMapOf } from './key-map';
import { date } from './values';

/** What Excel leaves of a long number, or of text that it took for a formula. */
const SPOILED_BY_EXCEL = /^(\d([.,]\d+)?E\+\d\d|#(NAME\?|REF!|VALUE!|N\/A|DIV\/0!)|#{5,})$/;

/** These hold a name in sheets and an object in JSON, and only the object is of use. */
const OPTIONAL = new Set(['ownerIds', 'identities']);

/** Past this many distinct texts in one field, they are not worth remembering. */
const MOST_REMEMBERED = 8000;

/** Turns the records of one batch into rows with the snapshot's field names. */
export class RowReader {
  private readonly unreadable = new Map<string, { count: number; example: string }>();
  private readonly rows: Row[] = [];
  private readonly omitted: string[];
  /** By field, what each text was read as. Rows then share one copy of a repeated text. */
  private readonly cells = new Map<Field, Map<string, Cell>>();
  /** Every field so far. The engine keeps copies of one object compact, and not objects that grow key by key. */
  private blank: Row;

  constructor(
    private readonly kind: TableKind,
    private readonly batch: RecordBatch,
    private readonly context: FileContext,
  ) {
    this.omitted = this.omittedWhenNull();
    this.blank = { source: context.file };
  }

  get count(): number {
    return this.rows.length;
  }

  read(records: readonly JsonObject[]): Row[] {
    for (const record of records) this.add(record);
    return this.finish();
  }

  /** For the full record of an object, whose type also tells whether it is an agent. */
  addObject(record: JsonObject): void {
    const row = this.add(record);
    const type =
      this.kind === 'users' || this.kind === 'servicePrincipals' ? record['@odata.type'] : undefined;
    if (typeof type === 'string' && type.includes('.agent')) row['agentType'] = odataType(record);
  }

  private add(record: JsonObject): Row {
    const row = { ...this.blank };
    this.copy(record, keyMapOf(this.kind), row, 0);
    for (const name of this.omitted) row[name] ??= null;
    if (Number.isInteger(Math.log2(this.rows.push(row)))) {
      const fields = Object.keys(row).map((name) => [name, undefined]);
      this.blank = Object.fromEntries([...fields, ['source', this.context.file]]) as Row;
    }
    return row;
  }

  /** Settles what depends on all the rows, and reports what could not be read. Nothing is reported before. */
  finish(): Row[] {
    const { rows } = this;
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
    const earlier = row[name];
    if (value === undefined || (earlier !== undefined && earlier !== null)) return;
    if (value === null) return void (row[name] = null);
    const cell = typeof value === 'string' ? this.cellOfText(field, value) : this.cellOf(field, value);
    if (cell !== undefined) row[name] = cell;
    else if (!OPTIONAL.has(name)) this.noteUnreadable(name, value);
  }

  private cellOf(field: Field, value: unknown): Cell {
    const spoiled = isLost(value) || (this.batch.fromSheet && SPOILED_BY_EXCEL.test(value as string));
    return spoiled ? undefined : field.read(value);
  }

  private cellOfText(field: Field, text: string): Cell {
    let known = this.cells.get(field);
    if (!known) this.cells.set(field, (known = new Map()));
    if (known.size >= MOST_REMEMBERED) return this.cellOf(field, text);
    let cell = known.get(text);
    if (cell === undefined) known.set(text, (cell = this.cellOf(field, text)));
    return cell;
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
      rows.map((row) => row[name]).filter((cell) => typeof cell === 'string');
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
  for (const row of rows)
    for (const name in row) if (row[name] !== undefined) (row[name] === null ? empty : filled).add(name);
  for (const name of empty) if (!filled.has(name)) for (const row of rows) row[name] = undefined;
}
