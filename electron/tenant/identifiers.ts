/** One file may give a user by id alone and another by UPN alone. Two such records may or may not be the same person. */
import { unknown, type Verdict } from '../rules/verdict';
import { Bitset } from '../table/bitset';
import type { Fields } from '../table/cell';
import type { Table } from '../table/table';
import type { Directory } from './directory';
import type { Groups } from './groups';

export type MemberKind = 'users' | 'devices';

type Identifier = 'id' | 'userPrincipalName' | 'deviceId';

/** The identifiers that a record has. */
export type KnownBy = readonly Identifier[];

const IDENTIFIERS: Record<MemberKind, KnownBy> = {
  users: ['id', 'userPrincipalName'],
  devices: ['id', 'deviceId'],
};

export const CANNOT_BE_MATCHED: Record<MemberKind, Verdict> = {
  users: unknown(
    'The export gives some users by id and others by name only, so they cannot be matched. Export the users with id and userPrincipalName.',
  ),
  devices: unknown(
    'The export gives some devices by object id and others without it, so they cannot be matched. Export the devices with id and deviceId.',
  ),
};

/** What the users, or the devices, of a snapshot are known by. */
export class Identifiers {
  /** The usual case, in which any two records can be told apart. */
  readonly allHaveIds: boolean;
  private readonly table: Table;
  private readonly byGroup = new Map<number, KnownBy[]>();
  private readonly lackingRows = new Map<string, Bitset>();

  constructor(
    private readonly directory: Directory,
    private readonly groups: Groups,
    private readonly kind: MemberKind,
  ) {
    this.table = directory.snapshot[kind];
    // Only a row whose id cannot serve has a key of its own.
    this.allHaveIds = !this.table.has('key') || this.rowsLacking(['id']).isEmpty();
  }

  ofFields(fields: Fields): KnownBy {
    return IDENTIFIERS[this.kind].filter((identifier) => fields(identifier));
  }

  /** An object that is not in the export is known by its key alone. */
  ofKey(key: string): KnownBy {
    const row = this.directory.indexOf(this.kind, key);
    if (row !== undefined) return this.ofFields(this.table.fields(row));
    return this.kind === 'users' && key.includes('@') ? ['userPrincipalName'] : ['id'];
  }

  /** Each way in which one of these objects is known. Objects of another kind do not count. */
  ofKeys(keys: readonly string[]): KnownBy[] {
    const ofThisKind = keys.filter((key) => (this.directory.principal(key).kind ?? this.kind) === this.kind);
    const ways = ofThisKind.map((key) => this.ofKey(key));
    return [...new Map(ways.map((way) => [way.join(), way])).values()];
  }

  ofMembers(group: number): KnownBy[] {
    let ways = this.byGroup.get(group);
    if (ways) return ways;
    const ofUnknownKind = this.groups.children(group).filter((child) => typeof child === 'string');
    ways = this.ofKeys([...this.groups.listedMembers(group), ...ofUnknownKind]);
    this.byGroup.set(group, ways);
    return ways;
  }

  /** The rows that have none of these identifiers. */
  rowsLacking(identifiers: KnownBy): Bitset {
    const known = this.lackingRows.get(identifiers.join());
    if (known) return known;
    const rows = new Bitset(this.table.size);
    for (let row = 0; row < this.table.size; row++)
      if (!identifiers.some((identifier) => this.table.text(identifier, row))) rows.add(row);
    this.lackingRows.set(identifiers.join(), rows);
    return rows;
  }
}
