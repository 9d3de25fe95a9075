import { ABOUT_ACCESS } from './access';
import type { Assumption } from './assumption';
import { ABOUT_INTUNE } from './intune';
import { ABOUT_RULES } from './languages';

export type { Assumption };

const TABLE = { ...ABOUT_RULES, ...ABOUT_ACCESS, ...ABOUT_INTUNE };

export type AssumptionCode = keyof typeof TABLE;

export const ASSUMPTIONS: Readonly<Record<AssumptionCode, Assumption>> = TABLE;

export function isAssumption(note: string): note is AssumptionCode {
  return Object.hasOwn(TABLE, note);
}
