import type { Phrase } from '../../tenant/directory';

/** From the least risky: the user can do it alone, an admin mends the device or the account, or a policy is weakened. */
export const RISKS = ['user', 'admin', 'policy'] as const;

export interface Advice {
  by: (typeof RISKS)[number];
  text: Phrase;
}

/** It is said to the user. */
export const user = (...text: Phrase): Advice => ({ by: 'user', text });
export const admin = (...text: Phrase): Advice => ({ by: 'admin', text });

export const WITHOUT_A_CODE = user('Sign in directly, without a device code or a QR code.');
