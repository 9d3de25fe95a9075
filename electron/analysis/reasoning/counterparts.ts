import { EXTENSION_ATTRIBUTES } from '../../rules/dialects/shared';
import type { DialectId } from '../../rules/dialects/types';

/** One thing, as each language that has it spells it. */
export type Spellings = Partial<Record<DialectId, string>>;

const all = (name: string): Spellings => ({ group: name, intune: name, ca: name });
const entra = (name: string): Spellings => ({ group: name, ca: name });

/** The device properties that mean the same, with their values where those differ. */
export const COUNTERPARTS: readonly (Spellings & { values?: readonly Spellings[] })[] = [
  { ...entra('displayName'), intune: 'deviceName' },
  { ...all('manufacturer'), group: 'deviceManufacturer' },
  { ...all('model'), group: 'deviceModel' },
  all('enrollmentProfileName'),
  { group: 'deviceCategory', intune: 'deviceCategory' },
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
