/** Which logged sign-ins end differently, or may. */
import { Batch } from '../../access/bulk/batch';
import { rangeText } from '../../access/explain/headline';
import { judgedRows, leftOutText } from '../../access/log/not-judged';
import { demandOf } from '../../access/policy/demands';
import {
  allOf,
  CLICK,
  FREE,
  NO_WAY,
  NOTHING,
  oneOf,
  type Outcome,
  outcomeOf,
  type Range,
  SECOND_FACTOR,
} from '../../access/policy/outcome';
import { appliesTo, isOff } from '../../access/policy/policy';
import { outcomeNotes, PolicySet } from '../../access/policy/policy-set';
import { clientOf, scenarioFromLog, scenarioToJudge } from '../../access/sign-in/from-log';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { grouped } from '../../grouped';
import { type Answer, groundsOf, type Note, sentenceOf } from '../../rules/verdict';
import type { Table } from '../../table/table';
import { completenessOf } from '../../tenant/completeness';
import type { Ref } from '../../tenant/directory';
import { Tenant } from '../../tenant/tenant';
import { counted, listed } from '../../words';
import type { Dependencies } from './affected';
import { type Comparison, remembered, type Report, type SideName } from './comparison';
import { type OnBothSides, PolicyChange, surelyTheSame } from './policy-change';

/** The logged sign-ins that go from one range of outcomes to another. */
export interface OutcomeChange {
  before: Outcome;
  after: Outcome;
  /** They may also end as they did. */
  unsure: boolean;
  /** Set where they surely get in on both sides, and need a second factor on one only. */
  secondFactor?: 'nowNeeded' | 'noLongerNeeded';
  count: number;
  summary: string;
  /** The main reason for the doubt. */
  reason?: string;
  signIns: (Ref & { scenario: Scenario })[];
}

export interface ReplayedSignIns {
  replayed: number;
  logCutShort: boolean;
  outcomes: OutcomeChange[];
  /** How many end differently, and how many may, as a sentence. */
  signInSummary: string;
}

interface Judgement {
  range: Range;
  /** Whether a policy applies, by its place among those that were judged. */
  answerOf(change: number): Answer;
}

interface Tally {
  was: Range;
  is: Range;
  unsure: boolean;
  count: number;
  /** The first of them, each with the policy that may move it. */
  examples: { row: number; replay: OnBothSides; cause?: PolicyChange }[];
}

const MOST_LISTED = 50;
const MOST_EXPLAINED = 15;
const EFFORTS = ['granted', 'asked only to accept terms of use', 'asked for a second factor', 'blocked'];
const SIDES = ['after', 'before'] as const;

/** Each side looks the log's user and device up among its own. */
function logReader({ before, after, isDraft }: Comparison, signIns: Table): (row: number) => OnBothSides {
  const withLog = ({ snapshot, now }: Tenant): Tenant => new Tenant({ ...snapshot, signIns }, now);
  const [older, newer] = [withLog(before), withLog(after)];
  return (row) => {
    const signIn = new SignIn(after, scenarioToJudge(newer, row));
    if (before === after) return { before: signIn, after: signIn };
    return {
      before: new SignIn(before, isDraft ? signIn.scenario : scenarioToJudge(older, row)),
      after: signIn,
    };
  };
}

/** Judges some policies as one side has them. One that is not enforced there applies to nothing. */
function judge(
  { sets }: Comparison,
  side: SideName,
  changes: readonly PolicyChange[],
): (replay: OnBothSides) => Judgement {
  const policies = changes.flatMap(({ enforced }) => enforced[side] ?? []);
  if (policies.length === 0) {
    const nothing: Judgement = { range: sets[side].allowingForMissing(FREE), answerOf: () => 'no' };
    return () => nothing;
  }
  const positions = changes.map(({ enforced }) => policies.findIndex((policy) => policy === enforced[side]));
  const batch = new Batch(new PolicySet(sets[side].tenant, policies));
  return (replay) => {
    const { range, applies } = batch.decide(replay[side]);
    const answerOf = (change: number): Answer => {
      const position = positions[change] ?? -1;
      return position < 0 ? 'no' : applies.answerAt(position);
    };
    return { range, answerOf };
  };
}

