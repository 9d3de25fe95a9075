/** The attempts that failed: over time, and by cause, policy, app and person. */
import { grouped } from '../../grouped';
import type { Answer } from '../../rules/verdict';
import { fold } from '../../table/cell';
import type { Table } from '../../table/table';
import { keyAt, nameAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { capitalised } from '../../words';
import { attemptsAmong, lastWordOf, timeAt } from './attempts';
import { isKnownCode, meaningOf } from './codes';
import { type Ending, endingOf } from './ending';
import { judgedRows } from './not-judged';
import { codeOf, type LogRecord, type PolicyEntry, recordOf } from './record';

export type Dimension = 'cause' | 'policy' | 'app' | 'person';

/** For each period of the chart, how many failed: by a policy, for another reason, or for an unknown one. */
export type Series = Record<Answer, number[]>;

export interface FailedAttempt {
  /** The key of the record that says how it ended. */
  key: string;
  at: number;
  who: string;
  app: string;
  cause: string;
}

export interface FailureGroup {
  label: string;
  count: number;
  people: number;
  series: Series;
  latest: FailedAttempt[];
}

export interface Failures {
  attempts: number;
  /** They were interrupted or refused, and then got in. */
  recovered: number;
  notJudged: number;
  /** Records that do not say how the sign-in ended. */
  withoutResult: number;
  byPolicy: number;
  /** Where the chart's first period starts, and how long each is, in milliseconds. */
  start: number;
  period: number;
  all: FailureGroup;
  /** The largest groups, and how many there are. */
  groups: Record<Dimension, { largest: FailureGroup[]; count: number }>;
}

interface Failure extends FailedAttempt {
  ending: Ending;
  person: string;
}

const HOUR = 3_600_000;
const PERIODS = [1, 3, 6, 12, 24, 7 * 24].map((hours) => hours * HOUR);
const MOST_PERIODS = 48;
const MOST_GROUPS = 100;
const MOST_LISTED = 50;

function causeOf({ code, text }: LogRecord): string {
  if (!code) return 'A policy failed, with no error code';
  const words = isKnownCode(code)
    ? capitalised(meaningOf(code).because)
    : (text('failureReason') ?? 'An error that Rulebench does not know');
  return `${words} (${code})`;
}

function failureAt(signIns: Table, row: number): Failure | undefined {
  const record = recordOf(signIns.fields(row));
  const ending = endingOf(record);
  if (ending.is !== 'refusal' && ending.is !== 'prompt') return undefined;
  const who = nameAt(signIns, row);
  return {
    key: keyAt(signIns, row),
    at: record.at ?? 0,
    who,
    person: fold(
      record.text('userId') ?? record.text('userPrincipalName') ?? record.text('servicePrincipalId') ?? who,
    ),
    app:
      ['appDisplayName', 'resourceDisplayName', 'appId'].map(record.text).find(Boolean) ??
      'An app that the log does not name',
    cause: causeOf(record),
    ending,
  };
}

/** A quick look, which spares reading every record whole. */
function mayHaveFailed(signIns: Table): (row: number) => boolean {
  const column = signIns.listColumn('policies');
  const isFailure = Array.from(
    { length: column?.elements.size ?? 0 },
    (_, entry) => fold((column?.elements.row(entry) as PolicyEntry)['result'] ?? '') === 'failure',
  );
  return (row) =>
    codeOf(signIns.fields(row)) !== 0 || Boolean(column?.elementsOf(row).some((entry) => isFailure[entry]));
}

/** It spans the whole log, so that a quiet day shows. */
function periodsOf(
  signIns: Table,
  rows: readonly number[],
): { start: number; period: number; count: number } {
  const times = rows.map((row) => timeAt(signIns, row)).filter(Boolean);
  const first = times.reduce((a, b) => Math.min(a, b), times[0] ?? 0);
  const last = times.reduce((a, b) => Math.max(a, b), first);
  const shortest = (last - first) / MOST_PERIODS;
  const period = PERIODS.find((one) => one >= shortest) ?? Math.ceil(shortest / (24 * HOUR)) * 24 * HOUR;
  const start = first - (first % Math.min(period, 24 * HOUR));
  return { start, period, count: Math.floor((last - start) / period) + 1 };
}

export function failuresOf(tenant: Tenant): Failures {
  const { signIns } = tenant.snapshot;
  const rows = judgedRows(tenant);
  const attempts = attemptsAmong(signIns, rows);
  const isSuspect = mayHaveFailed(signIns);
  const troubled = attempts.filter((attempt) => attempt.some(isSuspect));
  const endings = troubled.map((attempt) => failureAt(signIns, lastWordOf(signIns, attempt)));
  const failures = endings.filter((one) => one !== undefined).sort((a, b) => b.at - a.at);
  const { start, period, count } = periodsOf(signIns, rows);

  const groupOf = (label: string, some: readonly Failure[]): FailureGroup => {
    const series: Series = {
      yes: Array<number>(count).fill(0),
      no: Array<number>(count).fill(0),
      unknown: Array<number>(count).fill(0),
    };
    for (const { at, ending } of some)
      if (at > 0) series[ending.byPolicy][Math.floor((at - start) / period)]!++;
    return {
      label,
      count: some.length,
      people: new Set(some.map(({ person }) => person)).size,
      series,
      latest: some
        .slice(0, MOST_LISTED)
        .map(({ key, at, who, app, cause }) => ({ key, at, who, app, cause })),
    };
  };
  const by = (
    keysOf: (failure: Failure) => [key: string, label: string][],
  ): Failures['groups'][Dimension] => {
    const entries = failures.flatMap((failure) =>
      keysOf(failure).map(([key, label]) => ({ key, label, failure })),
    );
    const all = grouped(entries, ({ key }) => key).sort((a, b) => b.length - a.length);
    const largest = all.slice(0, MOST_GROUPS).map((alike) =>
      groupOf(
        alike[0].label,
        alike.map(({ failure }) => failure),
      ),
    );
    return { largest, count: all.length };
  };
  const policiesOf = ({ ending: { culprits, byPolicy } }: Failure): [string, string][] => {
    if (culprits.length > 0) return culprits.map(({ id, name }) => [id || name, name]);
    return byPolicy === 'yes' ? [['', 'A policy that the log does not name']] : [];
  };

  return {
    attempts: attempts.length,
    recovered: troubled.filter((attempt, i) => !endings[i] && attempt.some((row) => failureAt(signIns, row)))
      .length,
    notJudged: signIns.size - rows.length,
    withoutResult: troubled.filter(
      (attempt, i) => !endings[i] && attempt.every((row) => codeOf(signIns.fields(row)) === undefined),
    ).length,
    byPolicy: failures.filter(({ ending }) => ending.byPolicy === 'yes').length,
    start,
    period,
    all: groupOf('All failures', failures),
    groups: {
      cause: by(({ cause }) => [[cause, cause]]),
      policy: by(policiesOf),
      app: by(({ app }) => [[app, app]]),
      person: by(({ person, who }) => [[person, who]]),
    },
  };
}
