import { setImmediate } from 'node:timers/promises';
import { Bitset } from '../../table/bitset';
import { searchRows } from '../../table/search';
import type { Table } from '../../table/table';
import type { Kind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { tableOf } from './listing';
import { Recent } from '../results/recent';

const HEAD_ROWS = 5000;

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

/** A common word is found often enough among the first rows, which spares reading the rest. Undefined for any other. */
function foundEarly(
  table: Table,
  fields: readonly string[],
  query: string,
  most: number,
): Bitset | undefined {
  const head = Bitset.of(table.size, new Array(Math.min(table.size, HEAD_ROWS)).keys());
  const early = searchRows(table, fields, query, head);
  return early.count() >= most || table.size <= HEAD_ROWS ? early : undefined;
}

/** Reads from disk what a search will need, and lets other calls have their turn meanwhile. */
export async function readForSearch(
  table: Table,
  fields: readonly string[],
  query: string,
  most: number,
): Promise<void> {
  if (table.size <= HEAD_ROWS || foundEarly(table, fields, query, most)) return;
  for (const steps = table.reading(fields); !steps.next().done;) await setImmediate();
}

export function firstRowsFound(
  tenant: Tenant,
  kind: Kind,
  fields: readonly string[],
  query: string,
  most: number,
): number[] {
  const found =
    foundEarly(tableOf(tenant, kind), fields, query, most) ?? rowsFound(tenant, kind, fields, query);
  return [...found.rowArray(most)];
}
