import { isCompliant, isHybridJoined, isIntuneManaged } from '../../rules/dialects/device-filter';
import { CO_MANAGEMENT_APP_ID, INTUNE_APP_ID } from '../../rules/dialects/shared';
import { not, some, type Verdict } from '../../rules/verdict';
import { Bitset } from '../../table/bitset';
import type { Fields, Row } from '../../table/cell';
import type { Table } from '../../table/table';

export type DeviceState = 'unregistered' | 'unmanaged' | 'compliant' | 'hybridJoined' | 'intuneManaged';

export interface RegisteredState {
  state: Exclude<DeviceState, 'unregistered'>;
  label: string;
  /** Whether an exported device is in this state. The last three overlap. */
  holds: (device: Fields) => Verdict;
  /** The same, as a device filter. */
  rule: string;
  /** A device that is in this state and, where that can be, in no other. */
  typical: Row;
  typicalLabel: string;
}

const MDM_IDS = `["${INTUNE_APP_ID}", "${CO_MANAGEMENT_APP_ID}"]`;
export const NOT_HYBRID_RULE = 'device.trustType -eq "AzureAD" -or device.trustType -eq "Workplace"';
const REGISTERED = `(${NOT_HYBRID_RULE} -or device.trustType -eq "ServerAD")`;

export const MANAGED_RULE = `device.mdmAppId -in ${MDM_IDS}`;
export const UNMANAGED_RULE = `(${NOT_HYBRID_RULE}) -and device.isCompliant -ne True -and device.mdmAppId -notIn ${MDM_IDS}`;

export const UNREGISTERED_LABEL = 'Unregistered';

export const REGISTERED_STATES: readonly RegisteredState[] = [
  {
    state: 'unmanaged',
    label: 'Registered, unmanaged',
    holds: (device) => not(some([isCompliant(device), isHybridJoined(device), isIntuneManaged(device)])),
    rule: UNMANAGED_RULE,
    typical: { trustType: 'Workplace', isCompliant: 'false', mdmAppId: null },
    typicalLabel: 'Registered; not managed or compliant',
  },
  {
    state: 'compliant',
    label: 'Compliant',
    holds: isCompliant,
    rule: `${REGISTERED} -and device.isCompliant -eq True`,
    typical: { trustType: 'AzureAd', isCompliant: 'true', mdmAppId: INTUNE_APP_ID },
    typicalLabel: 'Entra joined, in Intune, compliant',
  },
  {
    state: 'hybridJoined',
    label: 'Hybrid joined',
    holds: isHybridJoined,
    rule: 'device.trustType -eq "ServerAD"',
    typical: { trustType: 'ServerAd', isCompliant: 'false', mdmAppId: null },
    typicalLabel: 'Hybrid joined; not in Intune or compliant',
  },
  {
    state: 'intuneManaged',
    label: 'Intune-managed',
    holds: isIntuneManaged,
    rule: `${REGISTERED} -and ${MANAGED_RULE}`,
    typical: { trustType: 'AzureAd', isCompliant: 'false', mdmAppId: INTUNE_APP_ID },
    typicalLabel: 'Entra joined, in Intune; not compliant',
  },
];

const known = new WeakMap<Table, Map<DeviceState, Bitset>>();

/** The devices of a snapshot that are known to be in a state. */
export function devicesIn(devices: Table, { state, holds }: RegisteredState): Bitset {
  if (!known.has(devices)) known.set(devices, new Map());
  let rows = known.get(devices)!.get(state);
  if (!rows) {
    rows = new Bitset(devices.size);
    for (let row = 0; row < devices.size; row++)
      if (holds(devices.fields(row)).answer === 'yes') rows.add(row);
    known.get(devices)!.set(state, rows);
  }
  return rows;
}
