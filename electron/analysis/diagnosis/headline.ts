/** A diagnosis in a sentence or two. */
import { grantText, joinPhrases } from '../../access/explain/describe-policy';
import { isKnownCode } from '../../access/log/codes';
import { isPrompt } from '../../access/log/controls';
import { NOT_JUDGED } from '../../access/log/not-judged';
import { policiesWith } from '../../access/log/record';
import { type Phrase } from '../../tenant/directory';
import { capitalised, counted, listed } from '../../words';
import type { Findings } from './findings';
import { type Incident, isReportedAsFraud } from './incident';
import { conditionsOf, isBlocking, type Suspect } from './suspects';

export const MOST_NAMED = 3;

export const names = (suspects: readonly Suspect[], conjunction: string): Phrase =>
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
