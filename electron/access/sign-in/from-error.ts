/** What a pasted error page or AADSTS message says, whatever mail text is around it. */
import { fold } from '../../table/cell';
import { keyAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { isKnownCode } from '../log/codes';
import { parseAddress } from './address';
import { platformNamed } from './from-log';
import { NOT_LOGGED, type Scenario } from './scenario';
import { withoutBlanks } from './what-if';

export interface PastedError {
  code?: number;
  /** The codes of further errors in the text. */
  otherCodes: number[];
  /** What follows the code in a message. */
  message?: string;
  /** An id may be cut short. */
  requestId?: string;
  correlationId?: string;
  /** Milliseconds since 1970. */
  at?: number;
  appName?: string;
  /** The client, which need not be the resource. */
  appId?: string;
  resourceId?: string;
  ip?: string;
  deviceId?: string;
  platform?: string;
  /** In lower case, such as unregistered, compliant or domainjoined. */
  deviceState?: string;
  /** The policies that a claims challenge names, in lower case. */
  policyIds?: string[];
  /** The limit that a sign-in frequency names. */
  frequencyHours?: number;
}

const GUID = String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`;
const GUID_OR_ITS_START = String.raw`[\da-f]{8}(?:-[\da-f]{1,12}){0,4}`;
const TIME = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?`;
/** Between a label and its value: a colon, quotes, Markdown, or the cells of a table. */
const GAP = String.raw`[\s:："'*_\`=|[]{1,12}`;
const CODE = new RegExp(
  String.raw`AADSTS ?(\d{5,7})(?!\d)|(?:error[ _]?codes?|result ?type)${GAP}(\d{5,7})(?![\w-])`,
  'gi',
);
/** The page in another language: the code and two ids, each on a line behind its label. */
const LABEL = String.raw`[^\n:：]{2,40}[:：] *`;
const TRANSLATED_PAGE = new RegExp(
  String.raw`^${LABEL}(\d{5,7}) *\n+${LABEL}(${GUID}) *\n+${LABEL}(${GUID})`,
  'im',
);

/** Undoes what mail, JSON, HTML and addresses do to a text. */
export function unquoted(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/\u00a0|&nbsp;/g, ' ')
    .replace(/^[ \t>]*(?:[-*•] )?/gm, '');
}

function plain(text: string): string {
  const decoded = text.replace(/(?<=error_description=)[^\s&]+/g, (value) =>
    value
      .replaceAll('+', ' ')
      .replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  );
  return unquoted(
    decoded
      .replace(/(?:\\{1,2}r)?\\{1,2}n|<br ?\/?>|<\/(?:p|div|tr|li)>/gi, '\n')
      .replace(/<\/?(?:b|span|strong|td|tr|p|div|li)\b[^<>]{0,300}>/gi, ' '),
  );
}

function instantOf(written: string | undefined): number | undefined {
  const withZone = written?.replace(' ', 'T').replace(/(?<!Z|[+-]\d\d:\d\d)$/i, 'Z');
  const at = Date.parse(withZone ?? '');
  return Number.isNaN(at) ? undefined : at;
}

