/** How a logged sign-in ended, and whether Conditional Access is why. */
import type { Answer } from '../../rules/verdict';
import { meaningOf } from './codes';
import { isPrompt } from './controls';
import { type LoggedPolicy, type LogRecord, policiesWith } from './record';

export interface Ending {
  is: 'success' | 'refusal' | 'prompt' | 'step' | 'unknown';
  byPolicy: Answer;
  /** The policies that the log holds responsible. */
  culprits: LoggedPolicy[];
}

/** Graph's names for a policy as the one who asks for MFA. */
export const POLICY_ASKERS = ['multiconditionalaccess', 'authenticationstrengths'];

const onlyPrompts = ({ controls }: LoggedPolicy): boolean => controls.length > 0 && controls.every(isPrompt);

/** A blocked ActiveSync sign-in can be logged as a success, so a policy that refuses counts for more than the code. */
function withoutError(record: LogRecord): Ending {
  const failed = policiesWith(record, 'failure');
  const refusing = failed.filter((policy) => !onlyPrompts(policy));
  if (refusing.length > 0) return { is: 'refusal', byPolicy: 'yes', culprits: failed };
  if (record.code === 0) return { is: 'success', byPolicy: 'no', culprits: [] };
  if (failed.length > 0) return { is: 'prompt', byPolicy: 'yes', culprits: failed };
  if (record.status === 'failure') return { is: 'refusal', byPolicy: 'yes', culprits: [] };
  return { is: 'unknown', byPolicy: 'unknown', culprits: [] };
}

/** Where neither the code nor a failed policy settles it. */
function byPolicyOf(record: LogRecord, asking: readonly LoggedPolicy[], isAboutMfa: boolean): Answer {
  const { mfaAskedBy, status, policies } = record;
  if (asking.length > 0) return 'yes';
  if (isAboutMfa && mfaAskedBy.length > 0)
    return mfaAskedBy.some((one) => POLICY_ASKERS.includes(one)) ? 'yes' : 'no';
  if (policies?.some(({ isSecurityDefaults }) => isSecurityDefaults)) return 'no';
  if (status === 'failure') return 'yes';
  // A sign-in that stops early has no status and no policies, whoever stopped it.
  const noneApplied = Boolean(policies?.length) && policiesWith(record, 'success').length === 0;
  return noneApplied && status === 'notapplied' ? 'no' : 'unknown';
}

export function endingOf(record: LogRecord): Ending {
  if (!record.code) return withoutError(record);
  const { is, byPolicy, wants } = meaningOf(record.code);
  if (byPolicy === 'no') return { is, byPolicy, culprits: [] };
  const failed = policiesWith(record, 'failure');
  const isBlocked = failed.some(({ controls }) => controls.some(({ want }) => want === 'block'));
  if (failed.length > 0) return { is: isBlocked ? 'refusal' : is, byPolicy: 'yes', culprits: failed };

  // A prompt that is abandoned can leave its policy marked as a success.
  const asking = policiesWith(record, 'success').filter(({ controls }) =>
    controls.some(({ want }) => want !== 'block' && wants.includes(want)),
  );
  return {
    is,
    byPolicy: byPolicy === 'yes' ? byPolicy : byPolicyOf(record, asking, wants.includes('mfa')),
    culprits: asking,
  };
}
