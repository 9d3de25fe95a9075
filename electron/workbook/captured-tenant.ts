import { buildTable } from '../table/build';
import type { Document } from '../tenant/snapshot';
import { EMPTY_SNAPSHOT, Tenant } from '../tenant/tenant';
import type { Captured } from './format';

const SOURCE = { source: 'the workbook' };

function documents<T extends Omit<Document, 'source'>>(list: readonly T[] = []): (T & Document)[] {
  return list.map((document) => ({ ...document, id: document.key, ...SOURCE }));
}

/** The small tenant that one case carries with it. */
export function capturedTenant(captured: Captured = {}, now: number): Tenant {
  return new Tenant(
    {
      ...EMPTY_SNAPSHOT,
      users: buildTable(captured.users ?? []),
      devices: buildTable(captured.devices ?? []),
      groups: buildTable((captured.groups ?? []).map(withTextLists)),
      servicePrincipals: buildTable(captured.servicePrincipals ?? []),
      namedLocations: documents(captured.namedLocations),
      roles: documents(captured.roles),
      authenticationStrengths: documents(captured.authenticationStrengths),
      roleAssignments: (captured.roleAssignments ?? []).map((assignment) => ({ ...assignment, ...SOURCE })),
      completeness: {
        // The policies of a case are those of its block, and it carries every trusted location that they read.
        policies: 'empty',
        namedLocations: captured.namedLocations?.length ? 'whole' : 'notExported',
        roleAssignments: captured.allRoleHoldersKnown ? 'whole' : 'notExported',
      },
    },
    now,
  );
}

type CapturedRow = NonNullable<Captured['groups']>[number];

/** Member lists are ids, however a hand-written file gives them. */
function withTextLists(group: CapturedRow): CapturedRow {
  const lists = ['members', 'memberGroups'].filter((field) => group[field] !== undefined);
  return {
    ...group,
    ...Object.fromEntries(
      lists.map((field) => [field, [group[field] ?? []].flat().filter((id) => typeof id === 'string')]),
    ),
  };
}
