/** The outcome of a logged sign-in is the log's, whatever we make of it. */
import { isPrompt } from '../../access/log/controls';
import { policiesWith } from '../../access/log/record';
import { type Outcome, outcomeOf } from '../../access/policy/outcome';
import type { Incident } from './incident';

/** Undefined where it failed before Conditional Access had its say, or the log does not tell. */
export function loggedOutcomeOf({ ending, logged, decision }: Incident): Outcome | undefined {
  if (!logged) return undefined;
  if (ending.byPolicy === 'yes') return ending.is === 'prompt' ? 'challenged' : 'blocked';
  if (logged.notJudged === 'otherTenant' && ending.is !== 'success') return 'unknown';
  if (ending.is !== 'success') return undefined;

  const { record } = logged;
  const met = policiesWith(record, 'success');
  const hasPrompt = met.some(({ controls }) =>
    controls.some((one) => isPrompt(one) && one.want !== 'signInFrequency'),
  );
  const mayHaveApplied = record.policies?.length
    ? met.length > 0
    : record.status !== 'notapplied' && !logged.notJudged;
  const ours = outcomeOf({ best: decision.range.best, worst: decision.range.best });
  // A choice between MFA and a device is met without a prompt where the device will do.
  const isChoice = met.every(({ controls }) => !controls.every(isPrompt) || controls.length === 0);
  if (hasPrompt && !(isChoice && ours === 'granted')) return 'challenged';
  return mayHaveApplied && ours === 'challenged' ? 'challenged' : 'granted';
}
