/** One short text for the user, and one for the ticket. */
import { isKnownCode } from '../../access/log/codes';
import { type Phrase, plainText } from '../../tenant/directory';
import type { Findings } from './findings';
import { isReportedAsFraud } from './incident';
import type { Advice } from './steps';
import { type Suspect } from './suspects';
import type { Fact } from './facts';
import { demandText, MOST_NAMED, names } from './headline';

const DEVICE_FOR_USER = {
  noDevice: 'Your sign-in was stopped because it could not confirm which device you were using.',
  notCompliant:
    'Your sign-in was stopped because your device does not meet our security requirements just now.',
  notHybrid: 'Your sign-in was stopped because this app needs a company PC.',
  shouldPass: undefined,
  other: undefined,
  unknown: 'Your sign-in was stopped because this app needs a work device.',
};

function openingForUser({ incident: { ending, code, meaning }, device }: Findings): string {
  if (ending.is === 'success') return 'This sign-in worked. If you still see an error, send us its details.';
  if (ending.is === 'step')
    return 'This was an ordinary step of signing in. If you still cannot get in, send us the last error that you see.';
  if (ending.is === 'prompt') return 'Your sign-in needed one more step, which was not completed.';
  if (ending.byPolicy === 'yes')
    return (
      (device && DEVICE_FOR_USER[device.finding]) ?? 'Your sign-in was stopped by one of our security rules.'
    );
  return code && isKnownCode(code) && ending.byPolicy === 'no'
    ? `Your sign-in did not work because ${meaning?.because}.`
    : 'Your sign-in did not work.';
}

/** It names no policy, group or place, since it may reach whoever tried the account. */
export function replyToUser(findings: Findings, advice: readonly Advice[]): string {
  const { incident } = findings;
  if (isReportedAsFraud(incident))
    return 'Thank you for reporting a sign-in that was not yours. We will reset your password. Approve no prompt that you did not start.';
  if (incident.logged?.thenGotIn)
    return 'Your sign-in was held up at first, and then went through. If you still see an error, send us its details.';
  if (incident.decision.signIn.principal.identity === 'workload' && incident.ending.is !== 'success')
    return 'A sign-in of your application failed. Please tell us where it runs, and whether that or its credential has changed.';
  const opening = openingForUser(findings);
  if (['success', 'step'].includes(findings.incident.ending.is)) return opening;
  const steps = advice
    .filter(({ by }) => by === 'user')
    .slice(0, 2)
    .map(({ text }) => plainText(text));
  return [
    opening,
    ...steps,
    steps.length > 0
      ? 'If that does not help, reply and we will look further.'
      : 'We are looking into it, and will get back to you.',
  ].join(' ');
}

export function ticketText(
  headline: Phrase,
  facts: readonly Fact[],
  suspects: readonly Suspect[],
  advice: readonly Advice[],
): string {
  const logged = suspects.filter((one) => one.logged);
  const policies = [
    ...(logged.length > 1 ? logged.map((one) => `"${one.ref.name}" ${demandText(one)}.`) : []),
    ...(logged.length === 0 && suspects.length > MOST_NAMED
      ? [`Likeliest first: ${plainText(names(suspects, 'and'))}.`]
      : []),
  ];
  const steps = (['user', 'admin'] as const).flatMap((who) => {
    const first = advice.find(({ by }) => by === who);
    return first ? `Next, for the ${who}: ${plainText(first.text)}` : [];
  });
  return [plainText(headline), ...policies, ...steps, facts.map((fact) => fact.join(': ')).join('; ')]
    .filter(Boolean)
    .join('\n');
}
