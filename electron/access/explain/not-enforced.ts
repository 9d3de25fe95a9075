import { type CompiledPolicy, isOff } from '../policy/policy';

export const AS_IF_ALL_ON = 'This is the result as if every policy were on.';

/** Set where most policies are not on. Baselines are passed around so, and then nearly every answer is "granted". */
export function notEnforced(policies: readonly CompiledPolicy[]): string | undefined {
  const idle = policies.filter(isOff);
  const on = policies.length - idle.length;
  if (idle.length <= on) return undefined;
  const states = [
    ...(idle.some(({ enforcement }) => enforcement === 'reportOnly') ? ['report-only'] : []),
    ...(idle.some(({ enforcement }) => enforcement === 'disabled') ? ['off'] : []),
  ].join(' or ');
  if (on > 0) return `${idle.length} of the ${policies.length} policies are ${states}, and not enforced.`;
  return `Nothing is enforced: ${idle.length === 1 ? 'the only policy is' : `all ${idle.length} policies are`} ${states}.`;
}
