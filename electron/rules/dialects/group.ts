import { type Fields, isList, SELF, textOf } from '../../table/cell';
import type { Operator } from '../operators';
import { assuming, YES } from '../verdict';
import {
  CO_MANAGEMENT_APP_ID,
  EQUALITY,
  EXTENSION_ATTRIBUTES,
  INTUNE_APP_ID,
  PROFILE_TYPES,
  rowsOf,
  SYSTEM_LABELS,
  TEXTUAL,
  TRUST_TYPE_HELP,
  TRUST_TYPES,
} from './shared';
import type { Dialect, Entity, Property, Reading } from './types';

const ALL_TEXT: readonly Operator[] = [...TEXTUAL, 'match', 'notMatch'];

const text = rowsOf('text', ALL_TEXT);
const boolean = rowsOf('boolean', EQUALITY);
const date = rowsOf('date', [...EQUALITY, 'ge', 'le']);
const records = rowsOf('collection', []);

function strings(name: string, help: string, field = name, item?: Partial<Property>): Property {
  const items = [text(SELF, 'One item of the collection.', item)];
  return rowsOf('collection', ALL_TEXT)(name, help, { fields: [field], items });
}

function from(field: string): Partial<Property> {
  return { fields: [field] };
}

function firstOf(fields: Fields, field: string): string | null | undefined {
  const cell = fields(field);
  return isList(cell) ? (textOf(cell[0] as string | undefined) ?? null) : cell;
}

function sipAddress(user: Fields): Reading {
  const exported = user('sipProxyAddress');
  const value = firstOf(user, 'imAddresses');
  if (exported !== undefined || value === undefined) return exported;
  return { value, others: [undefined], assumption: 'sip-from-im-address' };
}

const ID: Partial<Property> = { format: 'id' };

const UNDOCUMENTED: Partial<Property> = {
  caution: {
    code: 'undocumented-property',
    message: 'Microsoft does not list this property, and may refuse it.',
  },
};

const LEGACY: Partial<Property> = {
  caution: {
    code: 'legacy-property',
    message: 'Only old documentation lists this property. It may no longer save.',
  },
};

export const MEMBER_OF = records('memberOf', 'The groups that the object is a direct member of.', {
  fields: [],
  items: [rowsOf('text', ['in', 'eq'])('group.objectId', 'The id of one of those groups.')],
  caution: {
    code: 'retired-member-of',
    message: 'The memberOf preview ended on 3 November 2026. Such a group may have stopped updating.',
  },
});

export const USER_ID = text('objectId', 'The id of the user.', { ...ID, fields: ['id'], neverNull: true });

/** Read by Direct Reports; no rule can name it. */
export const MANAGER = text('manager', "The id of the user's manager.", {
  fields: ['managerId'],
  whenMissing: "The export does not have this user's manager. Export users with $expand=manager.",
});

const CUSTOM_EXTENSION = /^extension_([0-9a-z]{32})_(_?)(\w+)$/i;

function customExtension(name: string): Property | undefined {
  const [, app, secondUnderscore, attribute] = CUSTOM_EXTENSION.exec(name) ?? [];
  if (!app) return undefined;
  const current = `extension_${app}_${attribute}`;
  const message = 'Two underscores are the old spelling of a custom extension.';
  return text(name, 'A custom extension property.', {
    fields: [current.toLowerCase()],
    caution: secondUnderscore ? { code: 'legacy-property', message, replacement: current } : undefined,
  });
}

const extensionAttributes = EXTENSION_ATTRIBUTES.map((name) =>
  text(name, 'Free text, set by an admin or synced.'),
);

