/** One attempt to sign in can leave several records: a prompt, and then how it ended. */
import { fold } from '../../table/cell';
import type { Table } from '../../table/table';
import { meaningOf, STAY_SIGNED_IN } from './codes';
import { codeOf } from './record';

/** The client chooses the correlation id, and some keep one for days. */
const LONGEST_PAUSE_MS = 15 * 60_000;
const NO_ID = /^[0-]*$/;

export function timeAt(signIns: Table, row: number): number {
  return Date.parse(signIns.text('createdDateTime', row) ?? '') || 0;
}

/** One correlation can span several resources, each of which is judged apart. */
function attemptKey(signIns: Table, row: number): string | number {
  const text = (field: string): string => fold(signIns.text(field, row) ?? '');
  const id = [text('correlationId'), text('id')].find((one) => !NO_ID.test(one));
  const who = text('userId') || text('userPrincipalName') || text('servicePrincipalId');
  return id === undefined ? row : [id, who, text('resourceId')].join();
}

/** Each lists its rows, the earliest first. Within one second, a success is the later. */
export function attemptsAmong(signIns: Table, rows: Iterable<number>): number[][] {
  const timed = Array.from(rows, (row) => ({
    row,
    at: timeAt(signIns, row),
    succeeded: codeOf(signIns.fields(row)) === 0,
  }));
  timed.sort((a, b) => a.at - b.at || Number(a.succeeded) - Number(b.succeeded));
  const attempts: number[][] = [];
  const latest = new Map<string | number, { rows: number[]; at: number; succeeded: boolean }>();
  for (const { row, at, succeeded } of timed) {
    const key = attemptKey(signIns, row);
    const open = latest.get(key);
    const goesOn = open && !open.succeeded && at - open.at <= LONGEST_PAUSE_MS;
    const own = goesOn ? open.rows : [];
    if (!goesOn) attempts.push(own);
    own.push(row);
    latest.set(key, { rows: own, at, succeeded });
  }
  return attempts;
}

export function attemptOf(signIns: Table, row: number): number[] {
  const sharing = (field: string): number[] => signIns.find(field, signIns.text(field, row) || '-');
  const near = new Set([row, ...sharing('correlationId'), ...sharing('id')]);
  return attemptsAmong(signIns, near).find((rows) => rows.includes(row)) ?? [row];
}

/** The record that says how it ended: the last that is more than a step on the way. */
export function lastWordOf(signIns: Table, attempt: readonly number[]): number {
  const isStep = (row: number): boolean => {
    const code = codeOf(signIns.fields(row)) ?? 0;
    return meaningOf(code).is === 'step' && code !== STAY_SIGNED_IN;
  };
  return attempt.findLast((row) => !isStep(row)) ?? attempt.at(-1) ?? 0;
}
