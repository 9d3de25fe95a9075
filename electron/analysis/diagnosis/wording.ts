/** A diagnosis in one sentence, for the user, and for the ticket. */
import { grantText, joinPhrases } from '../../access/explain/describe-policy';
import { isKnownCode, meaningOf } from '../../access/log/codes';
import { isPrompt } from '../../access/log/controls';
import { NOT_JUDGED } from '../../access/log/not-judged';
import { type LogRecord, policiesWith } from '../../access/log/record';
import { type Phrase, plainText } from '../../tenant/directory';
import { capitalised, counted, listed } from '../../words';
import type { Findings } from './findings';
import { type Incident, isReportedAsFraud } from './incident';
import type { Advice } from './steps';
import { conditionsOf, isBlocking, type Suspect } from './suspects';

export type Fact = [label: string, value: string];

const MOST_NAMED = 3;

const names = (suspects: readonly Suspect[], conjunction: string): Phrase =>
  joinPhrases(
    suspects.map(({ ref }) => ['"', ref, '"']),
    conjunction,
    MOST_NAMED,
  );

/** "blocks access", "requires a compliant device". */
export function demandText({ unmet, result }: Suspect): string {
  if (unmet.some(({ want }) => want === 'block')) return 'blocks access';
  const grant = result?.compiled.grant;
  const isOfGrant = unmet.some(({ label }) => grant?.controls.some((control) => control.label === label));
  if (grant?.operator === 'or' && isOfGrant) return grantText(grant);
  const labels = [...new Set(unmet.map(({ label }) => label))];
  if (labels.length === 0) return 'has a control that was not met, which the log does not name';
  const operator = grant?.operator;
  return labels.length > 1 && !operator
    ? `requires one or all of ${listed(labels)}`
    : `requires ${listed(labels, operator)}`;
}

/** Follows "Conditional Access caused this". `more` adds to the cause. */
function causeText({ code, meaning, logged, pasted }: Incident, more?: string): string {
  if (!code || !meaning) return '. The error code is not given.';
  if (isKnownCode(code)) return `: ${meaning.because}${more ? `, and ${more}` : ''}.`;
  const own = logged?.record.text('failureReason') ?? pasted?.message;
  return `. Rulebench does not know error ${code}.${own ? ` Microsoft says: ${own}` : ''}`;
}

const CIRCUMSTANCES = new Map([
  ['location', 'from this location'],
  ['device', 'with this device'],
  ['platform', 'on this platform'],
  ['client', 'with this kind of client'],
  ['flow', 'by this authentication flow'],
  ...['signInRisk', 'userRisk', 'insiderRisk', 'workloadRisk'].map(
    (name) => [name, 'at this level of risk'] as const,
  ),
]);

/** What a block goes by, beside who and what. */
function circumstancesOf(suspect: Suspect): string {
  const parts =
    isBlocking(suspect) && suspect.result
      ? conditionsOf(suspect).flatMap((name) => CIRCUMSTANCES.get(name) ?? [])
      : [];
  return parts.length > 0 ? ` ${listed([...new Set(parts)])}` : '';
}

function ofSuccess({ logged }: Incident): string {
  const record = logged?.record;
  const applied = record ? policiesWith(record, 'success').map(({ name }) => `"${name}"`) : [];
  if (applied.length > 0) return ` It met ${listed(applied, 'and', MOST_NAMED)}.`;
  return record?.policies?.length || record?.status === 'notapplied' ? ' No policy applied.' : '';
}

/** What was wrong with the device, where that is known. */
function deviceFault({ device }: Findings): string | undefined {
  return device && device.finding !== 'other' && device.finding !== 'unknown' ? device.inShort : undefined;
}

function byLoggedPolicies(findings: Findings): Phrase {
  const { incident, suspects, deciding } = findings;
  const opening = `Conditional Access ${incident.ending.is === 'prompt' ? 'interrupted' : 'blocked'} it: `;
  const others = suspects.filter((one) => !deciding.includes(one));
  const besides =
    others.length > 0
      ? [' ', ...names(others, 'and'), ` ${others.length > 1 ? 'were' : 'was'} not met either.`]
      : [];
  const fault = deviceFault(findings);
  const [only, another] = deciding;
  if (!only || another) {
    const what = deciding.every(isBlocking) ? ' block access.' : ' were not met.';
    return [opening, ...names(deciding, 'and'), what, fault ? ` ${capitalised(fault)}.` : '', ...besides];
  }
  const wasLeftOpen =
    incident.ending.is === 'prompt' &&
    only.unmet.length > 0 &&
    only.unmet.every(isPrompt) &&
    !incident.logged?.thenGotIn;
  const ending = wasLeftOpen ? 'the user did not complete that' : fault;
  return [
    opening,
    ...names(deciding, 'and'),
    ` ${demandText(only)}${circumstancesOf(only)}${ending ? `, and ${ending}` : ''}.`,
    ...besides,
  ];
}

