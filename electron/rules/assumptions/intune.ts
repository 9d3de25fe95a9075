import type { Assumption } from './assumption';

export const ABOUT_INTUNE = {
  'primary-user': {
    reading:
      'A device gets the assignments of its primary user, and one without a primary user gets none for users.',
    otherReading: 'Someone else signs in to it.',
    evidence:
      'Intune delivers user assignments to whoever is signed in, and exports name the primary user only.',
  },
  'mixed-exclusion': {
    open: true,
    reading: 'Excluding a device group from an assignment to users, or the reverse, has no effect.',
    otherReading: 'The exclusion holds.',
    evidence: 'Microsoft calls the mix unsupported.',
  },
  'mixed-intents': {
    open: true,
    reading: 'Uninstall beats Available.',
    otherReading: 'Available wins when one is assigned to the user and the other to the device.',
    evidence: 'Microsoft documents different results for mixed user and device assignments.',
  },
} as const satisfies Record<string, Assumption>;
