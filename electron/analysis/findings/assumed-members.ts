/** A finding that is shown on someone in a group holds only if users can be in that group. */
import type { Phrase } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { type Issue, listOfLinks } from './finding';
import { lacksRule } from './notes';

/** The evidence to add where the export does not rule out that the group is one of devices. */
export function assumedMembers({ witness }: Issue, tenant: Tenant): Phrase[] {
  const { groups, directory } = tenant;
  const unseen = (witness?.scenario.memberOf ?? []).filter((id) => {
    const group = groups.node(id);
    return typeof group === 'string' || lacksRule(group, tenant);
  });
  const refs = unseen.map((id) => directory.ref('groups', id));
  return refs.length > 0
    ? [listOfLinks(['This assumes that users, and not only devices, can be in '], refs, 3)]
    : [];
}
