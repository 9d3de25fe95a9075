/** What a snapshot lacks, which questions that leaves open, and how to export the rest. */
import { DIALECTS } from '../rules/dialects';
import type { Target } from '../rules/dialects/types';
import { counted, listed } from '../words';
import { COLLECTION_NOUNS, completenessOf, whyIncomplete } from './completeness';
import { missingIntuneLists, listNameOf } from './intune-lists';
import { type Collection, type Completeness, KIND_NOUNS, KINDS, type Snapshot } from './snapshot';
import type { Tenant } from './tenant';

export interface Lack {
  of: Collection | 'members' | 'fields';
  missing: string;
  leavesOpen: string;
  /** A Graph request, or where to click. */
  howToExport: string;
}

type Export = [Collection, leavesOpen: string, howToExport: string];

const COLLECTIONS: Export[] = [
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
  [
    'roleAssignments',
    'Whether a policy on directory roles applies to a user.',
    'GET /beta/roleManagement/directory/roleAssignments',
  ],
];

/** Most answers need none of these, so they are missed only where the export has begun on them. */
const OPTIONAL_COLLECTIONS: Export[] = [
  [
    'roles',
    'The names of roles, and which are custom.',
    'GET /beta/roleManagement/directory/roleDefinitions',
  ],
  [
    'authenticationStrengths',
    'Which methods meet a custom authentication strength.',
    'GET /beta/policies/authenticationStrengthPolicies',
  ],
  [
    'authenticationContexts',
    'The names of authentication contexts.',
    'GET /beta/identity/conditionalAccess/authenticationContextClassReferences',
  ],
  [
    'templates',
    "Which of Microsoft's templates there are.",
    'GET /beta/identity/conditionalAccess/templates',
  ],
];

/** Every collection, also those for which the snapshot has no entry. */
export function completenessOfAll(snapshot: Snapshot): Record<Collection, Completeness> {
  const entries = [...KINDS, 'roleAssignments' as const].map((collection) => [
    collection,
    completenessOf(snapshot, collection),
  ]);
  return Object.fromEntries(entries) as Record<Collection, Completeness>;
}

/** Why a count over a collection is not the tenant's count. Empty where it is. */
export function missingFrom(snapshot: Snapshot, collection: Collection): string[] {
  const reason = whyIncomplete(snapshot, collection);
  return reason ? [reason] : [];
}

/** Whether an answer over these collections is about all of the tenant and, if not, why. */
export function extentOf(
  { snapshot }: Tenant,
  ...collections: Collection[]
): { complete: boolean; notes: string[] } {
  const notes = collections.flatMap((collection) => missingFrom(snapshot, collection));
  return { complete: notes.length === 0, notes };
}

/** Why a group may have members that cannot be counted. A whole member list names them all, whatever else was exported. */
export function missingFromMembers({ snapshot, groups }: Tenant, row: number): string[] {
  const nested = groups.rule(row) ? [row] : groups.reachable(row).map(({ node }) => node);
  return nested.flatMap((node) => {
    const selectsFrom = typeof node === 'number' && groups.kindOf(node);
    if (selectsFrom) return missingFrom(snapshot, selectsFrom);
    const hasAll = typeof node === 'number' && groups.listState(node) === 'complete';
    return hasAll ? [] : ['Some members of a group are missing from the export.'];
  });
}

function intuneListsLack(paths: readonly string[], completeness: Completeness): Lack {
  const others = paths.slice(1).map(listNameOf);
  const likewise = others.length > 0 ? `, and likewise ${listed(others)}` : '';
  const pages = completeness === 'cutShort' ? ', and every page of the other lists' : '';
  return {
    of: 'intunePolicies',
    missing: `${paths.length} of Intune's lists of policies and apps`,
    leavesOpen: 'What else reaches a managed device, and whether a filter is unused.',
    howToExport: `GET /beta/${paths[0]}?$expand=assignments${likewise}${pages}`,
  };
}

function collectionLacks(snapshot: Snapshot): Lack[] {
  return [...COLLECTIONS, ...OPTIONAL_COLLECTIONS].flatMap((entry) => {
    const [collection, leavesOpen, request] = entry;
    const [, many] = COLLECTION_NOUNS[collection];
    const completeness = completenessOf(snapshot, collection);
    const lists = collection === 'intunePolicies' ? (missingIntuneLists(snapshot) ?? []) : [];
    if (lists.length > 0) return intuneListsLack(lists, completeness);
    if (completeness === 'cutShort') {
      const step = request.startsWith('GET')
        ? ', with no $filter, and every page that @odata.nextLink leads to'
        : '';
      return { of: collection, missing: `Some ${many}`, leavesOpen, howToExport: request + step };
    }
    if (completeness !== 'notExported' || OPTIONAL_COLLECTIONS.includes(entry)) return [];
    const missing = collection === 'roleAssignments' ? 'Role assignments' : `All ${many}`;
    return { of: collection, missing, leavesOpen, howToExport: request };
  });
}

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
        count: table.missingCount(field),
      }));
    const lacking = counts.filter(({ count }) => count > 0);
    if (lacking.length === 0) return [];
    const some = lacking.every(({ count }) => count === table.size) ? '' : 'some or all ';
    const lacksProfile =
      kind === 'managedDevices' && lacking.some(({ field }) => field === 'enrollmentProfileName');
    const profileStep = lacksProfile
      ? '. For enrollmentProfileName, run the export script with -EnrolmentProfiles'
      : '';
    return {
      of: 'fields',
      missing: `For ${some}${KIND_NOUNS[kind][1]}: ${listed([...new Set(lacking.map(({ field }) => field))])}`,
      leavesOpen: 'Rules that read these are unknown there.',
      howToExport: `${COLLECTIONS.find(([name]) => name === kind)![2]}, with these fields in $select${profileStep}`,
    };
  });
}

export function lacksOf(tenant: Tenant): Lack[] {
  const { snapshot, groups } = tenant;
  const lacks = collectionLacks(snapshot);

  let memberless = 0;
  for (let row = 0; row < snapshot.groups.size; row++) {
    if (groups.listState(row) !== 'complete' && !groups.ruleText(row)) memberless++;
  }
  if (memberless > 0) {
    lacks.push({
      of: 'members',
      missing: `The members of ${counted(memberless, 'group')}`,
      leavesOpen: 'Whether a policy or assignment that names them reaches someone.',
      howToExport: 'GET /beta/groups/{id}/members, saved as groups/{id}/members.json',
    });
  }
  if (snapshot.lacksEligibleRoles) {
    lacks.push({
      of: 'roleAssignments',
      missing: 'Eligible role assignments',
      leavesOpen: 'Who could activate a role. A tenant without Privileged Identity Management has none.',
      howToExport: 'GET /beta/roleManagement/directory/roleEligibilitySchedules',
    });
  }
  return [...lacks, ...fieldLacks(tenant)];
}
