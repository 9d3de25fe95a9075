import type { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';
import { keyAt, type Ref, rowWithKey } from '../../tenant/directory';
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

interface Matching {
  /** For each older row, the newer one or -1. Absent where the rows are the same. */
  forward?: Int32Array;
  gone: Bitset;
  added: Bitset;
}

const MOST_LISTED = 200;

/** Compares results on two tenants, whose objects are matched by key. */
export class Mover {
  private readonly matchings = new Map<Moved, Matching>();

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
    const { forward, gone, added } = this.matching(kind);
    const carried = (rows: Bitset): Bitset => {
      if (!forward) return rows;
      const result = new Bitset(is.size);
      rows.forEach((row) => forward[row]! >= 0 && result.add(forward[row]!));
      return result;
    };
    const [members, doubts] = [carried(was.yes), carried(was.unknown)];
    const some = (...sides: [Tenant, Bitset][]): Some => ({
      count: sides.reduce((sum, [, rows]) => sum + rows.count(), 0),
      refs: sides
        .flatMap(([{ directory }, rows]) =>
          Array.from(rows.rowArray(MOST_LISTED), (row) => directory.refAt(kind, row)),
        )
        .slice(0, MOST_LISTED),
    });
    const joins = some([this.after, is.yes.minus(members).minus(doubts)]);
    const leaves = some(
      [this.after, members.minus(is.yes).minus(is.unknown)],
      [this.before, was.yes.and(gone)],
    );
    const unsure = some([this.after, is.unknown.minus(doubts).minus(added).or(doubts.minus(is.unknown))]);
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

  private matching(kind: Moved): Matching {
    if (!this.matchings.has(kind)) {
      const [a, b] = [this.before.snapshot[kind], this.after.snapshot[kind]];
      const rows = Array.from({ length: a.size }, (_, row) =>
        a === b ? row : (rowWithKey(b, keyAt(a, row)) ?? -1),
      );
      this.matchings.set(kind, {
        forward:
          a.size === b.size && rows.every((to, from) => to === from) ? undefined : Int32Array.from(rows),
        gone: Bitset.of(
          a.size,
          rows.flatMap((to, from) => (to < 0 ? from : [])),
        ),
        added: Bitset.of(
          b.size,
          rows.filter((to) => to >= 0),
        ).not(),
      });
    }
    return this.matchings.get(kind)!;
  }
}
