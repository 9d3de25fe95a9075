/** What the log or the text says of a sign-in, as plain lines. */
import { isKnownCode, meaningOf } from '../../access/log/codes';
import { type LogRecord } from '../../access/log/record';
import { type Incident } from './incident';

export type Fact = [label: string, value: string];

function timeText(at: number | undefined): string | undefined {
  return at === undefined ? undefined : `${new Date(at).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}

function resultText(code: number | undefined): string {
  if (!code) return code === 0 ? 'success' : 'no result';
  return isKnownCode(code) ? `error ${code}: ${meaningOf(code).because}` : `error ${code}`;
}

export function recordText({ code, at, text }: LogRecord): string {
  return [timeText(at), text('appDisplayName'), text('ipAddress'), resultText(code)]
    .filter(Boolean)
    .join(', ');
}

export function factsOf({ code, logged, pasted, decision: { signIn } }: Incident): Fact[] {
  const log = (...fields: string[]): string | undefined =>
    fields.map((field) => logged?.record.text(field)).find(Boolean);
  const appNamed = (id: string | undefined): string | undefined => id && signIn.tenant.directory.app(id).name;
  const { device, principal } = signIn.scenario;
  const facts = {
    Error: code ? String(code) : undefined,
    User:
      log('userDisplayName', 'userPrincipalName', 'servicePrincipalName') ??
      (principal && signIn.principal.ref.name),
    App: log('appDisplayName') ?? pasted?.appName ?? appNamed(log('appId') ?? pasted?.appId),
    Resource: log('resourceDisplayName') ?? appNamed(log('resourceId') ?? pasted?.resourceId),
    Time: timeText(logged?.record.at ?? pasted?.at),
    Device: device
      ? (signIn.deviceRef?.name ?? log('deviceDisplayName', 'deviceId') ?? pasted?.deviceId)
      : 'none shown',
    'Device state': pasted?.deviceState,
    Platform: log('operatingSystem') ?? pasted?.platform,
    Client: [log('clientAppUsed'), log('browser')].filter(Boolean).join(', '),
    Address: [log('ipAddress') ?? pasted?.ip, log('country')].filter(Boolean).join(', '),
    'Request id': log('id') ?? pasted?.requestId,
    'Correlation id': log('correlationId') ?? pasted?.correlationId,
  };
  return Object.entries(facts).flatMap(([label, value]): Fact[] => (value ? [[label, value]] : []));
}
