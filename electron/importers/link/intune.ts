import { fold, type Row, textOf } from '../../table/cell';
import { ZERO_GUID } from '../../tenant/catalogue';
import type { Assignment, Filter, IntunePolicy } from '../../tenant/snapshot';
import type { Gathered } from './gathered';
import { findCut, type Part } from './paging';
import { folderOf, stemOf } from '../files/layout';
import { collectionOf } from '../recognise/kinds';

/** Joins on the Entra device id, never on names. Several Intune records can point at one device. */
export function joinDevices(gathered: Gathered, keyOf: (row: Row) => string): void {
  const { devices, managedDevices } = gathered.tables;
  if (managedDevices.rows.length === 0) return;
  const byDeviceId = new Map(devices.rows.map((row) => [fold(textOf(row['deviceId']) ?? ''), row]));
  for (const managed of managedDevices.rows) {
    if (managed['azureADDeviceId'] === ZERO_GUID || managed['azureADDeviceId'] === '')
      managed['azureADDeviceId'] = null;
    const deviceId = textOf(managed['azureADDeviceId']);
    const device = deviceId ? byDeviceId.get(fold(deviceId)) : undefined;
    if (!device) continue;
    managed['deviceKey'] = keyOf(device);
    device['managedDeviceKey'] ??= keyOf(managed);
  }
}

/** Such as deviceCompliancePolicies. */
export function intuneListsIn({ parts }: Gathered): string[] | undefined {
  const contexts = (parts.get('intunePolicies') ?? []).flatMap(({ context }) => context ?? []);
  const lists = contexts
    .filter((context) => !context.endsWith('/$entity'))
    .flatMap((context) => collectionOf(context).split('/').slice(-1));
  return lists.length > 0 ? [...new Set(lists)] : undefined;
}

type ReadPolicy = Omit<IntunePolicy, 'key'>;

/** Backups name a side file after the policy's id or name. */
function ownerOf({ file, context }: Part, policies: readonly ReadPolicy[]): ReadPolicy | undefined {
  const stem = fold(stemOf(file)).replace(/_assignments$/, '');
  const where = fold(`${file} ${context ?? ''}`);
  const byId = policies.filter(({ id }) => id && where.includes(fold(id)));
  const byName = policies.filter(
    ({ source, displayName }) => fold(stemOf(source)) === stem || fold(displayName) === stem,
  );
  const beside = byName.filter(({ source }) => file.startsWith(folderOf(source)));
  return [byId, beside, byName].find((found) => found.length === 1)?.[0];
}

/** With some assignments missing, any of them could be an exclusion, so the policy's assignments are unknown. */
export function attachLooseAssignments(gathered: Gathered): void {
  const sideFiles = new Map<ReadPolicy, { part: Part; assignments: Assignment[] }[]>();
  for (const loose of gathered.looseAssignments) {
    const owner = ownerOf(loose.part, gathered.documents.intunePolicies);
    if (owner) sideFiles.set(owner, [...(sideFiles.get(owner) ?? []), loose]);
    else if (loose.assignments.length > 0)
      gathered.problem(loose.part.file, 'These assignments do not say which Intune policy they belong to.');
  }
  for (const [policy, lists] of sideFiles) {
    if (policy.assignments?.length) continue;
    const cut = findCut(lists.map(({ part }) => part));
    if (cut) gathered.reportCut(cut);
    const distinct = new Map(
      lists.flatMap(({ assignments }) => assignments).map((one) => [JSON.stringify(one), one]),
    );
    policy.assignments = cut ? undefined : [...distinct.values()];
  }
}

/** A deleted group keeps its assignments while it can be restored. It stays as a name and a date, without members. */
export function keepDeletedTargets(gathered: Gathered): void {
  const { groups } = gathered.tables;
  for (const { groupId } of gathered.documents.intunePolicies.flatMap((policy) => policy.assignments ?? [])) {
    const deleted = groupId && !groups.withId(groupId) && gathered.deleted.get(fold(groupId));
    if (deleted) groups.add(deleted);
  }
}

/** Replaces the names that IntuneCD writes for groups and filters by keys. */
export function resolveAssignmentNames(
  gathered: Gathered,
  policies: readonly IntunePolicy[],
  filters: readonly Filter[],
  keyOf: (row: Row) => string,
): void {
  const { groups } = gathered.tables;
  for (const policy of policies) {
    const only = (keys: string[], name: string, what: string): string => {
      if (keys.length > 1)
        gathered.problem(
          policy.source,
          `Several ${what} are called "${name}", so the assignment that names it is unknown.`,
        );
      return keys.length > 1 ? `${name} (one of several)` : (keys[0] ?? name);
    };
    for (const assignment of policy.assignments ?? []) {
      const { groupId, filterId } = assignment;
      if (groupId && !groups.withId(groupId)) {
        assignment.groupId = only(
          groups.rows.filter((row) => row['displayName'] === groupId).map(keyOf),
          groupId,
          'groups',
        );
      }
      if (filterId && !filters.some(({ id }) => id === filterId)) {
        assignment.filterId = only(
          filters.filter(({ displayName }) => displayName === filterId).map(({ key }) => key),
          filterId,
          'filters',
        );
      }
    }
  }
}
