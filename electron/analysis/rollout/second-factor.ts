/** Whether a logged sign-in had the second factor that a policy would ask for. */
import { isPrompt } from '../../access/log/controls';
import { type LoggedPolicy, type LogRecord, policiesWith } from '../../access/log/record';

/** The log's names for the methods that Graph's strengths list alone. */
const STRONG_METHODS: [RegExp, string][] = [
  [/fido2|passkey/i, 'fido2'],
  [/windows hello/i, 'windowsHelloForBusiness'],
];

export function strongMethodsOf({ methods }: LogRecord): string[] {
  return STRONG_METHODS.flatMap(([pattern, method]) =>
    methods.some((one) => pattern.test(one)) ? method : [],
  );
}

/** It names the second factor, and that is one which no more than meets plain MFA. */
export function usedPlainMethod({ methods }: LogRecord): boolean {
  return methods.some((one) => /notification|text|sms|call|code|oath/i.test(one));
}

/** A policy that also lists a device may have been met by that. */
export function hadMfa(record: LogRecord): boolean {
  const asksForMfa = ({ controls }: LoggedPolicy): boolean =>
    controls.every(isPrompt) && controls.some(({ want }) => want === 'mfa');
  return (
    /^multi/i.test(record.text('authenticationRequirement') ?? '') ||
    /^MFA (completed|requirement satisfied)/i.test(record.text('additionalDetails') ?? '') ||
    policiesWith(record, 'success').some(asksForMfa)
  );
}
