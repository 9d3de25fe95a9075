import type { Bitset } from '../table/bitset';
import { searchRows } from '../table/search';
import type { Kind } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { tableOf } from './listing';
import { Recent } from './recent';

const searches = new Recent<Bitset>(100);

/** Typing on can only narrow a search, so it starts from what was found for the text before. */
export function rowsFound(tenant: Tenant, kind: Kind, fields: readonly string[], query: string): Bitset {
  return searches.get(tenant, [kind, fields, query], () => {
    const letters = [...query];
    let earlier: Bitset | undefined;
    while (!earlier && letters.pop()) earlier = searches.peek(tenant, [kind, fields, letters.join('')]);
    return searchRows(tableOf(tenant, kind), fields, query, earlier);
  });
}
