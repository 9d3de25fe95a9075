import { assuming, NO, unknown, type Verdict, YES } from '../rules/verdict';
import type { Fields } from '../table/cell';
import { ZERO_GUID } from '../tenant/catalogue';
import { type Ref, rowWithKey } from '../tenant/directory';
import { Member } from '../tenant/member';
import { primaryUserOf } from '../tenant/ownership';
import type { Tenant } from '../tenant/tenant';
import { type ManagedDevice, managedDeviceOf } from './managed-device';

/** One of the two ways in which an assignment can arrive: through the device, or through its user. */
export interface Side {
  /** Whether there is such a device or user at all. */
  exists: Verdict;
  /** Absent where there is no directory object to look up in groups. */
  member?: Member;
  /** The answer for any group, where there is no `member`. */
  inGroups: Verdict;
  ref: Ref;
}

/** A managed device with its primary user, or a user alone. */
export interface Recipient {
  device: Side;
  user: Side;
  managed?: ManagedDevice;
}

const NOBODY: Side = { exists: NO, inGroups: NO, ref: { key: '', name: 'nobody' } };

export function userRecipient(tenant: Tenant, row: number): Recipient {
  return {
    device: NOBODY,
    user: {
      exists: YES,
      member: tenant.member('users', row),
      inGroups: NO,
      ref: tenant.directory.refAt('users', row),
    },
  };
}

export function deviceRecipient(tenant: Tenant, row: number): Recipient {
  const managed = tenant.snapshot.managedDevices.fields(row);
  const deviceRow = rowWithKey(
    tenant.snapshot.devices,
    tenant.snapshot.managedDevices.text('deviceKey', row) ?? '',
  );
  const device: Side = {
    exists: YES,
    member: deviceRow === undefined ? undefined : tenant.member('devices', deviceRow),
    inGroups:
      managed('azureADDeviceId') === null
        ? NO
        : unknown("The device's Entra record is not in the export, so its groups are not known."),
    ref: tenant.directory.refAt('managedDevices', row),
  };
  return {
    device,
    user: primaryUser(tenant, row, managed),
    managed: managedDeviceOf(managed, device.member?.fields),
  };
}

function primaryUser(tenant: Tenant, managedRow: number, managed: Fields): Side {
  const exists = assuming(YES, 'primary-user');
  const row = primaryUserOf(tenant.snapshot, managedRow);
  if (row !== undefined) return { ...userRecipient(tenant, row).user, exists };

  const [id, upn] = [managed('userId'), managed('userPrincipalName')];
  if (typeof id === 'string' && id && id !== ZERO_GUID) {
    return {
      exists,
      member: new Member(tenant, 'users', id, () => undefined),
      inGroups: NO,
      ref: { key: id, name: typeof upn === 'string' && upn ? upn : id },
    };
  }
  if (upn)
    return {
      exists,
      inGroups: unknown('The primary user is not in the export.'),
      ref: { key: '', name: String(upn) },
    };
  const verdict =
    id === undefined && upn === undefined
      ? unknown('The export does not have the primary user of this device.')
      : assuming(NO, 'primary-user');
  return { ...NOBODY, exists: verdict, inGroups: YES };
}