function byCandidates({ incident, suspects }: Findings): Phrase {
  if (suspects.length === 0) return [];
  if (incident.logged?.mayBeElsewhere)
    return [" If the snapshot is of the app's tenant, it could be ", ...names(suspects, 'or'), '.'];
  if (suspects.length > MOST_NAMED)
    return [` ${counted(suspects.length, 'policy', 'policies')} of the snapshot could have done that.`];
  const isOnly = suspects.length === 1 && !incident.set.missingPolicies;
  return isOnly
    ? [' Of the policies in the snapshot, only ', ...names(suspects, 'or'), ' could have done that.']
    : [' It could be ', ...names(suspects, 'or'), '.'];
}

function causeOf(findings: Findings): Phrase {
  const { incident, suspects, wanted, mfa } = findings;
  const { ending, logged } = incident;
  const elsewhere = logged?.notJudged ? ` ${NOT_JUDGED[logged.notJudged]}` : '';
  if (ending.is === 'success')
    return [`Conditional Access did not stop it: the sign-in succeeded.${elsewhere || ofSuccess(incident)}`];
  if (ending.is === 'step')
    return [`Conditional Access did not cause this, and it is no failure: ${incident.meaning?.because}.`];
  const asker = mfa?.askers.length ? ` ${mfa.text}` : '';
  if (ending.byPolicy === 'no')
    return [`Conditional Access did not cause this${causeText(incident)}${asker}`];
  if (suspects.some((one) => one.logged)) return [...byLoggedPolicies(findings), elsewhere];

  const opening =
    ending.byPolicy === 'yes'
      ? 'Conditional Access caused this'
      : 'It is not known whether Conditional Access caused this';
  const cause = causeText(incident, wanted.has('block') ? undefined : deviceFault(findings));
  return [`${opening}${cause}${asker}${elsewhere}`, ...byCandidates(findings)];
}

/** It says first whether Conditional Access caused it, and last how the attempt ended. */
export function headlineOf(findings: Findings): Phrase {
  const { incident } = findings;
  const fraud = isReportedAsFraud(incident) ? [' The user reported the prompt as fraud.'] : [];
  return [
    ...causeOf(findings),
    ...fraud,
    ...(incident.logged?.thenGotIn ? [' The same attempt then succeeded.'] : []),
  ];
}

export function timeText(at: number | undefined): string | undefined {
  return at === undefined ? undefined : `${new Date(at).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}

export function recordText({ code, at, text }: LogRecord): string {
  const what = code
    ? `error ${code}${isKnownCode(code) ? `: ${meaningOf(code).because}` : ''}`
    : code === 0
      ? 'success'
      : 'no result';
  return [timeText(at), text('appDisplayName'), text('ipAddress'), what].filter(Boolean).join(', ');
}

/** What the log or the text says of the sign-in. */
export function factsOf({ code, logged, pasted, decision: { signIn } }: Incident): Fact[] {
  const log = (...fields: string[]): string | undefined =>
    fields.map((field) => logged?.record.text(field)).find(Boolean);
  const appNamed = (id: string | undefined): string | undefined => id && signIn.tenant.directory.app(id).name;
  const { device, principal } = signIn.scenario;
  const facts = {
    Error: code ? String(code) : undefined,
    User:
      log('userDisplayName', 'userPrincipalName', 'servicePrincipalName') ??
      (principal && signIn.principal.ref.name),
    App: log('appDisplayName') ?? pasted?.appName ?? appNamed(log('appId') ?? pasted?.appId),
    Resource: log('resourceDisplayName') ?? appNamed(log('resourceId') ?? pasted?.resourceId),
    Time: timeText(logged?.record.at ?? pasted?.at),
    Device: device
      ? (signIn.deviceRef?.name ?? log('deviceDisplayName', 'deviceId') ?? pasted?.deviceId)
      : 'none shown',
    'Device state': pasted?.deviceState,
    Platform: log('operatingSystem') ?? pasted?.platform,
    Client: [log('clientAppUsed'), log('browser')].filter(Boolean).join(', '),
    Address: [log('ipAddress') ?? pasted?.ip, log('country')].filter(Boolean).join(', '),
    'Request id': log('id') ?? pasted?.requestId,
    'Correlation id': log('correlationId') ?? pasted?.correlationId,
  };
  return Object.entries(facts).flatMap(([label, value]): Fact[] => (value ? [[label, value]] : []));
}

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
