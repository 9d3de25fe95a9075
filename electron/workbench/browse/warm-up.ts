import { TABLE_KINDS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { SEARCHED } from './find-objects';

/** What the first search and the first question about a user would wait for, a little at each step. */
export function* warmUp({ snapshot, groups }: Tenant): Generator<void> {
  for (const kind of TABLE_KINDS) yield* snapshot[kind].reading(SEARCHED);
  yield* groups.readRules();
}
