/** Figures as lines of text, each beside its goal. */
import { cpus, loadavg, totalmem } from 'node:os';
import { RELEASE } from './baselines/released';
import type { ByAnalysis, Compared, Core, InWindow } from './measure';
import type { ResultOf } from './run';
import type { AnalysisName } from './steps/analysis';

const number = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const goal = (text: string, met: boolean): string => `[${text}: ${met ? 'met' : 'MISSED'}]`;

function atMost(most: number, ours: number, theirs: number, unit = 's'): string {
  const ratio = ours / theirs;
  return `${number(ours)} ${unit} against ${number(theirs)} ${unit}, ${number(ratio)} times ${goal(`at most ${most}`, ratio <= most)}`;
}

export function machine(): string {
  const cores = cpus();
  return `${cores.length} x ${cores[0]?.model}, ${number(totalmem() / 2 ** 30)} GB, Node ${process.version}, load ${number(loadavg()[1]!)}`;
}

export function checks({ baselines }: Core): string[] {
  return [
    ...baselines.map(({ name, digests }) => `${digests.length} rules select the same members as in ${name}.`),
    'A sample of sign-ins gets the same verdicts and outcomes in a batch as one by one.',
  ];
}

export function coreLines(
  { files, imported, opened, groups, baselines, signIns }: Core,
  parsing: number,
): string[] {
  const speedUps = baselines.map(({ name, seconds }) => {
    const ratio = seconds / groups.seconds;
    return `  ${name}: ${number(seconds)} s, ${number(ratio)} times ours ${name === 'plain JavaScript' ? goal('at least 10', ratio >= 10) : ''}`;
  });
  return [
    `Export: ${number(files.megabytes)} MB`,
    `All dynamic groups: ${number(groups.seconds)} s`,
    ...speedUps,
    `All Intune filters: ${number(groups.filterSeconds)} s`,
    `Memory with all groups: ${number(groups.megabytes)} MB at the peak ${goal('under 1 GB', groups.megabytes < 1024)}`,
    `Import: ${atMost(3, imported.seconds, parsing)}; ${number(imported.megabytes)} MB at the peak`,
    `Open to first answer: ${atMost(0.5, opened.seconds, parsing)}`,
    `Sign-in verdicts: ${number(signIns.verdicts)} a second ${goal('at least 70,000', signIns.verdicts >= 70_000)}`,
    `  by processor time: ${number(signIns.verdictsByProcessor)} a second`,
    `  a cold replay of the log: ${number(signIns.replay)} a second`,
    `  policy by policy, with notes: ${number(signIns.plain)} a second`,
  ];
}

export function keystrokeLine({ count, median, p95 }: ResultOf<'keystrokes'>): string {
  return `Keystroke to count: of ${count}, half in ${number(median)} ms and 95% in ${number(p95)} ms ${goal('under 50', p95 < 50)}`;
}

export function evaluatorLine({ median, p95 }: ResultOf<'evaluatorAlone'>): string {
  return `  the evaluator alone: half in ${number(median)} ms and 95% in ${number(p95)} ms`;
}

export function startUpLine({ check, bare }: ResultOf<'startUp'>): string {
  return `rulebench check: ${atMost(4, check * 1000, bare * 1000, 'ms')}`;
}

export function tableLines({ firstSort, reverse, jump, wheel, drag, search }: ResultOf<'tables'>): string[] {
  return [
    `Table of all users: slowest first sort ${number(firstSort)} ms, reversed ${number(reverse)} ms, 95% of jumps in ${number(jump)} ms`,
    `  95% of frames in ${number(wheel)} ms under the wheel and ${number(drag)} ms under a drag, none blank`,
    `  slowest letter of a search: ${number(search)} ms`,
  ];
}

export function analysisLines(heading: string, { seconds, times }: Compared, goals: ByAnalysis): string[] {
  const lines = (Object.keys(seconds) as AnalysisName[]).map((name) => {
    const [ratio, most] = [times[name]!, goals[name]];
    const verdict = most === undefined ? '' : goal(`at most ${most}`, ratio <= most);
    return `  ${name}: ${number(seconds[name]!)} s, ${number(ratio)} times ${verdict}`;
  });
  return [heading, ...lines];
}

export function oneSignInLine(timed: ResultOf<'oneSignIn'>): string {
  if (!timed) return `One sign-in against ${RELEASE} needs RULEBENCH_SAMPLES, and a clone with its history.`;
  const { microseconds, timesAsFast } = timed;
  return `One sign-in with its notes: ${number(microseconds)} µs, ${number(timesAsFast)} times as fast as ${RELEASE} ${goal('at least 8', timesAsFast >= 8)}`;
}

export function comingBackLine({ first, again, runsAgain }: ResultOf<'comingBack'>): string {
  return `The whole Overview: ${number(first)} s, and ${number(again)} s after a restart, with ${runsAgain} analyses run again ${goal('none', runsAgain === 0)}`;
}

export function searchLine({ first, typical, slowest }: ResultOf<'searchWhileBusy'>): string {
  return `A search while the snapshot opens and the Overview runs: the first in ${number(first)} ms, half in ${number(typical)} ms, the slowest in ${number(slowest)} ms ${goal('under 1,000', slowest < 1000)}`;
}

export function publicBaselineLines(timed: ResultOf<'publicBaselines'>): string[] {
  if (timed.length === 0) return ['Set RULEBENCH_SAMPLES to time the analyses on public baselines.'];
  return timed.flatMap(({ baseline, imported, analyses }) => [
    `${baseline}, which imports in ${number(imported)} s:`,
    ...analyses.map(
      ({ command, times }) => `  ${command}: ${number(times)} times that ${goal('at most 2', times <= 2)}`,
    ),
  ]);
}

export function uploadLine({ megabytes, seconds }: ResultOf<'upload'>): string {
  return `One file of ${number(megabytes)} MB through the window: ${number(seconds)} s`;
}

export function scalingLines(large: Core, full: Core): string[] {
  return [
    `A million users and devices: ${number(large.files.megabytes)} MB, the largest file ${number(large.files.largest)} MB`,
    `  import: ${atMost(12, large.imported.seconds, full.imported.seconds)}`,
    `  memory in import: ${atMost(12, large.imported.megabytes, full.imported.megabytes, 'MB')}`,
    `  open to first answer: ${atMost(12, large.opened.seconds, full.opened.seconds)}`,
    `  all dynamic groups: ${atMost(12, large.groups.seconds, full.groups.seconds)}`,
    `  memory with all groups: ${atMost(12, large.groups.megabytes, full.groups.megabytes, 'MB')}`,
    `  cold replay: ${atMost(12, large.signIns.seconds, full.signIns.seconds)}`,
  ];
}

export function windowScalingLines(large: InWindow, full: InWindow): string[] {
  return [
    `  95% of keystrokes: ${atMost(12, large.keystrokes.p95, full.keystrokes.p95, 'ms')}`,
    `  slowest first sort: ${atMost(12, large.tables.firstSort, full.tables.firstSort, 'ms')}`,
  ];
}
