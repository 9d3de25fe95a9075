/** Sets of exported users, for the checks that ask whom a policy reaches. */
import { userReachOf } from '../../../access/bulk/reach';
import { joinPhrases } from '../../../access/explain/describe-policy';
import type { Bitset } from '../../../table/bitset';
import type { Phrase } from '../../../tenant/directory';
import type { TableKind } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';

const MOST_NAMED = 5;

export function members(tenant: Tenant): Bitset {
  return userReachOf(tenant).people((one) => one.isKind((kind) => kind === 'none').answer === 'yes');
}

export function guests(tenant: Tenant): Bitset {
  return userReachOf(tenant).people((one) => one.isKind((kind) => /Guest$/.test(kind)).answer === 'yes');
}

/** "a, b and 900 more", without naming all of a large set first. */
export function namesOf(rows: Bitset, kind: TableKind, { directory }: Tenant): Phrase {
  const refs = [...rows.rowArray(MOST_NAMED)].map((row) => [directory.refAt(kind, row)]);
  const more = rows.count() - refs.length;
  return joinPhrases(more > 0 ? [...refs, [`${more.toLocaleString('en-US')} more`]] : refs);
}