const USER: Entity = {
  prefix: 'user',
  target: 'users',
  patterned: customExtension,
  renamed: {
    id: 'objectId',
    officeLocation: 'physicalDeliveryOfficeName',
    mobilePhone: 'mobile',
    businessPhones: 'telephoneNumber',
    faxNumber: 'facsimileTelephoneNumber',
    onPremisesSyncEnabled: 'dirSyncEnabled',
    upn: 'userPrincipalName',
    title: 'jobTitle',
    company: 'companyName',
    email: 'mail',
  },
  advice: [
    {
      names: /licen[sc]e|sku/i,
      text: 'Rules cannot test licences. Test one of the service plans in the licence with user.assignedPlans -any (assignedPlan.servicePlanId -eq "…").',
    },
    { names: /^manager/i, text: 'Select a team with Direct Reports for "<id of the manager>".' },
  ],
  properties: [
    boolean('accountEnabled', 'Whether the user may sign in.'),
    records('assignedPlans', 'The service plans from all licences of the user.', {
      items: [
        text('assignedPlan.servicePlanId', 'The id of the service plan.', {
          ...from('servicePlanId'),
          format: 'servicePlanId',
        }),
        text('assignedPlan.service', 'The service, such as SCO for Intune.', from('service')),
        text('assignedPlan.capabilityStatus', 'The state of the plan.', {
          ...from('capabilityStatus'),
          values: ['Enabled', 'Warning', 'Suspended', 'Deleted', 'LockedOut'],
          closed: true,
        }),
      ],
    }),
    text('city', 'The city.'),
    text('companyName', 'The company.'),
    text('country', 'The country or region, as free text.'),
    text('department', 'The department.'),
    boolean(
      'dirSyncEnabled',
      'Whether the user is synced from Active Directory. Null for cloud-only users.',
      from('onPremisesSyncEnabled'),
    ),
    text('displayName', 'The name shown in the directory.'),
    date('employeeHireDate', 'The hire date. Compare it with a date or with system.now.'),
    text('employeeId', 'The employee number.'),
    text('facsimileTelephoneNumber', 'The fax number.', from('faxNumber')),
    text('givenName', 'The first name.'),
    text('jobTitle', 'The job title.'),
    text('mail', 'The primary SMTP address.', { format: 'address' }),
    text('mailNickName', 'The mail alias.', from('mailNickname')),
    MEMBER_OF,
    text('mobile', 'The mobile phone number.', from('mobilePhone')),
    USER_ID,
    text('onPremisesDistinguishedName', 'The distinguished name in Active Directory.'),
    text('onPremisesSecurityIdentifier', 'The SID in Active Directory.'),
    strings('otherMails', 'Alternative mail addresses.', 'otherMails', { format: 'address' }),
    text('passwordPolicies', 'Exceptions to the password rules.', {
      values: [
        'None',
        'DisableStrongPassword',
        'DisablePasswordExpiration',
        'DisablePasswordExpiration, DisableStrongPassword',
      ],
    }),
    text('physicalDeliveryOfficeName', 'The office location.', from('officeLocation')),
    text('postalCode', 'The postal code.'),
    text('preferredLanguage', 'A language code, such as en-US.', { format: 'language' }),
    strings('proxyAddresses', 'Every mail address, each with a prefix such as SMTP:.', 'proxyAddresses', {
      format: 'proxyAddress',
    }),
    text('sipProxyAddress', 'The SIP address.', {
      fields: ['imAddresses', 'sipProxyAddress'],
      read: sipAddress,
    }),
    text('state', 'The state or province.'),
    text('streetAddress', 'The street address.'),
    text('surname', 'The last name.'),
    text('telephoneNumber', 'The business phone number.', {
      fields: ['businessPhones'],
      read: (user) => firstOf(user, 'businessPhones'),
    }),
    text('usageLocation', 'The two-letter country code used for licences.', { format: 'country' }),
    text('userPrincipalName', 'The sign-in name.', { format: 'address', required: true }),
    text('userType', 'Member or Guest. Agent users are members.', {
      values: ['Member', 'Guest'],
      closed: true,
    }),
    ...extensionAttributes,
    text('agentIdentityBlueprintId', 'Set on agent users only. Works, although not documented.', ID),
    text('identityParentId', 'The agent identity of an agent user. Works, although not documented.', ID),
    text('onPremisesSamAccountName', 'The account name in Active Directory.', UNDOCUMENTED),
  ],
};

