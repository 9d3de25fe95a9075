import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { Bitset } from '../../table/bitset';
import { fold } from '../../table/cell';
import { sameCells } from '../../table/same-cells';
import { isGuid } from '../../tenant/catalogue';
import { type Assignment, type Kind, sizeOf, type TableKind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { capitalised } from '../../words';
import { type Entry, fieldDifferences, type ListChange, listChange } from './difference';
import { Pairing } from './pairing';

export type SideName = 'before' | 'after';

export type Report = (label: string, done: number, total: number) => void;

/** An object on both sides, or on the one side that has it. */
export interface Pair<T> {
  was?: T;
  is?: T;
  /** The newer one, where there are two. */
  latest: T;
  /** It is not known whether the other side's tenant has it. */
  doubt?: 'notExported' | 'unmatched';
}

export function remembered<K, V>(known: Map<K, V>, key: K, compute: () => V): V {
  const value = known.get(key) ?? compute();
  known.set(key, value);
  return value;
}

const TARGET_NAMES = {
  group: 'a group',
  allUsers: 'all users',
  allDevices: 'all devices',
  other: 'another target',
};

/** Two states of a tenant side by side: two snapshots, or one with and without a draft. */
export class Comparison {
  readonly before: Tenant;
  readonly after: Tenant;
  private readonly pairings = new Map<Kind, Pairing>();
  private readonly rowsByField = new Map<string, Bitset>();

  constructor(
    readonly sets: Record<SideName, PolicySet>,
    /** Both sides come from one export, so whatever it lacks is the same on both. */
    readonly isDraft = false,
  ) {
    this.before = sets.before.tenant;
    this.after = sets.after.tenant;
  }

  pairing(kind: Kind): Pairing {
    return remembered(
      this.pairings,
      kind,
      () => new Pairing(this.before.snapshot, this.after.snapshot, kind, this.isDraft),
    );
  }

  /** By index: the newer side's objects in their order, and then those that only the older has. */
  pairs(kind: Kind): Pair<number>[] {
    const pairing = this.pairing(kind);
    const indexes = ({ snapshot }: Tenant): number[] => [...Array(sizeOf(snapshot, kind)).keys()];
    const doubt = (side: 'added' | 'removed', index: number): Pair<number>['doubt'] =>
      (['notExported', 'unmatched'] as const).find((reason) => pairing[side][reason].has(index));
    return [
      ...indexes(this.after).map((is) => ({
        was: pairing.olderOf(is),
        is,
        latest: is,
        doubt: doubt('added', is),
      })),
      ...indexes(this.before)
        .filter((was) => pairing.newerOf(was) === undefined)
        .map((was) => ({ was, latest: was, doubt: doubt('removed', was) })),
    ];
  }

  pairsOf<T>(kind: Kind, older: readonly T[], newer: readonly T[]): Pair<T>[] {
    return this.pairs(kind).flatMap((pair) => {
      const [was, is] = [older[pair.was ?? -1], newer[pair.is ?? -1]];
      const latest = is ?? was;
      return latest ? { was, is, latest, doubt: pair.doubt } : [];
    });
  }

  /** New drafts come after the snapshot's policies. */
  policyPairs(): Pair<CompiledPolicy>[] {
    const { before, after } = this.sets;
    const drafts = after.policies.slice(this.after.snapshot.policies.length);
    return [
      ...this.pairsOf('policies', before.policies, after.policies),
      ...drafts.map((is) => ({ is, latest: is })),
    ];
  }

  /** The object that one side means by a key, under a key that is the same on both sides. */
  entry(side: SideName, kind: Kind, key: string): Entry {
    const { directory } = this[side];
    const { name } = directory.ref(kind, key);
    const index = directory.indexOf(kind, key);
    if (index === undefined) return { key: fold(key), name };
    const pairing = this.pairing(kind);
    const older = side === 'before' ? index : pairing.olderOf(index);
    const newer = side === 'after' ? index : pairing.newerOf(index);
    if (older === undefined || newer === undefined)
      return { key: fold(key), name, vague: this.lacksId(side, kind, index) };
    // Others still refer to it by its id where its own record has lost that.
    const shared = this.lacksId('after', kind, newer)
      ? this.before.directory.refAt(kind, older)
      : this.after.directory.refAt(kind, newer);
    return { key: fold(shared.key), name };
  }

  /** The same for a member or a role holder, which may be of several kinds. */
  principalEntry(side: SideName, key: string): Entry {
    const { kind, name } = this[side].directory.principal(key);
    return kind ? this.entry(side, kind, key) : { key: fold(key), name };
  }

  assignmentEntry(side: SideName, assignment: Assignment): Entry {
    const { target, groupId, exclude, filterId, filterMode, intent, testTrack } = assignment;
    const group = groupId === undefined ? undefined : this.entry(side, 'groups', groupId);
    const filter = filterId === undefined ? undefined : this.entry(side, 'filters', filterId);
    const words = [
      exclude && 'an exclusion of',
      group?.name ?? TARGET_NAMES[target],
      intent && `as ${capitalised(intent)}`,
      testTrack && 'on a preproduction track',
      filter && `with the ${filterMode ? `${filterMode} ` : ''}filter ${filter.name}`,
    ];
    const isFilterVague = filter
      ? filter.vague || !filterMode || this.isUnknownName(side, filterId)
      : Boolean(filterMode);
    return {
      key: JSON.stringify([
        target,
        group?.key,
        exclude,
        filter?.key,
        filterMode,
        intent && fold(intent),
        testTrack,
      ]),
      name: words.filter(Boolean).join(' '),
      vague: target === 'other' || group?.vague || isFilterVague,
    };
  }

  /** How the exported members of a group differ, nested groups among them. */
  memberChange(old: number, row: number): ListChange {
    const fields = ['members', 'memberGroups'];
    if (!fields.some((field) => this.rowsDiffering('groups', field).has(row)))
      return { gained: [], lost: [] };
    const [was, is] = [this.before.snapshot.groups.fields(old), this.after.snapshot.groups.fields(row)].map(
      (group) => new Set(fields.flatMap((field) => (group(field) ?? []) as string[])),
    ) as [Set<string>, Set<string>];
    const only = (side: SideName, these: Set<string>, those: Set<string>): Entry[] =>
      [...these].filter((key) => !those.has(key)).map((key) => this.principalEntry(side, key));
    return listChange(only('before', was, is), only('after', is, was));
  }

  /** The newer side's rows whose field differs from the older's, or is exported on one side only. */
  rowsDiffering(kind: TableKind, field: string): Bitset {
    return remembered(this.rowsByField, `${kind} ${field}`, () => {
      const [older, newer] = [this.before.snapshot[kind], this.after.snapshot[kind]];
      const [was, is] = [older.column(field), newer.column(field)];
      const rows = new Bitset(newer.size);
      if (was === is) return rows;
      const pairing = this.pairing(kind);
      const isSame = was && is && sameCells(was, is);
      for (let row = 0; row < newer.size; row++) {
        const old = pairing.olderOf(row);
        if (old === undefined || isSame?.(old, row)) continue;
        if (fieldDifferences(field, was?.get(old), is?.get(row)).length > 0) rows.add(row);
      }
      return rows;
    });
  }

  fieldsOf(kind: TableKind): string[] {
    const fields = [this.after, this.before].flatMap(({ snapshot }) => snapshot[kind].fieldNames);
    return [...new Set(fields)].filter((field) => field !== 'key' && field !== 'source');
  }

  lacksId(side: SideName, kind: Kind, index: number): boolean {
    const objects = this[side].snapshot[kind];
    return !(Array.isArray(objects) ? objects[index]?.id : objects.text('id', index));
  }

  /** A backup gives a filter by name. */
  private isUnknownName(side: SideName, filterId = ''): boolean {
    return !isGuid(filterId) && this[side].directory.indexOf('filters', filterId) === undefined;
  }
}
