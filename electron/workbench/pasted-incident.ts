/** From a pasted text to the sign-in that it is about. */
import { attemptsAmong, lastWordOf } from '../access/log/attempts';
import { endingOf } from '../access/log/ending';
import { ownTenantIn } from '../access/log/not-judged';
import { type LogRecord, recordOf } from '../access/log/record';
import type { PolicySet } from '../access/policy/policy-set';
import { readError, unquoted } from '../access/sign-in/from-error';
import { findRecord, type Incident, incidentOfError, incidentOfRecord } from '../analysis/diagnosis/incident';
import { InputError } from '../errors';
import { recordsIn } from '../importers/pasted-records';
import { buildTable } from '../table/build';
import { fold } from '../table/cell';
import type { Table } from '../table/table';
import type { Tenant } from '../tenant/tenant';

/** Both are literals, so that the window's copies can be held equal by their types. */
export const LONGEST_TEXT = 2_000_000;
export const TEXT_TOO_LONG =
  'The text is longer than 2 million characters. Import a whole log, and paste only the error.';

const NO_ERROR =
  'The text holds no sign-in error. Paste what "More details" on the error page copies, a message with AADSTS and its number, or a record of the sign-in log.';

/** The snapshot's log may have more of the same attempt. */
function withSavedAttempt(pasted: Table, saved: Table): Table {
  const rows = Array.from({ length: pasted.size }, (_, row) => pasted.row(row));
  const markOf = (table: Table, row: number): string =>
    ['id', 'errorCode'].map((field) => table.text(field, row)).join();
  const known = new Set(rows.map((_, row) => markOf(pasted, row)));
  const correlations = pasted.textColumn('correlationId')?.folded ?? [];
  const more = correlations
    .filter(Boolean)
    .flatMap((id) => saved.find('correlationId', id))
    .filter((row) => !known.has(markOf(saved, row)));
  return more.length > 0 ? buildTable([...rows, ...more.map((row) => saved.row(row))]) : pasted;
}

/** `user` is a key of the snapshot, or a name as typed. */
function isOfUser(log: LogRecord, user: string, { snapshot: { users }, directory }: Tenant): boolean {
  const row = directory.indexOf('users', user);
  const names = [user, ...(row === undefined ? [] : [users.text('userPrincipalName', row) ?? user])].map(
    fold,
  );
  return ['userId', 'userPrincipalName', 'userDisplayName'].some((field) =>
    names.includes(fold(log.text(field) ?? '')),
  );
}

/** Of several records, the latest that failed: this user's, if there are any. */
function incidentOfPasted(set: PolicySet, pasted: Table, user: string | undefined): Incident {
  const { signIns } = set.tenant.snapshot;
  const rows = [...Array(pasted.size).keys()];
  const own = rows.filter((row) => user && isOfUser(recordOf(pasted.fields(row)), user, set.tenant));
  const attempts = attemptsAmong(pasted, own.length > 0 ? own : rows);
  const hasFailed = (row: number): boolean =>
    ['refusal', 'prompt'].includes(endingOf(recordOf(pasted.fields(row))).is);
  const lastWords = attempts.map((attempt) => lastWordOf(pasted, attempt));
  const row = lastWords.findLast(hasFailed) ?? attempts.flat().findLast(hasFailed) ?? lastWords.at(-1) ?? 0;
  const incident = incidentOfRecord(
    set,
    withSavedAttempt(pasted, signIns),
    row,
    ownTenantIn(signIns) || ownTenantIn(pasted),
  );
  const which = hasFailed(row) ? 'the latest that failed' : 'the latest';
  return attempts.length > 1
    ? {
        ...incident,
        notes: [`The text holds ${attempts.length} sign-ins. This is about ${which}.`, ...incident.notes],
      }
    : incident;
}

function incidentIn(set: PolicySet, text: string, user: string | undefined): Incident {
  if (text.length > LONGEST_TEXT) throw new InputError(TEXT_TOO_LONG);
  const pasted = recordsIn(unquoted(text));
  if (pasted.size > 0) return incidentOfPasted(set, pasted, user);
  const error = readError(text);
  if (!error) throw new InputError(NO_ERROR);
  const { signIns } = set.tenant.snapshot;
  const row = findRecord(signIns, error);
  if (row !== undefined)
    return { ...incidentOfRecord(set, signIns, row, ownTenantIn(signIns)), pasted: error };
  const incident = incidentOfError(set, error, user);
  const isBroken = /"(?:appliedConditionalAccessPolicies|conditionalAccessStatus)"/i.test(text);
  return isBroken
    ? {
        ...incident,
        notes: [
          'The log record is cut short or damaged, so its policies could not be read. Paste it whole.',
          ...incident.notes,
        ],
      }
    : incident;
}

export function incidentOfText(set: PolicySet, text: string, user: string | undefined): Incident {
  const incident = incidentIn(set, text, user);
  const { logged, notes } = incident;
  if (!user || !logged || isOfUser(logged.record, user, set.tenant)) return incident;
  return {
    ...incident,
    notes: [`The log record is of ${logged.ref.name}, and not of the user that you gave.`, ...notes],
  };
}
