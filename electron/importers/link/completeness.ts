import { type Collection, type Completeness, isTableKind } from '../../tenant/snapshot';
import type { Gathered } from './gathered';
import { findCut } from './paging';

/** How much of a collection its own files hold. Reports a missing page. */
export function judgeCollection(gathered: Gathered, collection: Collection): Completeness {
  const parts = gathered.parts.get(collection);
  if (!parts) return 'notExported';
  const cut = findCut(parts);
  if (cut) {
    gathered.reportCut(cut);
    return 'cutShort';
  }
  if (parts.some(({ size }) => size > 0)) return 'whole';
  // An empty list is not all, where a member list or an assignment names one of its objects.
  const mentioned = isTableKind(collection) && gathered.tables[collection].rows.length > 0;
  return mentioned ? 'cutShort' : 'empty';
}
