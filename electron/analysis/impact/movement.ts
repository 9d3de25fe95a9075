import type { VerdictSet } from '../../rules/verdict-set';
import { keyAt, type Ref, rowOf } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { counted, listed } from '../../words';
import { KIND_NOUNS } from '../../tenant/snapshot';

export type Moved = 'users' | 'devices' | 'managedDevices';

export interface Some {
  count: number;
  /** The first of them. */
  refs: Ref[];
}

/** Who comes into a group or a policy's reach, and who goes out. */
export interface Movement {
  subject: Ref;
  joins: Some;
  leaves: Some;
  /** Those whose answer is known on one side only. */
  unsure: Some;
  summary: string;
}

const MOST_LISTED = 200;

/** Compares results on two tenants, whose objects are matched by key. */
export class Mover {
  private readonly maps = new Map<string, Int32Array>();

  constructor(
    readonly before: Tenant,
    readonly after: Tenant,
  ) {}

  /** Nothing where nobody moves, or where one side has no such objects to compare. */
  movement(
    subject: Ref,
    kind: Moved,
    was: VerdictSet,
    is: VerdictSet,
    verbs: readonly [string, string],
  ): Movement[] {
    if (was.size === 0 || is.size === 0) return [];
    const [forward, back] = [
      this.rowsIn(this.before, this.after, kind),
      this.rowsIn(this.after, this.before, kind),
    ];
    const answering = (rows: number[], map: Int32Array, other: VerdictSet, answer: string): number[] =>
      rows.filter((row) => (map[row]! < 0 ? 'no' : other.answerAt(map[row]!)) === answer);
    const some = (tenant: Tenant, rows: number[]): Some => ({
      count: rows.length,
      refs: rows.slice(0, MOST_LISTED).map((row) => tenant.directory.refAt(kind, row)),
    });
    const [members, former] = [is.yes.rows(), was.yes.rows()];
    const joins = some(this.after, answering(members, back, was, 'no'));
    const leaves = some(this.before, answering(former, forward, is, 'no'));
    const settled = is.unknown.count() === is.size && was.unknown.count() === was.size;
    const doubtful = settled
      ? []
      : [
          ...is.unknown.rows().filter((row) => back[row]! >= 0 && !was.unknown.has(back[row]!)),
          ...was.unknown
            .rows()
            .map((row) => forward[row]!)
            .filter((row) => row >= 0 && !is.unknown.has(row)),
        ];
    const unsure = some(this.after, doubtful);
    const parts = (
      [
        [joins, verbs[0]],
        [leaves, verbs[1]],
        [unsure, 'may change'],
      ] as const
    )
      .filter(([{ count }]) => count > 0)
      .map(([{ count }, verb]) => `${counted(count, ...KIND_NOUNS[kind])} ${verb}`);
    return parts.length > 0 ? [{ subject, joins, leaves, unsure, summary: `${listed(parts)}.` }] : [];
  }

  /** For each row of one tenant, its row in the other, or -1. */
  private rowsIn(from: Tenant, to: Tenant, kind: Moved): Int32Array {
    const key = `${from === this.before} ${kind}`;
    const [a, b] = [from.snapshot[kind], to.snapshot[kind]];
    if (!this.maps.has(key))
      this.maps.set(
        key,
        Int32Array.from({ length: a.size }, (_, row) => (a === b ? row : (rowOf(b, keyAt(a, row)) ?? -1))),
      );
    return this.maps.get(key)!;
  }
}
