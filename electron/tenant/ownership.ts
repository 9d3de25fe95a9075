import { SELF } from '../table/cell';
import { keyAt, rowWithKey } from './directory';
import type { Snapshot } from './snapshot';

/** The rows of the managed devices whose primary user this is. */
export function managedDevicesOf({ users, managedDevices }: Snapshot, userRow: number): number[] {
  const upn = users.text('userPrincipalName', userRow);
  return [
    ...new Set([
      ...managedDevices.find('userId', keyAt(users, userRow)),
      ...(upn ? managedDevices.find('userPrincipalName', upn) : []),
    ]),
  ];
}

/** The rows of the Entra devices that a user owns, or is the primary user of. */
export function devicesOf(snapshot: Snapshot, userRow: number): number[] {
  const { users, devices, managedDevices } = snapshot;
  const listing = (field: string, value: string | undefined): number[] => {
    const column = devices.listColumn(field);
    return column && value
      ? column.elements.find(SELF, value).flatMap((element) => [...column.postings.rowsOf(element)])
      : [];
  };
  const managed = managedDevicesOf(snapshot, userRow).flatMap(
    (row) => rowWithKey(devices, managedDevices.text('deviceKey', row) ?? '') ?? [],
  );
  return [
    ...new Set([
      ...listing('ownerIds', keyAt(users, userRow)),
      ...listing('userNames', users.text('userPrincipalName', userRow)),
      ...managed,
    ]),
  ];
}

export function primaryUserOf({ users, managedDevices }: Snapshot, managedRow: number): number | undefined {
  const [id, upn] = [
    managedDevices.text('userId', managedRow),
    managedDevices.text('userPrincipalName', managedRow),
  ];
  return (
    (id ? rowWithKey(users, id) : undefined) ?? (upn ? users.find('userPrincipalName', upn)[0] : undefined)
  );
}
