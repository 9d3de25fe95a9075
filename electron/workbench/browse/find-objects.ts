/** The search over all kinds of object, by name or id. */
import type { Ref } from '../../tenant/directory';
import type { Kind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { cellText, DEFAULT_COLUMNS, tableOf } from './listing';
import { firstRowsFound, readForSearch } from './searches';

const NAMES = ['displayName', 'deviceName', 'userDisplayName', 'userPrincipalName'];
export const SEARCHED = [...NAMES, 'id', 'deviceId', 'appId', 'correlationId'];

export type Hit = Ref & { detail?: string };

/** Short text occurs in many ids by chance, as the number in "Policy 17" does. */
function fieldsFor(query: string): string[] {
  return /^\S{6,}$/.test(query.trim()) ? SEARCHED : NAMES;
}

export function findObjects(tenant: Tenant, kind: Kind, query: string, most: number): Hit[] {
  const table = tableOf(tenant, kind);
  const detail = DEFAULT_COLUMNS[kind][1]!;
  return firstRowsFound(tenant, kind, fieldsFor(query), query, most).map((row) => ({
    ...tenant.directory.refAt(kind, row),
    detail: cellText(table.cell(detail, row))?.slice(0, 80) ?? undefined,
  }));
}

/** `most` holds for each kind. */
export async function findAmong(
  tenant: Tenant,
  kinds: readonly Kind[],
  query: string,
  most: number,
): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const kind of kinds) {
    await readForSearch(tableOf(tenant, kind), fieldsFor(query), query, most);
    hits.push(...findObjects(tenant, kind, query, most));
  }
  return hits;
}
