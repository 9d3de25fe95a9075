/** Which object of the older snapshot is which of the newer. */
import { grouped } from '../../grouped';
import { Bitset } from '../../table/bitset';
import { fold } from '../../table/cell';
import { isComplete } from '../../tenant/completeness';
import { keyAt } from '../../tenant/directory';
import { isTableKind, type Kind, sizeOf, type Snapshot } from '../../tenant/snapshot';

/** The objects of one side that have no counterpart on the other. */
export interface Unpaired {
  /** The other side's tenant does not have them. */
  sure: Bitset;
  /** The other export is incomplete, and may just lack them. */
  notExported: Bitset;
  /** An id is missing, so they may be there under another name. */
  unmatched: Bitset;
}

/** What can stand in for a missing id, the surest first. */
const IDENTIFIERS: Partial<Record<Kind, string[]>> = {
  users: ['userPrincipalName'],
  devices: ['deviceId'],
  managedDevices: ['azureADDeviceId', 'serialNumber'],
  servicePrincipals: ['appId'],
};

const NONE = -1;

/** One side's objects of a kind, each with the index of its counterpart. */
class Side {
  readonly counterparts: Int32Array;
  readonly indexes: number[];
  readonly isComplete: boolean;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly kind: Kind,
  ) {
    this.counterparts = new Int32Array(sizeOf(snapshot, kind)).fill(NONE);
    this.indexes = [...this.counterparts.keys()];
    this.isComplete = isComplete(snapshot, kind);
  }

  counterpartOf(index: number): number | undefined {
    const other = this.counterparts[index];
    return other === NONE ? undefined : other;
  }

  unpaired(): number[] {
    return this.indexes.filter((index) => this.counterparts[index] === NONE);
  }

  text(field: string, index: number): string | undefined {
    const { snapshot, kind } = this;
    if (isTableKind(kind)) return snapshot[kind].text(field, index) || undefined;
    return field === 'id' || field === 'displayName' ? snapshot[kind][index]?.[field] : undefined;
  }

  hasId(index: number): boolean {
    return this.text('id', index) !== undefined;
  }

  key(index: number): string | undefined {
    const { snapshot, kind } = this;
    return isTableKind(kind) ? keyAt(snapshot[kind], index) : snapshot[kind][index]?.key;
  }

  content(index: number): string {
    const { snapshot, kind } = this;
    const record = isTableKind(kind) ? snapshot[kind].row(index) : snapshot[kind][index];
    const fields = Object.entries({ ...record, key: undefined, id: undefined, source: undefined });
    return JSON.stringify(fields.filter(([, value]) => value !== undefined).sort());
  }

  /** The objects by a value, leaving out each value that several have. */
  byUnique(field: string): Map<string, number> {
    const valueAt = (index: number): string => fold(this.text(field, index) ?? '');
    const alone = grouped(this.indexes, valueAt).filter((same) => same.length === 1 && valueAt(same[0]));
    return new Map(alone.map(([index]) => [valueAt(index), index]));
  }
}

export class Pairing {
  readonly removed: Unpaired;
  readonly added: Unpaired;
  /** Every object has a counterpart. */
  readonly isTotal: boolean;
  private readonly keepsOrder: boolean;
  private readonly older: Side;
  private readonly newer: Side;

  /** A draft leaves every object in its place. */
  constructor(before: Snapshot, after: Snapshot, kind: Kind, isDraft: boolean) {
    const older = (this.older = new Side(before, kind));
    const newer = (this.newer = new Side(after, kind));
    if (isDraft) for (const index of newer.indexes) this.pair(index, index);
    else this.pairAll(kind);
    this.removed = unpairedOf(older, newer);
    this.added = unpairedOf(newer, older);
    this.isTotal = !older.counterparts.includes(NONE) && !newer.counterparts.includes(NONE);
    this.keepsOrder = this.isTotal && newer.counterparts.every((old, index) => old === index);
  }

  olderOf(index: number): number | undefined {
    return this.newer.counterpartOf(index);
  }

