import type { Row } from '../../table/cell';
import type { Assignment, Filter, IntunePolicy } from '../../tenant/snapshot';
import { get, getBoolean, getList, getText, isObject, type JsonObject, odataType } from './json-shape';
import { isNamedPlaceholder, isPlaceholder } from './keys';
import { readNamed } from './access';
import { readRestrictions } from './intune-restrictions';
import type { Unkeyed } from './policies';

export function readFilter(record: JsonObject): Unkeyed<Filter> {
  return {
    ...readNamed(record),
    description: getText(record, 'description'),
    platform: getText(record, 'platform'),
    rule: getText(record, 'rule'),
  };
}

/** IntuneCD gives a group's name and rule in place of its id. */
export function groupByName(record: JsonObject): Row | undefined {
  const displayName = getText(record, 'groupName');
  const type = getText(record, 'groupType');
  if (!displayName || /^all (users|devices)$/i.test(displayName)) return undefined;
  const groupTypes = type === undefined ? undefined : type === 'DynamicMembership' ? [type] : [];
  return { displayName, groupTypes, membershipRule: getText(record, 'membershipRule') };
}

export function targetOf(assignment: unknown): JsonObject {
  const target = isObject(assignment) ? get(assignment, 'target') : undefined;
  return isObject(target) ? target : {};
}

export function readAssignment(record: unknown): Assignment {
  const target = targetOf(record);
  const type = odataType(target) ?? '';
  const groupId = getText(target, 'groupId', 'groupName');
  const filterId = getText(target, 'deviceAndAppManagementAssignmentFilterId');
  const mode = getText(target, 'deviceAndAppManagementAssignmentFilterType')?.toLowerCase();
  const filtered =
    filterId !== undefined && (!isPlaceholder(filterId) || isNamedPlaceholder(filterId)) && mode !== 'none';
  const intent = isObject(record) ? getText(record, 'intent') : undefined;

  // Only its type tells a group that is assigned from one that is excluded.
  let kind: Assignment['target'] = groupId && type ? 'group' : 'other';
  if (/^allDevices/i.test(type)) kind = 'allDevices';
  if (/^allLicensedUsers/i.test(type)) kind = 'allUsers';
  return {
    target: kind,
    exclude: /^exclusion/i.test(type),
    groupId: kind === 'group' || kind === 'other' ? groupId : undefined,
    filterId: filtered ? filterId : undefined,
    filterMode:
      (filtered || filterId === undefined) && (mode === 'include' || mode === 'exclude') ? mode : undefined,
    intent: intent && /^(required|available|uninstall)/i.test(intent) ? intent : undefined,
    testTrack: namesTestTrack(record) || undefined,
  };
}

function namesTestTrack(assignment: unknown): boolean {
  const settings = isObject(assignment) ? get(assignment, 'settings') : undefined;
  return isObject(settings) && Boolean(getList(settings, 'androidManagedStoreAppTrackIds')?.length);
}

function categoryOf(type: string, record: JsonObject): IntunePolicy['category'] {
  if (/compliance/i.test(type)) return 'compliance';
  if (/ManagedApp(Protection|Configuration)|InformationProtection/i.test(type)) return 'appProtection';
  return /mobileApps$|Apps?$|MSI$|AppX$/i.test(type) || get(record, 'publishingState')
    ? 'app'
    : 'configuration';
}

/** `collection` is the list that Graph says it came from, which gives the type where the record has none. */
export function readIntunePolicy(record: JsonObject, collection: string): Unkeyed<IntunePolicy> {
  const type = odataType(record) ?? collection.split('/').at(-1) ?? '';
  const template = get(record, 'templateReference');
  return {
    ...readNamed(record),
    category: categoryOf(type, record),
    type: type || undefined,
    platforms: getText(record, 'platforms'),
    technologies: getText(record, 'technologies'),
    template: isObject(template) ? getText(template, 'templateDisplayName') : undefined,
    ...readRestrictions(record),
    assignments: assignmentsOf(record),
  };
}

function assignmentsOf(record: JsonObject): Assignment[] | undefined {
  const written = getList(record, 'assignments');
  const hasMore = getText(record, 'assignments@odata.nextLink') !== undefined;
  const contradicted = written?.length === 0 && getBoolean(record, 'isAssigned');
  return hasMore || contradicted || written?.includes('') ? undefined : written?.map(readAssignment);
}

/**
 * Graph's list of managed devices gives null for every enrolment profile, and only a request for one
 * device fills it in (microsoft-graph-docs-contrib, issues 1455 and 8816).
 */
export function forgetUnlistedProfiles(devices: readonly Row[], context = ''): void {
  if (context.endsWith('/$entity') || devices.some((device) => device['enrollmentProfileName'])) return;
  for (const device of devices)
    if (device['enrollmentProfileName'] === null) device['enrollmentProfileName'] = undefined;
}
