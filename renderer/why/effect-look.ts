import type { Outcome } from '../../electron/access/policy/outcome';
import type { Enforcement } from '../../electron/access/policy/policy';
import type { Answer } from '../../electron/rules/verdict';
import type { Look } from '../ui/look';

const ENFORCED = { granted: 'Applies', challenged: 'Prompts', blocked: 'Blocks', unknown: 'May block' };
const REPORTED = {
  granted: 'Would pass',
  challenged: 'Would prompt',
  blocked: 'Would block',
  unknown: 'Might block',
};

/** What one policy does to a sign-in, as a badge. */
export function effectLook(
  { applies, result }: { applies: Answer; result: Outcome },
  enforcement: Enforcement,
): { is: Look; text: string } {
  if (applies !== 'yes') return { is: applies, text: applies === 'no' ? 'Not applied' : 'May apply' };
  return { is: result, text: (enforcement === 'reportOnly' ? REPORTED : ENFORCED)[result] };
}