const DEVICE: Entity = {
  prefix: 'device',
  target: 'devices',
  patterned: customExtension,
  renamed: {
    id: 'objectId',
    trustType: 'deviceTrustType',
    joinType: 'deviceTrustType',
    manufacturer: 'deviceManufacturer',
    model: 'deviceModel',
    operatingSystem: 'deviceOSType',
    operatingSystemVersion: 'deviceOSVersion',
    mdmAppId: 'deviceManagementAppId',
    physicalIds: 'devicePhysicalIds',
    deviceName: 'displayName',
    ownership: 'deviceOwnership',
  },
  properties: [
    boolean('accountEnabled', 'Whether the device may authenticate.'),
    text('deviceCategory', 'The category chosen in Intune.'),
    text('deviceId', 'The device id, which differs from the object id.', { ...ID, required: true }),
    text('deviceManagementAppId', 'The id of the MDM application.', {
      ...from('mdmAppId'),
      format: 'mdmAppId',
      values: [INTUNE_APP_ID, CO_MANAGEMENT_APP_ID],
    }),
    text('deviceManufacturer', 'The manufacturer.', from('manufacturer')),
    text('deviceModel', 'The model.', from('model')),
    text('deviceOSType', 'The operating system.', {
      ...from('operatingSystem'),
      format: 'operatingSystem',
      values: [
        'Windows',
        'iOS',
        'iPhone',
        'iPad',
        'MacMDM',
        'Android',
        'AndroidEnterprise',
        'AndroidForWork',
      ],
    }),
    text('deviceOSVersion', 'The version, as text. Windows 11 starts with 10.0.2.', {
      ...from('operatingSystemVersion'),
      format: 'osVersion',
    }),
    text('deviceOwnership', 'Who owns the device.', {
      values: ['Company', 'Personal', 'Unknown'],
      closed: true,
    }),
    strings('devicePhysicalIds', 'Autopilot tags, such as [ZTDId]:… and [OrderID]:….', 'physicalIds', {
      format: 'physicalId',
    }),
    text('deviceTrustType', TRUST_TYPE_HELP, { ...from('trustType'), values: TRUST_TYPES, closed: true }),
    text('displayName', 'The name of the device.'),
    text('enrollmentProfileName', 'The Autopilot, Apple or Android profile that it enrolled with.'),
    boolean('isRooted', 'Whether the device is rooted or jailbroken.'),
    text('managementType', 'How the device is managed.', {
      values: ['MDM', 'MicrosoftSense', 'GoogleCloudDevice'],
    }),
    MEMBER_OF,
    text('objectId', 'The id of the device object.', { ...ID, fields: ['id'], neverNull: true }),
    text('profileType', 'The kind of device object.', { values: PROFILE_TYPES }),
    strings('systemLabels', 'Labels that Microsoft sets.', 'systemLabels', { values: SYSTEM_LABELS }),
    ...extensionAttributes,
    text('domainName', 'The Active Directory domain.', LEGACY),
    boolean('isCompliant', 'Whether the MDM reports the device as compliant.', LEGACY),
    boolean('isDirSynced', 'Whether the device is synced from Active Directory.', {
      ...LEGACY,
      ...from('onPremisesSyncEnabled'),
    }),
    boolean('isManaged', 'Whether an MDM manages the device.', LEGACY),
    text('organizationalUnit', 'Never has a value in Entra.', {
      fields: [],
      read: () => null,
      caution: {
        code: 'legacy-property',
        message: 'Entra does not recognise organizationalUnit, so it adds no device to a group.',
      },
    }),
    text('OSVersion', 'An old spelling of deviceOSVersion.', {
      ...from('operatingSystemVersion'),
      caution: {
        code: 'legacy-property',
        message: 'Dynamic groups call this deviceOSVersion. This spelling may not save.',
        replacement: 'deviceOSVersion',
      },
    }),
  ],
};

export const GROUP: Dialect = {
  id: 'group',
  title: 'dynamic group rule',
  plural: 'Dynamic groups',
  entities: [USER, DEVICE],
  escapes: true,
  trimsLiterals: false,
  forms: {
    typographicDash: 'warning',
    invisibleSpace: 'warning',
    symbolicOperator: 'error',
    loneValueAsList: 'warning',
    emptyList: 'warning',
    quotedBoolean: 'warning',
  },
  negativeOnNull: assuming(YES, 'negative-on-null'),
  nullOnNull: YES,
  connectivePrefix: '-',
};
