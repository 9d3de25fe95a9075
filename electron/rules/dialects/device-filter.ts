import { type Fields, SELF, textOf } from '../../table/cell';
import { assuming, definite, NO, some, unknown, type Verdict, YES } from '../verdict';
import {
  CO_MANAGEMENT_APP_ID,
  EQUALITY,
  EXTENSION_ATTRIBUTES,
  INTUNE_APP_ID,
  MEMBERSHIP,
  PROFILE_TYPES,
  rowsOf,
  SYSTEM_LABELS,
  TEXTUAL,
  TRUST_TYPE_HELP,
  TRUST_TYPES,
} from './shared';
import type { Dialect, Property, Reading } from './types';

const text = rowsOf('text', TEXTUAL);
const identifier = rowsOf('text', MEMBERSHIP);
const choice = rowsOf('text', EQUALITY);
const boolean = rowsOf('boolean', EQUALITY);

function strings(name: string, help: string, values?: readonly string[]): Property {
  const items = [text(SELF, 'One item of the collection.', { values })];
  return rowsOf('collection', ['contains', 'notContains'])(name, `${help} -contains compares whole items.`, {
    items,
  });
}

function fieldIs(device: Fields, field: string, wanted: string): Verdict {
  const cell = device(field);
  if (cell === undefined) return unknown(`The export has no ${field} for this device.`);
  return definite(textOf(cell)?.toLowerCase() === wanted);
}

export function isCompliant(device: Fields): Verdict {
  return fieldIs(device, 'isCompliant', 'true');
}

export function isHybridJoined(device: Fields): Verdict {
  return fieldIs(device, 'trustType', 'serverad');
}

export function isIntuneManaged(device: Fields): Verdict {
  const mdm = device('mdmAppId');
  const mdmName = device('mdmDisplayName');
  const managed =
    [INTUNE_APP_ID, CO_MANAGEMENT_APP_ID].includes(textOf(mdm)?.toLowerCase() ?? '') ||
    /intune/i.test(textOf(mdmName) ?? '') ||
    device('managedDeviceKey') !== undefined;
  if (managed) return assuming(YES, 'intune-managed');
  if (mdm !== undefined || mdmName !== undefined || device('isManaged') === 'false') return NO;
  return unknown('The export has no mdmAppId for this device.');
}

const READABLE_IF_MANAGED: Reading = { value: 'true', others: ['false'], assumption: 'intune-managed' };
const NO_COMPLIANCE_STATE: Reading = { value: null, others: ['false'], assumption: 'null-compliance' };

function attributesReadable(device: Fields): Reading {
  const compliant = isCompliant(device);
  if (compliant === YES) return 'true';
  const { answer, notes } = some([compliant, isHybridJoined(device), isIntuneManaged(device)]);
  if (answer === 'unknown') return undefined;
  return notes.length > 0 ? READABLE_IF_MANAGED : String(answer === 'yes');
}

/** Whether Conditional Access can read the extension attributes. No rule can name it. */
export const ATTRIBUTES_READABLE = boolean(
  'attributesReadable',
  'Managed by Intune, compliant or hybrid joined.',
  {
    fields: ['isCompliant', 'trustType', 'mdmAppId'],
    read: attributesReadable,
    whenMissing:
      'Extension attributes count only on an Intune-managed, compliant or hybrid joined device, and the export does not say whether this is one. Export isCompliant, trustType and mdmAppId.',
  },
);

function compliance(device: Fields): Reading {
  const state = device('isCompliant');
  return state === null ? NO_COMPLIANCE_STATE : state;
}

export const DEVICE_FILTER: Dialect = {
  id: 'ca',
  title: 'device filter',
  plural: 'Device filters',
  entities: [
    {
      prefix: 'device',
      target: 'devices',
      renamed: {
        deviceTrustType: 'trustType',
        joinType: 'trustType',
        deviceManufacturer: 'manufacturer',
        deviceModel: 'model',
        deviceOSType: 'operatingSystem',
        deviceOSVersion: 'operatingSystemVersion',
        osVersion: 'operatingSystemVersion',
        deviceManagementAppId: 'mdmAppId',
        devicePhysicalIds: 'physicalIds',
        deviceName: 'displayName',
        ownership: 'deviceOwnership',
      },
      properties: [
        identifier('deviceId', 'The device id, which differs from the object id.', { format: 'id' }),
        choice('deviceOwnership', 'Who owns the device.', { values: ['Company', 'Personal'], closed: true }),
        text('displayName', 'The name of the device. Its user can change it.'),
        text('enrollmentProfileName', 'The Autopilot, Apple or Android profile that it enrolled with.'),
        boolean('isCompliant', 'Whether the MDM reports the device as compliant.', { read: compliance }),
        text('manufacturer', 'The manufacturer, as the device reports it.'),
        identifier('mdmAppId', 'The id of the MDM application.', {
          format: 'mdmAppId',
          values: [INTUNE_APP_ID, CO_MANAGEMENT_APP_ID],
        }),
        text('model', 'The model, as the device reports it.'),
        text('operatingSystem', 'The operating system in the directory, not the one in the user agent.', {
          format: 'operatingSystem',
          values: ['Windows', 'iOS', 'Android', 'MacMDM'],
        }),
        text('operatingSystemVersion', 'The version, as text. Windows 10 and 11 both start with 10.0.', {
          format: 'osVersion',
        }),
        strings('physicalIds', 'Autopilot tags, such as [ZTDId]:….'),
        choice('profileType', 'The kind of device object.', { values: PROFILE_TYPES, closed: true }),
        {
          ...strings('systemLabels', 'Labels that Microsoft sets.', SYSTEM_LABELS),
          disputedOperators: {
            eq: "Microsoft's token protection guide uses -eq here, but its table of operators allows only -contains and -notContains. -contains is safe, and tests for the whole label.",
          },
        },
        choice('trustType', TRUST_TYPE_HELP, { values: TRUST_TYPES, closed: true }),
        ...EXTENSION_ATTRIBUTES.map((name) =>
          text(name, 'Free text. Readable only on an Intune-managed, compliant or hybrid joined device.', {
            gated: true,
          }),
        ),
      ],
    },
  ],
  escapes: true,
  trimsLiterals: false,
  forms: {
    not: 'warning',
    quantifier: 'error',
    typographicDash: 'warning',
    invisibleSpace: 'warning',
    symbolicOperator: 'warning',
    loneValueAsList: 'warning',
    emptyList: 'warning',
    null: 'warning',
  },
  negativeOnNull: YES,
  nullOnNull: unknown('null-in-device-filter'),
  connectivePrefix: '-',
};

/** The properties that decide whether extension attributes can be read. */
export const GATE_PROPERTIES = DEVICE_FILTER.entities[0]!.properties.filter(({ name }) =>
  ATTRIBUTES_READABLE.fields.includes(name),
);
