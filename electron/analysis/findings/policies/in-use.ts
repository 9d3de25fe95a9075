/** Which policies count when one object is judged by others. */
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { Severity } from '../../../rules/diagnostic';

export const isEnabled = ({ enforcement }: CompiledPolicy): boolean => enforcement === 'enabled';

/** Known to be on or report-only. */
export const isInUse = (policy: CompiledPolicy): boolean =>
  isEnabled(policy) || policy.enforcement === 'reportOnly';

/** Those that may make up for what a policy lacks: all that may be at least as near to being on, and itself. */
export function companionsOf(policy: CompiledPolicy, policies: readonly CompiledPolicy[]): CompiledPolicy[] {
  return policies.filter(({ enforcement }) => {
    if (enforcement === 'disabled') return !isInUse(policy);
    return enforcement !== 'reportOnly' || !isEnabled(policy);
  });
}

/** For a fault in something that these policies rely on. */
export function severityThrough(policies: readonly CompiledPolicy[]): Severity {
  return policies.some(isEnabled) ? 'warning' : 'info';
}
