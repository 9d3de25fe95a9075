/** One record of the sign-in log, as typed data. */
import { type Fields, fold, isList, textOf } from '../../table/cell';
import { loggedControl, type NamedControl } from './controls';

/** One entry of a record's list of policies, as the snapshot keeps it. */
export type PolicyEntry = Readonly<Record<string, string | null | undefined>>;

export interface LoggedPolicy {
  entry: PolicyEntry;
  id: string;
  name: string;
  /** Microsoft's word, in lower case. */
  result: string;
  controls: NamedControl[];
  /** The session controls that the log marks as not met. */
  unmetInSession: NamedControl[];
  /** Security defaults show up among the policies. */
  isSecurityDefaults: boolean;
}

export interface LogRecord {
  /** 0 for a success. Undefined where the log does not say. */
  code: number | undefined;
  /** Milliseconds since 1970. */
  at: number | undefined;
  /** Of Conditional Access as a whole: success, failure or notapplied. */
  status: string | undefined;
  /** Undefined where the log has no verdict per policy. */
  policies: LoggedPolicy[] | undefined;
  /** Who asked for MFA, by Graph's names in lower case. */
  mfaAskedBy: string[];
  /** The methods that succeeded, by the log's names. */
  methods: string[];
  /** How each step of authentication that failed did so. */
  failedSteps: string[];
  text(field: string): string | undefined;
}

/** What Microsoft writes in place of another tenant's details. */
const REDACTED = /^\{?PII Removed\}?$/i;

export function namesIn(joined: string | null | undefined): string[] {
  return joined ? joined.split(',') : [];
}

export function loggedPolicyOf(entry: PolicyEntry): LoggedPolicy {
  const id = entry['id'] ?? '';
  const name = entry['displayName'] || id || 'Unnamed policy';
  const inSession = (field: string): NamedControl[] =>
    namesIn(entry[field]).map((one) => loggedControl(one, 'other'));
  const { strength } = entry;
  const granting = namesIn(entry['grantControls']).map((one) => loggedControl(one, 'outsideStep'));
  return {
    entry,
    id,
    name,
    result: fold(entry['result'] ?? ''),
    controls: [
      ...(strength ? [{ want: 'mfa' as const, label: `the authentication strength "${strength}"` }] : []),
      ...granting.filter(({ want }) => !strength || want !== 'mfa'),
      ...inSession('sessionControls').filter(({ want }) => want !== 'other'),
    ],
    unmetInSession: inSession('sessionNotSatisfied'),
    isSecurityDefaults:
      fold(id) === 'securitydefaults' || (fold(name) === 'security defaults' && !/^[\da-f-]{36}$/i.test(id)),
  };
}

export function loggedText(log: Fields, field: string): string | undefined {
  const text = textOf(log(field));
  return text && !REDACTED.test(text) ? text : undefined;
}

/** The portal's CSV leaves the code of a success empty, and has a word for it beside. */
export function codeOf(log: Fields): number | undefined {
  const written = textOf(log('errorCode'))?.trim() ?? '';
  if (/^\d+(\.0+)?$/.test(written)) return Number(written);
  return fold(textOf(log('result')) ?? '') === 'success' ? 0 : undefined;
}

export function recordOf(log: Fields): LogRecord {
  const text = (field: string): string | undefined => loggedText(log, field);
  const list = <T>(field: string): T[] => (isList(log(field)) ? (log(field) as T[]) : []);
  const steps = list<Partial<Record<'method' | 'succeeded' | 'detail', string>>>('authenticationSteps');
  const policies = log('policies');
  const at = Date.parse(text('createdDateTime') ?? '');
  return {
    code: codeOf(log),
    at: Number.isNaN(at) ? undefined : at,
    status: text('conditionalAccessStatus')?.toLowerCase().replaceAll(' ', ''),
    policies: isList(policies) ? (policies as PolicyEntry[]).map(loggedPolicyOf) : undefined,
    mfaAskedBy: list<string>('mfaAskedBy').map(fold),
    methods: steps.flatMap(({ method, succeeded }) => (succeeded === 'true' && method ? method : [])),
    failedSteps: steps.flatMap(({ detail, succeeded }) => (succeeded === 'false' && detail ? detail : [])),
    text,
  };
}

/** The Conditional Access policies that have one of these results. */
export function policiesWith({ policies = [] }: LogRecord, ...results: string[]): LoggedPolicy[] {
  return policies.filter(({ result, isSecurityDefaults }) => results.includes(result) && !isSecurityDefaults);
}
