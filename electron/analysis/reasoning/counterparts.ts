import { EXTENSION_ATTRIBUTES } from '../../rules/dialects/shared';
import type { DialectId } from '../../rules/dialects/types';

/** One thing, as each language that has it spells it. */
export type Spellings = Partial<Record<DialectId, string>>;

const all = (name: string): Spellings => ({ group: name, intune: name, ca: name });
const entra = (name: string): Spellings => ({ group: name, ca: name });

export interface Counterpart extends Spellings {
  /** The documented values, where the languages spell them differently. */
  values?: readonly Spellings[];
  /** A text that an Intune filter reads as null, and the other languages as it stands. */
  nullInIntune?: string;
}

/** The device properties that mean the same. */
export const COUNTERPARTS: readonly Counterpart[] = [
  { ...entra('displayName'), intune: 'deviceName' },
  { ...all('manufacturer'), group: 'deviceManufacturer' },
  { ...all('model'), group: 'deviceModel' },
  all('enrollmentProfileName'),
  { group: 'deviceCategory', intune: 'deviceCategory', nullInIntune: 'Unknown' },
  { group: 'deviceOSVersion', intune: 'osVersion', ca: 'operatingSystemVersion' },
  { group: 'deviceOSType', ca: 'operatingSystem' },
  {
    ...all('deviceOwnership'),
    values: [
      { ...entra('Company'), intune: 'Corporate' },
      all('Personal'),
      { group: 'Unknown', intune: 'Unknown' },
    ],
  },
  {
    ...all('deviceTrustType'),
    ca: 'trustType',
    values: [
      { ...entra('AzureAD'), intune: 'Azure AD joined' },
      { ...entra('ServerAD'), intune: 'Hybrid Azure AD joined' },
      { ...entra('Workplace'), intune: 'Azure AD registered' },
      { intune: 'Unknown' },
    ],
  },
  {
    group: 'isRooted',
    intune: 'isRooted',
    values: [{ group: 'true', intune: 'True' }, { group: 'false', intune: 'False' }, { intune: 'Unknown' }],
  },
  { group: 'deviceManagementAppId', ca: 'mdmAppId' },
  { group: 'devicePhysicalIds', ca: 'physicalIds' },
  ...['deviceId', 'isCompliant', 'profileType', 'systemLabels', ...EXTENSION_ATTRIBUTES].map(entra),
];
