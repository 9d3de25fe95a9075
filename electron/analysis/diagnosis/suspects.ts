/** The policies that stopped a sign-in by the log's word, or that could have by ours. */
import { controlsOf, type NamedControl, type Want, wantOf } from '../../access/log/controls';
import { type LoggedPolicy, policiesWith } from '../../access/log/record';
import { conditionsIn } from '../../access/log/verdicts';
import { CLIENT } from '../../access/policy/conditions/choices';
import { demandOfControl } from '../../access/policy/demands';
import { NO_WAY, NOTHING } from '../../access/policy/outcome';
import { isOff } from '../../access/policy/policy';
import { type Decision, type PolicyResult, policySetOf } from '../../access/policy/policy-set';
import { sessionControlsOf } from '../../access/policy/session';
import { Replay } from '../../access/replay/replay';
import { fold } from '../../table/cell';
import type { Ref } from '../../tenant/directory';
import { admits } from '../findings/policies/reach';
import { deviceShownBy } from './device-shown';
import type { Incident } from './incident';

export interface Suspect {
  ref: Ref;
  /** Set where the log names it. */
  logged?: LoggedPolicy;
  /** Set where the snapshot has it. */
  result?: PolicyResult;
  /** The controls that were not met, or may not have been. */
  unmet: NamedControl[];
}

const REGISTRATION_CODE = 53010;
const MODERN_CLIENTS = ['browser', 'mobileAppsAndDesktopClients'] as const;
const FLOW_CODE = 530036;

/** Of several controls, those that the code points to, and that the sign-in is not known to have met. */
function unmetAmong(controls: readonly NamedControl[], incident: Incident): NamedControl[] {
  const shown = deviceShownBy(incident);
  const isMet = ({ want }: NamedControl): boolean =>
    (want === 'compliantDevice' && shown.isCompliant === 'yes') ||
    (want === 'hybridDevice' && shown.isHybrid === 'yes');
  const wants = incident.meaning?.wants ?? [];
  const isAboutDevice = (want: Want): boolean => want === 'compliantDevice' || want === 'hybridDevice';
  const fits = ({ want }: NamedControl): boolean =>
    wants.includes(want) || (isAboutDevice(want) && wants.some(isAboutDevice));
  const open = controls.filter((one) => !isMet(one) || (wants.length === 1 && wants.includes(one.want)));
  const granting = open.filter(({ want }) => want !== 'signInFrequency');
  return [open.filter(fits), granting, open].find((some) => some.length > 0) ?? [...controls];
}

function namedByLog(logged: LoggedPolicy, incident: Incident): Suspect {
  const compiled = new Replay(incident.set).policyFor(logged.entry);
  const controls = logged.controls.length > 0 || !compiled ? logged.controls : controlsOf(compiled);
  // The log says "Mfa" for an authentication strength too.
  const named = controls.map(
    (one) =>
      (compiled && controlsOf(compiled).find(({ want }) => want === 'mfa' && want === one.want)) || one,
  );
  return {
    ref: compiled?.ref ?? { key: logged.id, name: logged.name },
    logged,
    result: incident.decision.results.find((result) => result.compiled === compiled),
    unmet: logged.unmetInSession.length > 0 ? logged.unmetInSession : unmetAmong(named, incident),
  };
}

/** Whether it has a control that gives this code, and that the sign-in may not have met. */
function fitsCode(
  { compiled }: PolicyResult,
  { code, meaning, pasted }: Incident,
  { signIn }: Decision,
): boolean {
  const wants = meaning?.wants ?? [];
  const hasCondition = (name: string): boolean =>
    compiled.conditions.some(({ definition }) => definition.name === name);
  if (code === FLOW_CODE && !hasCondition('flow')) return false;
  if (code === REGISTRATION_CODE && !compiled.target.include.some(({ kind }) => kind === 'userAction'))
    return false;
  const frequency = sessionControlsOf(compiled.policy).find(({ key }) => key === 'signInFrequency');
  const hours = pasted?.frequencyHours;
  // "Every time" is reported as a few minutes.
  const isThatFrequency = frequency && (hours === undefined || frequency.rank === (hours < 1 ? 0 : hours));
  if (isThatFrequency && wants.includes('signInFrequency')) return true;
  return compiled.grant.controls.some(
    (control) => wants.includes(wantOf(control)) && demandOfControl(control, signIn).worst > NOTHING,
  );
}

