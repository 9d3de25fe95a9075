import { InputError } from '../errors';
import { compileRule, type Rule } from './compile';
import { platformNamed, PLATFORMS } from './dialects/platforms';
import type { DialectId } from './dialects/types';

/** A rule as a user gives it. */
export interface RuleSource {
  dialect: DialectId;
  text: string;
  platform?: string;
}

export function compileSource({ dialect, text, platform }: RuleSource): Rule {
  if (platform !== undefined && !platformNamed(platform)) {
    throw new InputError(
      `"${platform}" is not a platform. Use one of: ${PLATFORMS.map(({ id }) => id).join(', ')}.`,
    );
  }
  return compileRule(dialect, text, { platform });
}
