/** From a pasted error or a logged sign-in to its cause, and the failures of a whole log. */
import { z } from 'zod';
import { attemptsAmong, lastWordOf } from '../../access/log/attempts';
import { endingOf } from '../../access/log/ending';
import { failuresOf } from '../../access/log/failures';
import { ownTenantIn } from '../../access/log/not-judged';
import { recordOf } from '../../access/log/record';
import { type PolicySet, policySetOf } from '../../access/policy/policy-set';
import { readError, unquoted } from '../../access/sign-in/from-error';
import { diagnosisOf } from '../../analysis/diagnosis';
import {
  findRecord,
  type Incident,
  incidentOfError,
  incidentOfRecord,
} from '../../analysis/diagnosis/incident';
import { loggedOutcomeOf } from '../../analysis/diagnosis/logged-outcome';
import { InputError } from '../../errors';
import { recordsIn } from '../../importers/pasted-records';
import { buildTable } from '../../table/build';
import type { Table } from '../../table/table';
import { extentOf } from '../../tenant/coverage';
import { operation, plainJob } from '../calls/operation';
import { allOn, name, snapshot } from '../calls/schemas';
import { inventedLogNote } from '../demo-log';
import { savedMarks } from './reviews';

const LONGEST_TEXT = 2_000_000;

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

/** Of several records, the latest that failed. */
function incidentOfPasted(set: PolicySet, pasted: Table): Incident {
  const { signIns } = set.tenant.snapshot;
  const attempts = attemptsAmong(pasted, Array(pasted.size).keys());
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
    ? { ...incident, notes: [`The text holds ${attempts.length} sign-ins. This is about ${which}.`] }
    : incident;
}

function incidentOfText(set: PolicySet, text: string, user: string | undefined): Incident {
  if (text.length > LONGEST_TEXT)
    throw new InputError(
      'The text is longer than 2 million characters. Import a whole log, and paste only the error.',
    );
  const pasted = recordsIn(unquoted(text));
  if (pasted.size > 0) return incidentOfPasted(set, pasted);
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

/** It needs no snapshot. `user` is a key, and counts only where no log record says who it was. */
export const diagnose = operation(
  { snapshot: snapshot.optional(), allOn, text: z.string(), user: name.optional() },
  async (session, args) => {
    const set = policySetOf(await session.tenant(args.snapshot, args.allOn));
    return diagnosisOf(incidentOfText(set, args.text, args.user), savedMarks(session));
  },
);

export const diagnoseLogged = operation({ snapshot, signIn: name }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot, false);
  const { signIns } = tenant.snapshot;
  const incident = incidentOfRecord(
    policySetOf(tenant),
    signIns,
    tenant.directory.require('signIns', args.signIn),
    ownTenantIn(signIns),
  );
  return { ...diagnosisOf(incident, savedMarks(session)), outcome: loggedOutcomeOf(incident) };
});

export const failures = plainJob({ snapshot }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  session.onProgress({ done: 0, total: 1, label: 'Reading the log' });
  return { ...failuresOf(tenant), ...extentOf(tenant, 'signIns'), invented: inventedLogNote(tenant) };
});
