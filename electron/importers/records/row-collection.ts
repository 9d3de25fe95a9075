import { fold, isList, type Row, textOf } from '../../table/cell';
import type { TableKind } from '../../tenant/snapshot';
import { isNamedPlaceholder, isPlaceholder } from './keys';

/** Beside the id, what tells one object from another. */
const NATURAL_KEY: Partial<Record<TableKind, string>> = {
  users: 'userPrincipalName',
  devices: 'deviceId',
  servicePrincipals: 'appId',
};

function same(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a ?? []) === JSON.stringify(b ?? []);
}

function conflicts(a: Row, b: Row): boolean {
  return Object.keys(b).some(
    (field) =>
      field !== 'source' && a[field] !== undefined && b[field] !== undefined && !same(a[field], b[field]),
  );
}

/** What tells two records of one sign-in apart. */
function momentOf(row: Row): string | undefined {
  const second = textOf(row['createdDateTime'])?.slice(0, 19);
  return second && `${second} ${Number(textOf(row['errorCode']) ?? 0)}`;
}

/** The objects of one kind from all files. Records of one object are joined, and no object is lost to a bad id. */
export class RowCollection {
  readonly rows: Row[] = [];
  /** By file: how many of its records disagreed with an earlier one, or reused another object's id. */
  readonly disagreeing = new Map<string, number>();
  readonly reusingIds = new Map<string, number>();
  /** Rows whose id cannot serve as their key. */
  readonly needingKeys: Row[] = [];
  private readonly byId = new Map<string, Row>();
  /** By folded placeholder: the rows that have it for an id. */
  private readonly placeholders = new Map<string, { written: string; rows: Set<Row> }>();
  /** The rows that hold a saved one. Two saved rows never become one. */
  private readonly earlier = new Set<Row>();
  private signInsByMark?: Map<string, Row>;
  private naturalIndex?: Map<string, Row>;

  constructor(private readonly kind: TableKind) {}

  withId(id: string): Row | undefined {
    const folded = fold(id);
    return this.byId.get(folded) ?? this.onlyBearerOf(folded);
  }

  private onlyBearerOf(placeholder: string): Row | undefined {
    const rows = this.placeholders.get(placeholder)?.rows;
    return rows?.size === 1 ? [...rows][0] : undefined;
  }

  /** Once all rows are in, a placeholder that only one of them has serves as its id. */
  keepUniquePlaceholders(): void {
    for (const [folded, { written }] of this.placeholders) {
      const row = this.onlyBearerOf(folded);
      if (row) row['id'] ??= written;
    }
  }

  /** The row that an id, or failing that a natural key, points to. */
  find(record: Row): Row | undefined {
    const id = textOf(record['id']);
    const known = id === undefined ? undefined : this.withId(id);
    if (known || (id !== undefined && this.needingKeys.length === 0)) return known;
    const match = this.byNaturalKey().get(this.naturalKey(record) ?? '');
    return match && (id === undefined || match['id'] === undefined) ? match : undefined;
  }

  add(row: Row): Row {
    const id = textOf(row['id']) ?? '';
    if (!isPlaceholder(id)) return this.join(row);
    row['id'] = undefined;
    const joined = this.join(row);
    if (isNamedPlaceholder(id)) {
      const bearers = this.placeholders.get(fold(id)) ?? { written: id, rows: new Set() };
      bearers.rows.add(joined);
      this.placeholders.set(fold(id), bearers);
    }
    return joined;
  }

  private join(row: Row): Row {
    const earlier = this.find(row);
    const file = row['source'] as string;
    if (earlier && this.isSameObject(earlier, row)) {
      if (conflicts(earlier, row)) this.disagreeing.set(file, (this.disagreeing.get(file) ?? 0) + 1);
      return this.fill(earlier, row, true);
    }
    // One attempt to sign in can leave several records with one id.
    if (earlier && row['id'] && this.kind !== 'signIns')
      this.reusingIds.set(file, (this.reusingIds.get(file) ?? 0) + 1);
    this.rows.push(row);
    if (earlier || !row['id']) this.needingKeys.push(row);
    this.index(row);
    return row;
  }

  /** A row of a saved snapshot fills gaps in the newer record of its object, and is kept where there is none. */
  addEarlier(row: Row): Row {
    const newer = this.kind === 'signIns' ? this.sameSignIn(row) : this.find(row);
    if (newer && !this.earlier.has(newer)) {
      this.earlier.add(newer);
      // Whoever may not read the policies gets a log with none.
      if (isList(newer['policies']) && newer['policies'].length === 0)
        newer['policies'] = row['policies'] ?? [];
      return this.fill(newer, row, true);
    }
    this.earlier.add(row);
    this.rows.push(row);
    if (!row['id'] || this.withId(row['id'] as string)) this.needingKeys.push(row);
    this.index(row);
    return row;
  }

  private sameSignIn(row: Row): Row | undefined {
    const markOf = (one: Row): string =>
      `${fold(textOf(one['id'] ?? one['correlationId'] ?? one['userPrincipalName']) ?? '')} ${momentOf(one)}`;
    this.signInsByMark ??= new Map(this.rows.map((one) => [markOf(one), one]));
    return this.signInsByMark.get(markOf(row));
  }

  /** A member's stub fills gaps in the full record, and stands in for it where there is none. */
  addStub(stub: Row): Row {
    const id = textOf(stub['id']) ?? '';
    const record = isPlaceholder(id) ? { ...stub, id: undefined } : stub;
    // A stub that has nothing better to go by follows its placeholder.
    const full =
      this.find(record) ?? (record === stub || this.naturalKey(stub) ? undefined : this.withId(id));
    return full ? this.fill(full, record, false) : this.add(stub);
  }

  private fill(target: Row, extra: Row, withNulls: boolean): Row {
    for (const field in extra) {
      if (target[field] === undefined && (withNulls || extra[field] !== null)) target[field] = extra[field];
    }
    this.index(target);
    return target;
  }

  private index(row: Row): void {
    const id = textOf(row['id']);
    const folded = id && fold(id);
    if (folded && !this.byId.has(folded)) this.byId.set(folded, row);
    const natural = this.naturalIndex && this.naturalKey(row);
    if (natural && !this.naturalIndex!.has(natural)) this.naturalIndex!.set(natural, row);
  }

  /** Built only once some record lacks an id. */
  private byNaturalKey(): Map<string, Row> {
    if (!this.naturalIndex) {
      this.naturalIndex = new Map();
      for (const row of this.rows) this.index(row);
    }
    return this.naturalIndex;
  }

  private naturalKey(row: Row): string | undefined {
    const value = textOf(row[NATURAL_KEY[this.kind] ?? '']);
    return value && !isPlaceholder(value) ? fold(value) : undefined;
  }

  private isSameObject(a: Row, b: Row): boolean {
    if (a['source'] === b['source']) return !conflicts(a, b);
    const marks = (row: Row): (string | undefined)[] => [
      this.kind === 'signIns' ? momentOf(row) : this.naturalKey(row),
      textOf(row['displayName'] ?? row['deviceName']),
    ];
    const [first, second] = [marks(a), marks(b)];
    const deciding = first.findIndex((mark, i) => mark !== undefined && second[i] !== undefined);
    return deciding === -1 || first[deciding] === second[deciding];
  }
}