function labelledValues(text: string): Omit<PastedError, 'code' | 'otherCodes'> {
  const after = (label: string, value: string): string | undefined =>
    new RegExp(String.raw`(?:${label})${GAP}(${value})`, 'i').exec(text)?.[1]?.trim();
  // The message of 53000 has "required device state: compliant", which is what was asked for.
  const state = after(
    '(?<!required\\s{1,3})device state',
    'unregistered|registered|compliant|managed|domain ?joined',
  );
  const ip = after('ip[ _]?address', String.raw`[\da-f][\da-f.:]{2,44}[\da-f]`);
  const seconds = /maximum allowed lifetime[^.\d]{0,40}(\d+)/i.exec(text)?.[1];
  return {
    message: /AADSTS ?\d+:? +(.{1,400}?)(?= *(?:Trace ID|"|$))/im.exec(text)?.[1],
    requestId: after('request[ _]?id', GUID_OR_ITS_START) ?? after('trace[ _]?id', GUID_OR_ITS_START),
    correlationId: after('correlation[ _]?id', GUID_OR_ITS_START),
    at: instantOf(after('timestamp|createdDateTime|date', TIME)),
    appName: /app name[*:：\s]{1,8}(?!app id)(.{1,120}?) *(?:app id|$)/im.exec(text)?.[1],
    appId: after('app(?:lication)?[ _]?id', GUID),
    resourceId: after('resource[ _]?id|to access', GUID),
    ip: ip && parseAddress(ip) ? ip : undefined,
    deviceId: after('device[ _]?id(?:entifier)?', GUID),
    platform: after(
      'device platform|operating ?system',
      String.raw`(?:windows|ios|ipados|mac ?os|android|linux)(?: ?phone| 1\d)?`,
    ),
    deviceState: state && fold(state).replace(' ', ''),
    policyIds:
      /capolids[^[\]]{0,80}\[([^\]]{0,4000})\]/i
        .exec(text)?.[1]
        ?.toLowerCase()
        .match(new RegExp(GUID, 'g')) ?? undefined,
    frequencyHours: seconds ? Number(seconds) / 3600 : undefined,
  };
}

/** Only the values whose shape or place says what they are. */
function translatedPage(text: string): PastedError | undefined {
  const found = TRANSLATED_PAGE.exec(text);
  if (!found) return undefined;
  const [, code, requestId, correlationId] = found;
  const at = instantOf(new RegExp(TIME).exec(text.slice(found.index))?.[0]);
  return { code: Number(code), otherCodes: [], requestId, correlationId, at };
}

/** Of several errors it reads the first, which in a mail thread is the latest. Undefined where there is none. */
export function readError(pasted: string): PastedError | undefined {
  const text = plain(pasted);
  const hasIds = /(?:request|trace|correlation)[ _]?id/i.test(text);
  const mentions = [...text.matchAll(CODE)]
    .map(({ 1: prefixed, 2: labelled, index }) => ({
      code: Number(prefixed ?? labelled),
      isLabelled: !prefixed,
      index,
    }))
    .filter(({ code, isLabelled }) => !isLabelled || hasIds || isKnownCode(code));
  const [first, ...later] = mentions;
  if (!first) {
    const alone = /^\s*(\d{5,7})\s*$/.exec(text)?.[1];
    const values = labelledValues(text);
    if (alone) return { code: Number(alone), otherCodes: [] };
    return (
      translatedPage(text) ??
      ((values.requestId ?? values.correlationId) ? { ...values, otherCodes: [] } : undefined)
    );
  }
  // A subject line may name the code, so the same code starts another error only after a request id.
  const firstId = text.search(/request[ _]?id/i);
  const labelled = mentions.filter(({ isLabelled }) => isLabelled);
  const ends = [
    later.find(({ code }) => code !== first.code)?.index,
    labelled.slice(1).find(({ index }) => firstId !== -1 && index > firstId)?.index,
  ];
  const end = Math.min(...ends.map((index) => index ?? text.length));
  const otherCodes = [...new Set(later.map(({ code }) => code))].filter((code) => code !== first.code);
  return { ...labelledValues(text.slice(0, end)), code: first.code, otherCodes };
}

/** The page shows one state, so a device that is compliant may be hybrid joined too, and the reverse. */
function deviceOf(
  { snapshot: { devices } }: Tenant,
  { deviceId, deviceState }: PastedError,
): Scenario['device'] {
  if (deviceState === 'unregistered') return undefined;
  const row = deviceId ? devices.first('deviceId', deviceId) : undefined;
  const values = withoutBlanks({
    deviceId,
    isCompliant: deviceState === 'compliant' ? 'true' : undefined,
    trustType: deviceState === 'domainjoined' ? 'ServerAd' : undefined,
  }) as Record<string, string>;
  return withoutBlanks({ key: row === undefined ? undefined : keyAt(devices, row), values, observed: true });
}

/** All that the text does not say is unknown: the resource, the client, the country, the risks and the flow. */
export function scenarioFromError(
  tenant: Tenant,
  error: PastedError,
  principal: string | undefined,
): Scenario {
  return withoutBlanks({
    principal,
    apps: [error.resourceId ?? NOT_LOGGED],
    clientApp: error.appId,
    userAction: error.resourceId ? undefined : 'unknown',
    authenticationContexts: [NOT_LOGGED],
    device: deviceOf(tenant, error),
    platform: platformNamed(error.platform),
    ip: error.ip,
    signInRisk: 'unknown',
    userRisk: 'unknown',
    insiderRisk: 'unknown',
    flow: 'unknown',
  });
}