/** The policies that could have given the code. Each way of looking counts only if those before it find none. */
function couldHaveGiven(incident: Incident, mayBeOn: (result: PolicyResult) => boolean): PolicyResult[] {
  const { decision, set, ending, logged } = incident;
  // Only a browser or a modern app can show the error page.
  const isOutOfReach = ({ compiled }: PolicyResult): boolean =>
    incident.pasted?.deviceState !== undefined &&
    !logged &&
    MODERN_CLIENTS.every((client) => admits(compiled, CLIENT, { client }, set.tenant) === 'no');
  const mayApply = ({ results }: Decision): PolicyResult[] =>
    results.filter((one) => mayBeOn(one) && one.applies.answer !== 'no' && !isOutOfReach(one));
  const fitting = (one: Decision): PolicyResult[] =>
    mayApply(one).filter((result) => fitsCode(result, incident, one));
  const refuses = ({ demand }: PolicyResult): boolean => demand.worst === NO_WAY;
  const isPlainRefusal =
    incident.meaning?.wants[0] === 'block' && ![FLOW_CODE, REGISTRATION_CODE].includes(incident.code ?? 0);
  const isNamedByError = ({ compiled }: PolicyResult): boolean =>
    incident.pasted?.policyIds?.includes(fold(compiled.ref.key)) === true;
  const ways = [
    () => decision.results.filter(isNamedByError),
    () => fitting(decision).filter((one) => ending.is !== 'refusal' || refuses(one)),
    () => fitting(decision).filter(({ demand }) => demand.worst > NOTHING),
    // In device code flow the page describes the browser that approved the code, and not the device that asked.
    () =>
      logged
        ? []
        : fitting(set.decide({ ...decision.signIn.scenario, flow: 'deviceCodeFlow', device: undefined })),
    () => (isPlainRefusal ? mayApply(decision).filter(refuses) : []),
  ];
  for (const way of ways) {
    const found = way();
    if (found.length > 0) return found;
  }
  return [];
}

/** First those that still apply if the app is also the resource, and nothing about the sign-in is unusual. */
function likeliestFirst(results: PolicyResult[], { set, decision, pasted }: Incident): PolicyResult[] {
  const { scenario } = decision.signIn;
  const plain = set.decide({
    ...scenario,
    apps: pasted?.appId && !pasted.resourceId ? [pasted.appId] : scenario.apps,
    client: scenario.client ?? 'browser',
    ...{ userAction: undefined, authenticationContexts: undefined, flow: undefined },
    ...{ signInRisk: undefined, userRisk: undefined, insiderRisk: undefined },
  });
  const rank = (result: PolicyResult): number => {
    const { answer } =
      plain.results.find(({ compiled }) => compiled === result.compiled)?.applies ?? result.applies;
    return result.applies.answer === 'yes' ? 0 : 1 + ['yes', 'unknown', 'no'].indexOf(answer);
  };
  return results.toSorted((a, b) => rank(a) - rank(b));
}

export function suspectsOf(incident: Incident): Suspect[] {
  const { ending, logged } = incident;
  if (ending.culprits.length > 0) return ending.culprits.map((one) => namedByLog(one, incident));
  if (ending.byPolicy === 'no' || logged?.notJudged) return [];
  // Where the log has verdicts, only a policy that applied can be meant.
  const applied = logged?.record.policies?.length ? policiesWith(logged.record, 'success') : undefined;
  const replay = new Replay(incident.set);
  const mayHaveApplied = ({ compiled }: PolicyResult): boolean =>
    applied ? applied.some(({ entry }) => replay.policyFor(entry) === compiled) : !isOff(compiled);
  return likeliestFirst(couldHaveGiven(incident, mayHaveApplied), incident).map((result) => ({
    ref: result.compiled.ref,
    result: incident.decision.results.find(({ compiled }) => compiled === result.compiled),
    unmet: unmetAmong(controlsOf(result.compiled), incident),
  }));
}

/** Those that would fit, had they been switched on since the export. */
export function suspectsIfOn(incident: Incident): Ref[] {
  const set = policySetOf(incident.set.tenant.withAllOn());
  const allOn = { ...incident, set, decision: set.decide(incident.decision.signIn.scenario) };
  const off = new Set(incident.set.policies.filter(isOff).map(({ ref }) => ref.key));
  return couldHaveGiven(allOn, ({ compiled }) => off.has(compiled.ref.key)).map(
    ({ compiled }) => compiled.ref,
  );
}

export const isBlocking = ({ unmet }: Suspect): boolean => unmet.some(({ want }) => want === 'block');

export const hasFilter = (suspect: Suspect): boolean => conditionsOf(suspect).includes('device');

/** The names of a policy's conditions, by the snapshot or else by the log. */
export function conditionsOf({ result, logged }: Suspect): string[] {
  if (result) return result.compiled.conditions.map(({ definition }) => definition.name);
  return logged ? conditionsIn(logged.entry, 'satisfied').map(([name]) => name) : [];
}
