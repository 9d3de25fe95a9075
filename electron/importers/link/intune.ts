import { fold, type Row, textOf } from '../../table/cell';
import { ZERO_GUID } from '../../tenant/catalogue';
import type { Filter, IntunePolicy } from '../../tenant/snapshot';
import type { Gathered } from './gathered';
import { stemOf } from '../files/layout';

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

/** Backups name a side file after the policy's id or name. */
export function attachLooseAssignments(gathered: Gathered): void {
  for (const { file, context, assignments } of gathered.looseAssignments) {
    const stem = fold(stemOf(file)).replace(/_assignments$/, '');
    const where = fold(`${file} ${context ?? ''}`);
    const policies = gathered.documents.intunePolicies;
    const byId = policies.filter(({ id }) => id && where.includes(fold(id)));
    const byName = policies.filter(
      ({ source, displayName }) => fold(stemOf(source)) === stem || fold(displayName) === stem,
    );
    const beside = byName.filter(({ source }) =>
      file.startsWith(source.slice(0, source.lastIndexOf('/') + 1)),
    );
    const [owner] = [byId, beside, byName].find((found) => found.length === 1) ?? [];
    if (!owner) gathered.problem(file, 'These assignments do not say which Intune policy they belong to.');
    else if (!owner.assignments?.length) owner.assignments = assignments;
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
