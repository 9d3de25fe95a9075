import { remembered } from '../../remembered';
import { type Cell, type Fields, fold, isList, textOf } from '../../table/cell';
import { DEVICE_REGISTRATION, ZERO_GUID } from '../../tenant/catalogue';
import { keyAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { loggedText } from '../log/record';
import { parseAddress } from './address';
import { ACTION_URNS, RISK_LEVELS, type Scenario, NOT_LOGGED } from './scenario';
import { withoutBlanks } from './what-if';

/** Where people register security information. A log does not always say whether a sign-in there was that user action. */
const REGISTRATION_APPS = [
  '19db86c3-b2b9-44cc-b339-36da233a3be2',
  '0000000c-0000-0000-c000-000000000000',
  '1b912ec3-a9dd-4c4d-a53e-76aa7adb28d7',
  DEVICE_REGISTRATION,
];

const PLATFORMS: [RegExp, Scenario['platform']][] = [
  [/^windows ?phone/i, 'windowsPhone'],
  [/^windows/i, 'windows'],
  [/^(ios|ipad|iphone)/i, 'iOS'],
  [/^mac/i, 'macOS'],
  [/^android/i, 'android'],
  [/^(linux|ubuntu)/i, 'linux'],
  [/^chrome/i, 'other'],
];

const CLIENTS: [RegExp, Scenario['client']][] = [
  [/^browser/i, 'browser'],
  [/^mobile ?apps/i, 'mobileAppsAndDesktopClients'],
  [/activesync/i, 'exchangeActiveSync'],
  [/imap|pop|smtp|mapi|exchange|autodiscover|offline address|outlook|reporting|other/i, 'other'],
];

const MOST_TEXTS = 1000;

/** A log says the same few things again and again, so each is read once. */
function oncePerText<T>(read: (text: string) => T): (text: string | undefined) => T {
  const known = new Map<string, { meaning: T }>();
  return (text = '') => {
    if (known.size > MOST_TEXTS) known.clear();
    return remembered(known, text, () => ({ meaning: read(text) })).meaning;
  };
}

export const platformNamed = oncePerText(
  (system) => PLATFORMS.find(([pattern]) => pattern.test(system))?.[1],
);

const clientNamed = oncePerText((said) => CLIENTS.find(([pattern]) => pattern.test(said))?.[1]);

export function clientOf(log: Fields): Scenario['client'] {
  return clientNamed(textOf(log('clientAppUsed')));
}

const riskNamed = oncePerText(
  (said): Scenario['userRisk'] => RISK_LEVELS.find((level) => level === said.toLowerCase()) ?? 'unknown',
);

const flowNamed = oncePerText((said): Scenario['flow'] => {
  if (/device ?code/i.test(said)) return 'deviceCodeFlow';
  if (/transfer/i.test(said)) return 'authenticationTransfer';
  return said.trim() ? 'none' : 'unknown';
});

function flowOf(log: Fields): Scenario['flow'] {
  const [method, protocol] = [textOf(log('originalTransferMethod')), textOf(log('authenticationProtocol'))];
  return flowNamed(protocol ? `${method ?? ''} ${protocol}` : method);
}

const isRegistrationApp = oncePerText((app) => REGISTRATION_APPS.includes(fold(app)));
const withoutSpaces = oncePerText((said) => said.toLowerCase().replace(/\s/g, ''));

function guestTypeOf(log: Fields): Scenario['guestType'] {
  const access = withoutSpaces(textOf(log('crossTenantAccessType')));
  const guest = textOf(log('userType'))?.toLowerCase() === 'guest';
  if (access === 'b2bdirectconnect') return 'b2bDirectConnectUser';
  if (access === 'serviceprovider') return 'serviceProvider';
  if (!log('userType')) return undefined;
  if (access === 'b2bcollaboration') return guest ? 'b2bCollaborationGuest' : 'b2bCollaborationMember';
  return access === 'none' ? (guest ? 'internalGuest' : 'none') : undefined;
}

/** The log's compliance and join type are as they were at the time, so they win over the snapshot's. */
function deviceOf(tenant: Tenant, log: Fields): Scenario['device'] {
  const written = log('deviceId');
  if (written !== undefined && (!written || written === ZERO_GUID) && !log('trustType')) return undefined;
  const deviceId = loggedText(log, 'deviceId');
  const row = deviceId ? tenant.snapshot.devices.first('deviceId', deviceId) : undefined;
  const values = withoutBlanks({
    deviceId,
    isCompliant: textOf(log('isCompliant')),
    trustType: textOf(log('trustType')),
    displayName: loggedText(log, 'deviceDisplayName'),
  }) as Record<string, string>;
  return row === undefined
    ? { values, observed: true }
    : { key: keyAt(tenant.snapshot.devices, row), values, observed: true };
}

function texts(cell: Cell): string[] | undefined {
  return isList(cell) && cell.length > 0 ? (cell as string[]) : undefined;
}

const ACTIONS = new Map<string, Scenario['userAction']>(Object.entries(ACTION_URNS));

/** The list of authentication contexts also holds the user action. */
function contextsOf(logged: Cell): { action?: Scenario['userAction']; contexts?: string[] } {
  if (logged === undefined) return { contexts: [NOT_LOGGED] };
  const all = texts(logged);
  if (!all) return {};
  return {
    action: all.map((one) => ACTIONS.get(fold(one))).find(Boolean),
    contexts: texts(all.filter((one) => !ACTIONS.has(fold(one)))),
  };
}

/** What a row of the sign-in log says, as a scenario. What it does not say is unknown. */
export function scenarioFromLog(tenant: Tenant, row: number): Scenario {
  return withoutBlanks(scenarioToJudge(tenant, row));
}

/** The same with its blanks left in. These all have one shape, which makes them much quicker to read. */
export function scenarioToJudge(tenant: Tenant, row: number): Scenario {
  const { signIns, users } = tenant.snapshot;
  const log = signIns.fields(row);
  const text = (field: string): string | undefined => textOf(log(field)) || undefined;
  const workload = !text('userId') && !text('userPrincipalName') ? text('servicePrincipalId') : undefined;
  const [byName] =
    text('userId') && tenant.directory.indexOf('users', text('userId')!) !== undefined
      ? []
      : users.find('userPrincipalName', text('userPrincipalName') ?? '');
  const audiences = texts(log('audiences'));
  const resource = text('resourceId') === ZERO_GUID ? undefined : text('resourceId');
  const { action, contexts } = contextsOf(log('authenticationContexts'));
  const mayRegister = isRegistrationApp(resource) || isRegistrationApp(text('appId'));
  const network = text('isThroughGlobalSecureAccess');
  const ip = text('ipAddress');
  return {
    identity: workload ? 'workload' : undefined,
    principal: workload ?? (byName === undefined ? text('userId') : keyAt(users, byName)),
    guestType: guestTypeOf(log),
    homeTenant: text('homeTenantId'),
    apps: audiences ?? [resource ?? NOT_LOGGED],
    exactAudiences: audiences && true,
    clientApp: text('appId'),
    userAction: action ?? (mayRegister ? 'unknown' : undefined),
    authenticationContexts: contexts,
    device: workload ? undefined : deviceOf(tenant, log),
    platform: platformNamed(text('operatingSystem')),
    client: clientOf(log),
    ip: ip && parseAddress(ip) ? ip : undefined,
    country: text('country'),
    globalSecureAccess: network === undefined ? undefined : network === 'true',
    signInRisk: workload ? undefined : riskNamed(text('riskLevelDuringSignIn')),
    // The log has the risk of the sign-in, and not that of the user.
    userRisk: workload ? undefined : 'unknown',
    workloadRisk: workload ? 'unknown' : undefined,
    insiderRisk: workload ? undefined : 'unknown',
    flow: flowOf(log),
  };
}
