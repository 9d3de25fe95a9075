import type { Enforcement } from '../../electron/access/policy/policy';
import type { DialectId } from '../../electron/rules/dialects/types';
import type { Kind } from '../../electron/tenant/snapshot';

export const KIND_LABELS: Record<Kind, [one: string, many: string]> = {
  users: ['User', 'Users'],
  devices: ['Device', 'Devices'],
  managedDevices: ['Managed device', 'Managed devices'],
  groups: ['Group', 'Groups'],
  policies: ['Access policy', 'Access policies'],
  namedLocations: ['Named location', 'Named locations'],
  filters: ['Intune filter', 'Intune filters'],
  intunePolicies: ['Intune policy or app', 'Intune policies and apps'],
  roles: ['Role', 'Roles'],
  servicePrincipals: ['Service principal', 'Service principals'],
  signIns: ['Sign-in', 'Sign-ins'],
  authenticationStrengths: ['Authentication strength', 'Authentication strengths'],
  authenticationContexts: ['Authentication context', 'Authentication contexts'],
  templates: ['Policy template', 'Policy templates'],
};

export const KINDS = Object.keys(KIND_LABELS) as Kind[];

export const DIALECT_LABELS: Record<DialectId, string> = {
  group: 'Dynamic group',
  intune: 'Intune filter',
  ca: 'Device filter',
};

export const ENFORCEMENT_LABELS: Record<Enforcement, string> = {
  enabled: 'On',
  reportOnly: 'Report-only',
  disabled: 'Off',
  unknown: 'State unknown',
};

export function number(count: number): string {
  return count.toLocaleString('en-US');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

const SHORT_LABELS: Record<string, string> = {
  userDisplayName: 'User',
  resourceDisplayName: 'Resource',
  deviceDisplayName: 'Device',
  conditionalAccessStatus: 'Status',
  operatingSystem: 'OS',
  operatingSystemVersion: 'OS version',
  managedDeviceOwnerType: 'Ownership',
};

/** "onPremisesSyncEnabled" as "On premises sync enabled". */
export function fieldLabel(field: string): string {
  if (Object.hasOwn(SHORT_LABELS, field)) return SHORT_LABELS[field]!;
  if (field.startsWith('extension_')) return field;
  const words = field
    .replace(/DateTime$/, '')
    .replace(/([a-z])([A-Z0-9])/g, '$1 $2')
    .toLowerCase()
    .replace(/\b(os|ip|mdm|sku)\b/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** An ISO date without its machinery. Any other text is left alone. */
export function shownValue(text: string): string {
  return text.replace(/^(\d{4}-\d\d-\d\d)T(\d\d:\d\d):\d\d(\.\d+)?Z$/, '$1 $2 UTC');
}