function tallies(
  dependencies: Dependencies,
  signIns: Table,
  rows: readonly number[],
  report: Report,
): Tally[] {
  const { comparison } = dependencies;
  const { sets } = comparison;
  const all = comparison.policyPairs().map((pair) => new PolicyChange(dependencies, pair));
  const changes = all.filter(({ canMatter }) => canMatter);
  const oneSideLacksPolicies = !sets.before.missingPolicies !== !sets.after.missingPolicies;
  if (changes.length === 0 && !oneSideLacksPolicies) return [];

  const read = logReader(comparison, signIns);
  const [judgeBefore, judgeAfter] = [
    judge(comparison, 'before', changes),
    judge(comparison, 'after', changes),
  ];
  // These ask the same on both sides. A side that lacks policies would widen the other's range too.
  const unchanged = all.filter(({ canMatter }) => !canMatter);
  const judgeUnchanged = judge(comparison, sets.after.missingPolicies ? 'before' : 'after', unchanged);
  const found = new Map<string, Tally>();
  for (const [done, row] of rows.entries()) {
    if (done % 500 === 0) report('Replaying sign-ins', done, rows.length);
    const replay = read(row);
    const [before, after] = [judgeBefore(replay), judgeAfter(replay)];
    if (before.range.worst === NOTHING && after.range.worst === NOTHING) continue;
    const { range: anyway } = judgeUnchanged(replay);
    const [was, is] = [allOf([anyway, before.range]), allOf([anyway, after.range])];
    if (surelyTheSame(was, is)) continue;

    const unsure = is.best <= was.worst && was.best <= is.worst;
    const floor = oneOf([was, is]).best;

    const cause = unsure
      ? changes.find((change, i) => change.mayMove(replay, before.answerOf(i), after.answerOf(i), floor))
      : undefined;
    if (unsure && !cause && !(oneSideLacksPolicies && floor !== NO_WAY)) continue;

    const key = [was.best, was.worst, is.best, is.worst].join();
    const tally = remembered(found, key, (): Tally => ({ was, is, unsure, count: 0, examples: [] }));
    if (++tally.count <= MOST_LISTED) tally.examples.push({ row, replay, cause });
  }
  return [...found.values()];
}

/** What leaves the changed policy open or, where that is settled, what leaves the outcome open. */
function reasonFor({ sets }: Comparison, { replay, cause }: Tally['examples'][number]): string | undefined {
  const ofCause = (side: SideName): readonly Note[] => {
    const policy = cause?.enforced[side];
    const applies = policy && appliesTo(policy, replay[side]);
    if (!applies || applies.answer === 'no') return [];
    if (applies.answer === 'unknown') return applies.notes;
    const demand = demandOf(policy.grant, replay[side]);
    return demand.best < demand.worst ? demand.notes : [];
  };
  const ofOutcome = (side: SideName): Note[] => {
    const decision = sets[side].decide(replay[side].scenario);
    if (outcomeOf(decision.range) === 'unknown') return outcomeNotes(decision);
    // It is challenged either way, and what is open is whether it needs a second factor.
    const mayAskMore = decision.results.filter(
      ({ compiled, applies, demand }) =>
        !isOff(compiled) && applies.answer !== 'no' && demand.worst > decision.range.best,
    );
    return mayAskMore.flatMap(({ applies, demand }) => [...applies.notes, ...demand.notes]);
  };
  const lack = cause ? undefined : (sets.before.missingPolicies ?? sets.after.missingPolicies);
  let notes = lack ? [lack] : SIDES.flatMap(ofCause);
  if (notes.length === 0) notes = SIDES.flatMap(ofOutcome);
  return groundsOf(notes).reasons[0] ?? (notes[0] && sentenceOf(notes[0]));
}

function secondFactorChange(was: Range, is: Range): OutcomeChange['secondFactor'] {
  const needsOne = ({ best, worst }: Range): boolean => best === SECOND_FACTOR && worst === SECOND_FACTOR;
  if (needsOne(was) && is.worst < SECOND_FACTOR) return 'noLongerNeeded';
  return needsOne(is) && was.worst < SECOND_FACTOR ? 'nowNeeded' : undefined;
}

/** "Challenged" covers both terms of use and a second factor, so a change between them needs other words. */
function effortText({ best, worst }: Range): string {
  const efforts = EFFORTS.slice(best, worst + 1);
  return efforts.length > 2 ? `anything from ${EFFORTS[best]} to ${EFFORTS[worst]}` : listed(efforts, 'or');
}

function outcomeSentence({ was, is, unsure, count }: Tally): string {
  const signIns = counted(count, 'logged sign-in');
  const hasTerms = [was, is].some(({ best, worst }) => best === CLICK || worst === CLICK);
  const [from, to] = [was, is].map(hasTerms ? effortText : rangeText);
  if (unsure)
    return `${signIns} may end differently. ${from === to ? 'Before and after' : `Before: ${from}. After`}: ${to}.`;
  switch (secondFactorChange(was, is)) {
    case 'noLongerNeeded':
      return `${signIns} would no longer need a second factor, and would be ${to}.`;
    case 'nowNeeded':
      return `${signIns} would now need a second factor. Before: ${from}.`;
    default:
      return `${signIns} would go from ${from} to ${to}.`;
  }
}

