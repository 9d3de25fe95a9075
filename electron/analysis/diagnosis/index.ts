/** From an error to its cause. What the log says is what happened, and our evaluation explains it. */
import type { Evidence } from '../../access/explain/evidence';
import { takenFromSnapshot } from '../../access/log/taken-from-snapshot';
import type { Ending } from '../../access/log/ending';
import { policiesWith } from '../../access/log/record';
import type { Scenario } from '../../access/sign-in/scenario';
import type { Answer } from '../../rules/verdict';
import type { Phrase, Ref } from '../../tenant/directory';
import { listed } from '../../words';
import { adviceOn } from './advice';
import type { DeviceAccount } from './device';
import { type Fact, factsOf, recordText } from './facts';
import { type Findings, findingsOn } from './findings';
import { demandText, headlineOf } from './headline';
import { type Incident, loggedReasonOf } from './incident';
import { replyToUser, ticketText } from './replies';
import { scopeOf } from './scope';
import type { Advice } from './steps';
import { suspectsIfOn } from './suspects';
import type { WhoAsked } from './who-asked';

export interface PolicyAtFault {
  policy: Ref;
  /** The log names it. Otherwise it only could have given this code. */
  isLogged: boolean;
  /** As in "requires a compliant device". */
  demand: string;
  unmet: string[];
  scope: Evidence[];
}

export interface Diagnosis {
  code: number | undefined;
  conditionalAccess: Answer;
  ending: Ending['is'];
  headline: Phrase;
  /** The log record, where there is one. */
  signIn?: Ref;
  facts: Fact[];
  policies: PolicyAtFault[];
  device?: DeviceAccount;
  mfa?: WhoAsked;
  /** The records of the attempt, where it has several. */
  attempt: string[];
  advice: Advice[];
  notes: string[];
  forUser: string;
  forTicket: string;
  /** The user is not known, and would narrow down the policies. */
  needsUser: boolean;
  scenario: Scenario;
}

const quoted = (names: readonly string[]): string =>
  listed(
    names.map((name) => `"${name}"`),
    'and',
    3,
  );

function whereNoneFits(incident: Incident): string {
  const later = suspectsIfOn(incident).map(({ name }) => name);
  return later.length > 0
    ? `No enforced policy of the snapshot could give this error. If switched on since, ${quoted(later)} could.`
    : "No policy of the snapshot could give this error. One may be newer than the snapshot, or it was another tenant's.";
}

function notesOn({ incident, suspects }: Findings): string[] {
  const { logged, pasted, ending, set, decision, meaning } = incident;
  const record = logged?.record;
  const lacksPolicy =
    ending.byPolicy === 'yes' &&
    suspects.length === 0 &&
    set.policies.length > 0 &&
    !logged?.notJudged &&
    meaning?.wants.length;
  const reporting = record ? policiesWith(record, 'reportonlyfailure').map(({ name }) => name) : [];
  const reason = loggedReasonOf(incident);
  const hasIds = pasted?.requestId ?? pasted?.correlationId;
  const notes = [
    reason && `The log gives this reason: ${reason}`,
    record?.code === 0 &&
      ending.is === 'refusal' &&
      'The log gives no error code, yet marks a policy as failed. A blocked sign-in can be logged like that, as with Exchange ActiveSync.',
    ...incident.notes,
    !logged &&
      hasIds &&
      set.tenant.snapshot.signIns.size > 0 &&
      "The snapshot's log has no record of this error. Add a newer log.",
    pasted?.otherCodes.length &&
      `The text also holds ${listed(
        pasted.otherCodes.map((code) => `error ${code}`),
        'and',
        3,
      )}. This is about the first.`,
    lacksPolicy && whereNoneFits(incident),
    !logged && suspects.length > 0 && set.missingPolicies,
    !logged &&
      pasted?.appId &&
      !pasted.resourceId &&
      suspects.length > 1 &&
      'The page names the app, and not the resource that it asked for. The policies that fit the app itself come first.',
    reporting.length > 0 &&
      `In report-only mode, ${quoted(reporting)} would have refused it. That had no effect.`,
    suspects.some(({ result }) => result) && takenFromSnapshot(decision.signIn),
  ];
  return notes.filter((note) => typeof note === 'string');
}

/** `marks` are the ids under which an admin has marked exclusions. */
export function diagnosisOf(incident: Incident, marks: readonly string[]): Diagnosis {
  const { code, ending, logged, decision } = incident;
  const findings = findingsOn(incident);
  const { suspects } = findings;
  const [headline, facts, advice] = [headlineOf(findings), factsOf(incident), adviceOn(findings, marks)];
  const { scenario } = decision.signIn;
  return {
    code,
    conditionalAccess: ending.byPolicy,
    ending: ending.is,
    headline,
    signIn: logged?.ref,
    facts,
    policies: suspects.map((one) => ({
      policy: one.ref,
      isLogged: one.logged !== undefined,
      demand: demandText(one),
      unmet: one.unmet.map(({ label }) => label),
      scope: scopeOf(one, incident),
    })),
    device: findings.device,
    mfa: findings.mfa,
    attempt: logged && logged.attempt.length > 1 ? logged.attempt.map(recordText) : [],
    advice,
    notes: notesOn(findings),
    forUser: replyToUser(findings, advice),
    forTicket: ticketText(headline, facts, suspects, advice),
    needsUser: !logged && scenario.principal === undefined && suspects.length > 0,
    scenario,
  };
}
