/** What is known of one failed sign-in, from a pasted error, a log record, or both. */
import { attemptOf, timeAt } from '../../access/log/attempts';
import { type ErrorCode, meaningOf, STAY_SIGNED_IN } from '../../access/log/codes';
import { type Ending, endingOf } from '../../access/log/ending';
import { type NotJudged, whyNotJudged } from '../../access/log/not-judged';
import { codeOf, type LogRecord, recordOf } from '../../access/log/record';
import type { Decision, PolicySet } from '../../access/policy/policy-set';
import { type PastedError, scenarioFromError } from '../../access/sign-in/from-error';
import { scenarioFromLog } from '../../access/sign-in/from-log';
import { fold, isList } from '../../table/cell';
import type { Table } from '../../table/table';
import { keyAt, type Ref, rowWithKey } from '../../tenant/directory';
import { primaryUserOf } from '../../tenant/ownership';
import { Tenant } from '../../tenant/tenant';

export interface Logged {
  record: LogRecord;
  /** It has a `kind` where the snapshot has the record. */
  ref: Ref;
  notJudged?: NotJudged;
  /** It crossed tenants, and nothing shows which of the two the snapshot is of. */
  mayBeElsewhere: boolean;
  /** All the records of the attempt, the earliest first. */
  attempt: LogRecord[];
  /** A later record of the attempt got past what stopped this one. */
  thenGotIn: boolean;
}

export interface Incident {
  code: number | undefined;
  /** Absent for a success, and where the code is not known. */
  meaning: ErrorCode | undefined;
  ending: Ending;
  pasted?: PastedError;
  logged?: Logged;
  set: PolicySet;
  /** Our evaluation of it. */
  decision: Decision;
  /** How we came by what is known. */
  notes: string[];
}

const NEARLY_AT_ONCE_MS = 60_000;
const GUID_LENGTH = 36;

function rowsWithId(signIns: Table, field: string, id: string | undefined): number[] {
  if (!id || /^[0-]+$/.test(id)) return [];
  if (id.length === GUID_LENGTH) return signIns.find(field, id);
  const whole = signIns.textColumn(field)?.folded.filter((one) => one.startsWith(fold(id))) ?? [];
  return whole.length === 1 ? signIns.find(field, whole[0]!) : [];
}

/** By its request id, or else by its correlation id. A record with another code is another step of the attempt. */
export function findRecord(signIns: Table, error: PastedError): number | undefined {
  const { code, at, requestId, correlationId } = error;
  const distance = (row: number): number =>
    at === undefined ? -timeAt(signIns, row) : Math.abs(timeAt(signIns, row) - at);
  const hasFailed = (row: number): number => Number(Boolean(codeOf(signIns.fields(row))));
  const best = (rows: number[]): number | undefined =>
    rows
      .filter((row) => code === undefined || (codeOf(signIns.fields(row)) ?? code) === code)
      .sort((a, b) => hasFailed(b) - hasFailed(a) || distance(a) - distance(b))[0];
  // A client may use one correlation id for days, and for several people.
  const correlated = rowsWithId(signIns, 'correlationId', correlationId).filter(
    (row) => at === undefined || distance(row) <= 15 * NEARLY_AT_ONCE_MS,
  );
  return best(rowsWithId(signIns, 'id', requestId)) ?? best(correlated);
}

/** `signIns` is the snapshot's log, or records that were pasted. */
export function incidentOfRecord(set: PolicySet, signIns: Table, row: number, ownTenant: string): Incident {
  const { snapshot, now } = set.tenant;
  const isSaved = signIns === snapshot.signIns;
  const withLog = isSaved ? set.tenant : new Tenant({ ...snapshot, signIns }, now);
  const record = recordOf(signIns.fields(row));
  const { key, name } = withLog.directory.refAt('signIns', row);
  const attempt = attemptOf(signIns, row).map((one) =>
    one === row ? record : recordOf(signIns.fields(one)),
  );
  const last = attempt.at(-1) ?? record;
  const endedWell = last !== record && (endingOf(last).is === 'success' || last.code === STAY_SIGNED_IN);
  const hasMoved = endingOf(record).is === 'refusal' && last.text('ipAddress') !== record.text('ipAddress');
  const [home, visited] = ['homeTenantId', 'resourceTenantId'].map(record.text);
  return {
    code: record.code,
    meaning: record.code ? meaningOf(record.code) : undefined,
    ending: endingOf(record),
    logged: {
      record,
      ref: { key, name, kind: isSaved ? 'signIns' : undefined },
      notJudged: whyNotJudged(withLog, row, ownTenant),
      attempt,
      thenGotIn: endedWell && !hasMoved,
      mayBeElsewhere: Boolean(home && visited && home !== visited && !ownTenant),
    },
    set,
    decision: set.decide(scenarioFromLog(withLog, row)),
    notes:
      endedWell && hasMoved
        ? [
            `It then succeeded from another address, ${last.text('ipAddress') ?? 'which the log lacks'}. Switching on a VPN looks like that, whoever does it.`,
          ]
        : [],
  };
}

/** The key of the one user whom a device belongs to. */
function ownerOf({ snapshot }: Tenant, deviceId: string | undefined): string | undefined {
  const { devices, managedDevices, users } = snapshot;
  const row = deviceId ? devices.first('deviceId', deviceId) : undefined;
  const managed = deviceId ? managedDevices.first('azureADDeviceId', deviceId) : undefined;
  const owners = row === undefined ? undefined : devices.cell('ownerIds', row);
  const registered = isList(owners) && owners.length === 1 ? rowWithKey(users, String(owners[0])) : undefined;
  const user = (managed === undefined ? undefined : primaryUserOf(snapshot, managed)) ?? registered;
  return user === undefined ? undefined : keyAt(users, user);
}

export function incidentOfError(set: PolicySet, pasted: PastedError, user: string | undefined): Incident {
  const { tenant } = set;
  const owner = user === undefined ? ownerOf(tenant, pasted.deviceId) : undefined;
  const meaning = pasted.code ? meaningOf(pasted.code) : undefined;
  return {
    code: pasted.code,
    meaning,
    ending: { is: meaning?.is ?? 'unknown', byPolicy: meaning?.byPolicy ?? 'unknown', culprits: [] },
    pasted,
    set,
    decision: set.decide(scenarioFromError(tenant, pasted, user ?? owner)),
    notes: owner
      ? [
          `The text names no user. This assumes that it was ${tenant.directory.ref('users', owner).name}, whose device it is.`,
        ]
      : [],
  };
}

/** What the log says of the failure in its own words. */
export function loggedReasonOf({ logged, code }: Incident): string | undefined {
  const reasons = ['failureReason', 'additionalDetails'].flatMap((field) => logged?.record.text(field) ?? []);
  return code
    ? [...new Set([...reasons, ...(logged?.record.failedSteps ?? [])])].join(' ') || undefined
    : undefined;
}

export function isReportedAsFraud(incident: Incident): boolean {
  return /reported fraud|fraud code entered|reported (as )?suspicious/i.test(loggedReasonOf(incident) ?? '');
}