function outcomeChangeOf(comparison: Comparison, logged: Tenant, tally: Tally): OutcomeChange {
  const { was, is, unsure, count, examples } = tally;
  const explained = unsure ? examples.slice(0, MOST_EXPLAINED) : [];
  const reasons = explained.flatMap((example) => reasonFor(comparison, example) ?? []);
  const reason = grouped(reasons, String).sort((a, b) => b.length - a.length)[0]?.[0];
  return {
    before: outcomeOf(was),
    after: outcomeOf(is),
    unsure,
    secondFactor: secondFactorChange(was, is),
    count,
    summary: outcomeSentence(tally) + (reason ? ` ${reason}` : ''),
    reason,
    signIns: examples.map(({ row }) => {
      const ref = logged.directory.refAt('signIns', row);
      const resource = logged.snapshot.signIns.text('resourceDisplayName', row);
      return {
        ...ref,
        name: [ref.name, resource].filter(Boolean).join(' to '),
        scenario: scenarioFromLog(logged, row),
      };
    }),
  };
}

function summaryOf(outcomes: readonly OutcomeChange[], replayed: number): string {
  const total = (unsure: boolean): number =>
    outcomes.reduce((sum, change) => sum + (change.unsure === unsure ? change.count : 0), 0);
  const [sure, unsure] = [total(false), total(true)].map((count) => count.toLocaleString('en-US'));
  const all = counted(replayed, 'logged sign-in');
  if (total(true) === 0) return `${sure} of ${all} would end differently.`;
  if (total(false) === 0) return `${unsure} of ${all} may end differently, and none is sure to.`;
  return `${sure} of ${all} would end differently, and ${unsure} more may.`;
}

/** The outcome of such a sign-in rests on the assumption `modern-client`. */
function withoutClient(signIns: Table, rows: readonly number[]): number {
  let count = 0;
  for (const row of rows) {
    const isPerson = signIns.text('userId', row) || signIns.text('userPrincipalName', row);
    if (isPerson && !clientOf(signIns.fields(row))) count++;
  }
  return count;
}

function whyNoneIsReplayed(logged: number, judged: number): string {
  if (logged === 0) return 'there is no sign-in log';
  return judged === 0 ? 'this tenant judges none of them' : 'a snapshot has no Conditional Access policies';
}

/** Runs the newer log, or else the older, through both sets of policies. */
export function replayOnBothSides(dependencies: Dependencies, report: Report): ReplayedSignIns {
  const { comparison } = dependencies;
  const { before, after, isDraft } = comparison;
  const logged = after.snapshot.signIns.size > 0 ? after : before;
  const { signIns } = logged.snapshot;
  const havePolicies = [before, after].every(
    ({ snapshot }) => completenessOf(snapshot, 'policies') !== 'notExported',
  );
  const rows = judgedRows(logged);
  const replayed = isDraft || havePolicies ? rows.length : 0;
  const outcomes = (replayed > 0 ? tallies(dependencies, signIns, rows, report) : [])
    .map((tally) => outcomeChangeOf(comparison, logged, tally))
    .sort(
      (a, b) =>
        Number(a.unsure) - Number(b.unsure) ||
        Number(b.after === 'blocked') - Number(a.after === 'blocked') ||
        b.count - a.count,
    );
  const logCutShort = completenessOf(logged.snapshot, 'signIns') === 'cutShort';
  const assumed = replayed > 0 ? withoutClient(signIns, rows) : 0;
  const sentences = [
    replayed > 0
      ? summaryOf(outcomes, replayed)
      : `No logged sign-in could be replayed: ${whyNoneIsReplayed(signIns.size, rows.length)}.`,
    ...leftOutText(replayed > 0 ? signIns.size - replayed : 0),
    logCutShort && 'The log is cut short.',
    assumed > 0 && `The log names no client for ${counted(assumed, 'sign-in')}, so a modern one is assumed.`,
    replayed > 0 &&
      (comparison.sets.before.missingPolicies ?? comparison.sets.after.missingPolicies) &&
      'This goes by the policies that were exported.',
  ];
  return { replayed, logCutShort, outcomes, signInSummary: sentences.filter(Boolean).join(' ') };
}
