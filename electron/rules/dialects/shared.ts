import type { Operator } from '../operators';
import type { Property } from './types';

export const EQUALITY: readonly Operator[] = ['eq', 'ne'];
export const MEMBERSHIP: readonly Operator[] = [...EQUALITY, 'in', 'notIn'];
export const TEXTUAL: readonly Operator[] = [
  ...MEMBERSHIP,
  'startsWith',
  'notStartsWith',
  'endsWith',
  'notEndsWith',
  'contains',
  'notContains',
];

export const INTUNE_APP_ID = '0000000a-0000-0000-c000-000000000000';
export const CO_MANAGEMENT_APP_ID = '54b943f8-d761-4f8d-951e-9cea1846db5a';

export const TRUST_TYPES = ['AzureAD', 'ServerAD', 'Workplace'];
export const TRUST_TYPE_HELP = 'AzureAD is Entra joined, ServerAD hybrid joined, Workplace registered.';
export const PROFILE_TYPES = ['RegisteredDevice', 'SecureVM', 'Printer', 'Shared', 'IoT'];
export const SYSTEM_LABELS = [
  'AzureResource',
  'M365Managed',
  'MultiUser',
  'CloudPC',
  'AzureVirtualDesktop',
  'MicrosoftPowerAutomate',
];

export const EXTENSION_ATTRIBUTES = Array.from({ length: 15 }, (_, i) => `extensionAttribute${i + 1}`);

export type Row = (name: string, help: string, rest?: Partial<Property>) => Property;

/** A maker of table rows that share a type and operators. A row reads the field of its own name unless told otherwise. */
export function rowsOf(type: Property['type'], operators: readonly Operator[]): Row {
  return (name, help, rest = {}) => ({ name, type, help, operators, fields: [name], ...rest });
}

/** Words that mean the same in different languages or portals, for "did you mean". */
export const SYNONYMS: readonly (readonly string[])[] = [
  ['Company', 'Corporate'],
  ['AzureAD', 'Azure AD joined', 'Microsoft Entra joined', 'Entra joined', 'azureADJoined', 'EntraID'],
  [
    'ServerAD',
    'Hybrid Azure AD joined',
    'Microsoft Entra hybrid joined',
    'Hybrid joined',
    'hybridAzureADJoined',
    'Hybrid',
  ],
  [
    'Workplace',
    'Azure AD registered',
    'Microsoft Entra registered',
    'Entra registered',
    'azureADRegistered',
    'Registered',
  ],
  ['Enabled', 'Active'],
  ['amd64', 'x64'],
  ['Professional', 'Pro'],
  ['ProfessionalEducation', 'ProEducation'],
  ['Core', 'Home'],
];
