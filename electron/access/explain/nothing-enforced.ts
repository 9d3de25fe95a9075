import { counted } from '../../words';
import { type CompiledPolicy, isOff } from '../policy/policy';

export const AS_IF_ALL_ON = 'This is the result as if every policy were on.';

/** Most policy sets that are passed around are wholly report-only, and then every answer is "granted". */
export function nothingEnforced(policies: readonly CompiledPolicy[]): string | undefined {
  if (policies.length === 0 || !policies.every(isOff)) return undefined;
  const states = new Set(
    policies.map(({ enforcement }) => (enforcement === 'disabled' ? 'off' : 'report-only')),
  );
  const subject =
    policies.length === 1
      ? 'the only policy is'
      : `all ${counted(policies.length, 'policy', 'policies')} are`;
  return `Nothing is enforced: ${subject} ${[...states].sort().reverse().join(' or ')}.`;
}
