/** What a snapshot lacks, which questions that leaves open, and how to export the rest. */
import { DIALECTS } from '../rules/dialects';
import type { Target } from '../rules/dialects/types';
import type { Table } from '../table/table';
import { MISSING } from '../table/text-column';
import { counted, listed } from '../words';
import { isComplete } from './completeness';
import { type Kind, KIND_NOUNS, sizeOf } from './snapshot';
import type { Tenant } from './tenant';

export interface Lack {
  missing: string;
  leavesOpen: string;
  /** A Graph request, or where to click. */
  howToExport: string;
}

const COLLECTIONS: [Kind, leavesOpen: string, howToExport: string][] = [
  ['users', 'Who a user rule selects. Sign-ins can be tried for a persona only.', 'GET /beta/users'],
  ['devices', 'Which devices a group rule or device filter selects.', 'GET /beta/devices'],
  ['groups', 'Whom the groups in policies hold.', 'GET /beta/groups'],
  ['policies', 'Why a sign-in is granted or blocked.', 'GET /beta/identity/conditionalAccess/policies'],
  ['namedLocations', 'Location conditions.', 'GET /beta/identity/conditionalAccess/namedLocations'],
  [
    'servicePrincipals',
    "The names of this tenant's apps, and filters on their attributes.",
    'GET /beta/servicePrincipals',
  ],
  [
    'managedDevices',
    'Which devices an Intune filter or assignment reaches.',
    'GET /beta/deviceManagement/managedDevices',
  ],
  ['filters', 'Assignments that use a filter.', 'GET /beta/deviceManagement/assignmentFilters'],
  [
    'intunePolicies',
    'What reaches a managed device.',
    'GET /beta/deviceManagement/deviceConfigurations?$expand=assignments, and likewise for other policies and apps',
  ],
  ['signIns', 'What happened in a real sign-in.', 'Entra admin center > Sign-in logs > Download > JSON'],
];

/** A field that stands in for another is not missed where that one is there. */
const ALTERNATIVE_FIELDS = ['sipProxyAddress', 'skuFamily', 'isTpmAttested'];

/** The snapshot fields that rules on this kind of object read. */
export function fieldsReadOf(target: Target): string[] {
  const properties = Object.values(DIALECTS).flatMap(({ entities }) =>
    entities.filter((entity) => entity.target === target).flatMap((entity) => entity.properties),
  );
  const fields = properties
    .flatMap((property) => property.fields)
    .filter((field) => !ALTERNATIVE_FIELDS.includes(field));
  return [...new Set([...fields, ...(target === 'users' ? ['managerId'] : [])])];
}

function missingCount(table: Table, field: string): number {
  const column = table.columns.get(field);
  if (!column) return table.size;
  return column.kind === 'text' ? column.postings.count(MISSING) : table.size - column.present.count();
}

/** Graph leaves these out wherever they are not set, so their absence is not news. */
const RARE =
  /^(agentIdentityBlueprintId|identityParentId|onPremisesSamAccountName|domainName|onPremisesSyncEnabled)$/;

function fieldLacks({ snapshot }: Tenant): Lack[] {
  return (['users', 'devices', 'managedDevices'] as const).flatMap((kind) => {
    const table = snapshot[kind];
    const counts = fieldsReadOf(kind)
      .filter((field) => !RARE.test(field))
      .map((field) => ({
        field: field.replace(/^(extensionAttribute)\d+/, '$11-15'),
        count: missingCount(table, field),
      }));
    const lacking = counts.filter(({ count }) => count > 0);
    if (lacking.length === 0) return [];
    const some = lacking.every(({ count }) => count === table.size) ? '' : 'some or all ';
    return {
      missing: `For ${some}${KIND_NOUNS[kind][1]}: ${listed([...new Set(lacking.map(({ field }) => field))])}`,
      leavesOpen: 'Rules that read these are unknown there.',
      howToExport: `${COLLECTIONS.find(([name]) => name === kind)![2]}, with these fields in $select`,
    };
  });
}

export function lacksOf(tenant: Tenant): Lack[] {
  const { snapshot, groups } = tenant;
  const lacks: Lack[] = COLLECTIONS.filter(([kind]) => sizeOf(snapshot, kind) === 0).map(
    ([kind, leavesOpen, howToExport]) => ({ missing: `All ${KIND_NOUNS[kind][1]}`, leavesOpen, howToExport }),
  );

  let memberless = 0;
  for (let row = 0; row < snapshot.groups.size; row++) {
    const hasRule = groups.isDynamic(row) && snapshot.groups.text('membershipRule', row);
    if (groups.listState(row) !== 'complete' && !hasRule) memberless++;
  }
  if (memberless > 0) {
    lacks.push({
      missing: `The members of ${counted(memberless, 'group')}`,
      leavesOpen: 'Whether a policy or assignment that names them reaches someone.',
      howToExport: 'GET /beta/groups/{id}/members, saved as groups/{id}/members.json',
    });
  }
  if (!isComplete(snapshot, 'roleAssignments')) {
    lacks.push({
      missing: 'Role assignments',
      leavesOpen: 'Whether a policy on directory roles applies to a user.',
      howToExport: 'GET /beta/roleManagement/directory/roleAssignments',
    });
  }
  return [...lacks, ...fieldLacks(tenant)];
}
