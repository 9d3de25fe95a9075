/** Turns the fields of a managed device into the words that an Intune filter sees. */
import { type Fields, textOf } from '../../table/cell';
import { familiesOf } from './platforms';
import type { Reading } from './types';
import { SKU_NAMES, skusOfFamily } from './windows-skus';

/** Intune exports an unset value as "". */
export function plain(device: Fields, field: string): string | null | undefined {
  const cell = device(field);
  return cell === '' || cell === null ? null : textOf(cell);
}

function translated(field: string, words: Record<string, string>): (device: Fields) => Reading {
  const table = new Map(Object.entries(words));
  return (device) => {
    const value = plain(device, field);
    return value ? (table.get(value.toLowerCase()) ?? value) : value;
  };
}

export const ownership = translated('managedDeviceOwnerType', { company: 'Corporate', personal: 'Personal' });

export const joinType = translated('joinType', {
  azureadjoined: 'Azure AD joined',
  hybridazureadjoined: 'Hybrid Azure AD joined',
  azureadregistered: 'Azure AD registered',
});

export function architecture(device: Fields): Reading {
  const exported = plain(device, 'processorArchitecture');
  // Graph's list of managed devices says "unknown" of every device.
  if (exported?.toLowerCase() === 'unknown') return undefined;
  if (exported?.toLowerCase() !== 'x64') return exported && exported.toLowerCase();
  const families = familiesOf(device);
  return families && (families.includes('windows') ? 'amd64' : 'x64');
}

export function category(device: Fields): Reading {
  const name = plain(device, 'deviceCategoryDisplayName');
  return name === 'Unknown' ? { value: null, others: [name], assumption: 'uncategorised-is-null' } : name;
}

export function sku(device: Fields): Reading {
  if (familiesOf(device)?.includes('windows') === false) return null;
  const number = Number(plain(device, 'skuNumber'));
  if (number > 0) return SKU_NAMES.get(number);
  const [value, ...others] = skusOfFamily(plain(device, 'skuFamily') ?? '');
  return value && { value, others, assumption: 'sku-from-family' };
}

export const DEDICATED = [
  'Corporate-owned dedicated devices with Entra ID Shared mode',
  'Corporate-owned dedicated devices without Entra ID Shared mode',
] as const;

export const MANAGEMENT_TYPE_BY_ENROLMENT = new Map([
  ['androidEnterpriseCorporateWorkProfile', 'Corporate-owned with work profile'],
  ['androidEnterpriseFullyManaged', 'Corporate-owned fully managed'],
  ['androidForWork', 'Personally-owned work profile'],
  ['androidAOSPUserOwnedDeviceEnrollment', 'AOSP user-associated devices'],
  ['androidAOSPUserlessDeviceEnrollment', 'AOSP userless devices'],
]);

export function managementType(device: Fields): Reading {
  if (familiesOf(device)?.some((family) => family.startsWith('android')) === false) return null;
  const enrolment = plain(device, 'deviceEnrollmentType') ?? '';
  if (enrolment === 'androidEnterpriseDedicatedDevice') {
    return { value: DEDICATED[0], others: [DEDICATED[1]], assumption: 'shared-mode-not-exported' };
  }
  const value =
    MANAGEMENT_TYPE_BY_ENROLMENT.get(enrolment) ??
    MANAGEMENT_TYPE_BY_ENROLMENT.get(plain(device, 'deviceType') ?? '');
  return value && { value, others: [undefined], assumption: 'management-type-from-enrolment' };
}
