/** What the Intune record of a device says, with the gaps that its Entra record can fill. */
import { plain } from '../rules/dialects/intune-readings';
import type { Fields } from '../table/cell';
import { KIND_FIELDS, kindsOf, type PossibleKinds } from './device-kinds';

/** `elsewhere` is a device that Intune only lists: one of Configuration Manager, Jamf or Exchange. */
export type Manager = 'intune' | 'coManaged' | 'defender' | 'elsewhere';

export interface ManagedDevice {
  /** What filters and restrictions read. */
  fields: Fields;
  kinds: PossibleKinds;
  /** Absent where the export does not say. */
  manager?: Manager;
  isProfileFromEntra: boolean;
}

/** Graph's managementAgentType, and the managementType of an Entra record, in lower case. */
const MANAGERS = new Map<string | undefined, Manager>([
  ['mdm', 'intune'],
  ['easmdm', 'intune'],
  ['microsoft365managedmdm', 'intune'],
  ['googleclouddevicepolicycontroller', 'intune'],
  ['intuneaosp', 'intune'],
  ['configurationmanagerclientmdm', 'coManaged'],
  ['configurationmanagerclientmdmeas', 'coManaged'],
  ['mssense', 'defender'],
  ['microsoftsense', 'defender'],
  ['configurationmanagerclient', 'elsewhere'],
  ['eas', 'elsewhere'],
  ['jamf', 'elsewhere'],
]);

export const MANAGED_DEVICE_FIELDS = [...KIND_FIELDS, 'managementAgent'];
export const ENTRA_DEVICE_FIELDS = ['managementType', 'enrollmentProfileName'];

function managerIn(record: Fields | undefined, field: string): Manager | undefined {
  return record && MANAGERS.get(plain(record, field)?.toLowerCase());
}

export function managedDeviceOf(intune: Fields, entra: Fields | undefined): ManagedDevice {
  const lacksProfile = intune('enrollmentProfileName') === undefined;
  const profile = lacksProfile && entra ? plain(entra, 'enrollmentProfileName') : undefined;
  return {
    fields: profile ? (field) => (field === 'enrollmentProfileName' ? profile : intune(field)) : intune,
    kinds: kindsOf(intune),
    manager: managerIn(intune, 'managementAgent') ?? managerIn(entra, 'managementType'),
    isProfileFromEntra: Boolean(profile),
  };
}