  newerOf(index: number): number | undefined {
    return this.older.counterpartOf(index);
  }

  /** Rows of the older side, as the same objects' rows on the newer. */
  carried(rows: Bitset): Bitset {
    if (this.keepsOrder) return rows;
    const result = new Bitset(this.newer.indexes.length);
    rows.forEach((old) => {
      const row = this.newerOf(old);
      if (row !== undefined) result.add(row);
    });
    return result;
  }

  private pair(old: number, index: number): void {
    this.older.counterparts[old] = index;
    this.newer.counterparts[index] = old;
  }

  private pairAll(kind: Kind): void {
    const { older, newer } = this;
    this.pairInPlace();
    this.pairEqual((side, index) => (side.hasId(index) ? fold(side.key(index) ?? '') : undefined));
    const identifiers = IDENTIFIERS[kind] ?? [];
    for (const field of identifiers) this.pairByUnique(field, []);
    // A name is known to be unique only in a whole list.
    if (older.isComplete && newer.isComplete)
      this.pairByUnique(kind === 'managedDevices' ? 'deviceName' : 'displayName', identifiers);
    const someLackIds = [older, newer].some((side) => side.unpaired().some((index) => !side.hasId(index)));
    if (someLackIds) this.pairEqual((side, index) => side.content(index), ['id']);
  }

  /** Two exports mostly list the same objects in the same order, which spares looking each one up. */
  private pairInPlace(): void {
    const { older, newer } = this;
    const isSame = (old: number, index: number): boolean =>
      old < older.indexes.length &&
      older.hasId(old) &&
      newer.hasId(index) &&
      older.key(old) === newer.key(index);
    let next = 0;
    for (const index of newer.indexes) {
      // One that is not next in line is new, or follows one that is gone.
      if (!isSame(next, index) && isSame(next + 1, index)) next++;
      if (isSame(next, index)) this.pair(next++, index);
    }
  }

  private pairEqual(valueAt: (side: Side, index: number) => string | undefined, surer: string[] = []): void {
    const waiting = new Map<string | undefined, number[]>();
    for (const old of this.older.unpaired()) {
      const value = valueAt(this.older, old);
      if (value !== undefined && !waiting.get(value)?.push(old)) waiting.set(value, [old]);
    }
    for (const index of this.newer.unpaired()) {
      const old = waiting.get(valueAt(this.newer, index))?.shift();
      if (old !== undefined && !this.bothHaveOneOf(surer, old, index)) this.pair(old, index);
    }
  }

  private pairByUnique(field: string, surer: string[]): void {
    if (this.older.unpaired().length === 0 || this.newer.unpaired().length === 0) return;
    const olderByValue = this.older.byUnique(field);
    for (const [value, index] of this.newer.byUnique(field)) {
      const old = olderByValue.get(value);
      if (old === undefined || this.newerOf(old) !== undefined || this.olderOf(index) !== undefined) continue;
      if (!this.bothHaveOneOf(['id', ...surer], old, index)) this.pair(old, index);
    }
  }

  /** Two objects that a surer identifier did not pair are not paired by a weaker one. */
  private bothHaveOneOf(fields: string[], old: number, index: number): boolean {
    return fields.some((field) => this.older.text(field, old) && this.newer.text(field, index));
  }
}

function unpairedOf(side: Side, other: Side): Unpaired {
  const { length } = side.indexes;
  const result = { sure: new Bitset(length), notExported: new Bitset(length), unmatched: new Bitset(length) };
  const candidates = other.unpaired();
  const someCandidateLacksId = candidates.some((index) => !other.hasId(index));
  // One file may give an object by id and another by name, so the same object can be there twice.
  const mayBeDouble = other.indexes.length > 0 && side.indexes.some((index) => side.hasId(index));
  for (const index of side.unpaired()) {
    const isUnmatched = side.hasId(index) ? someCandidateLacksId : candidates.length > 0 || mayBeDouble;
    if (isUnmatched) result.unmatched.add(index);
    else result[other.isComplete ? 'sure' : 'notExported'].add(index);
  }
  return result;
}
