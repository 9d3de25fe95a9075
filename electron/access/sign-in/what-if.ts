/** The body of Graph's What If call, to a scenario and back. What Graph has no field for goes under "rulebench". */
import { z } from 'zod';
import { InputError } from '../../errors';
import { propertyAmong } from '../../rules/dialects';
import { DEVICE_FILTER } from '../../rules/dialects/device-filter';
import { fold, type Row } from '../../table/cell';
import { keyAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import {
  ACTION_URNS,
  CLIENT_LABELS,
  FLOW_LABELS,
  GUEST_TYPES,
  INSIDER_LEVELS,
  keysOf,
  PLATFORM_LABELS,
  RISK_LEVELS,
  type Scenario,
  scenarioSchema,
  NOT_LOGGED,
  USER_ACTIONS,
} from './scenario';

const text = z.string().nullish();

const requestSchema = z.object({
  signInIdentity: z
    .object({
      '@odata.type': text,
      userId: text,
      servicePrincipalId: text,
      agentServicePrincipalId: text,
      externalTenantId: text,
      externalUserType: text,
    })
    .nullish(),
  signInContext: z
    .object({
      includeApplications: z.array(z.string()).nullish(),
      userAction: text,
      authenticationContextValue: text,
    })
    .nullish(),
  signInConditions: z
    .object({
      devicePlatform: text,
      clientAppType: text,
      country: text,
      ipAddress: text,
      signInRiskLevel: text,
      userRiskLevel: text,
      servicePrincipalRiskLevel: text,
      insiderRiskLevel: text,
      agentIdRiskLevel: text,
      authenticationFlow: z.object({ transferMethod: text }).nullish(),
      deviceInfo: z
        .record(z.string(), z.union([z.string(), z.boolean(), z.number(), z.null(), z.array(z.string())]))
        .nullish(),
    })
    .nullish(),
  rulebench: scenarioSchema.optional(),
});

export type WhatIfRequest = z.input<typeof requestSchema>;

const ALIASES: Record<string, string> = {
  ...ACTION_URNS,
  modern: 'mobileAppsAndDesktopClients',
  mobile: 'mobileAppsAndDesktopClients',
  desktop: 'mobileAppsAndDesktopClients',
  eas: 'exchangeActiveSync',
  eassupported: 'exchangeActiveSync',
  easunsupported: 'exchangeActiveSync',
  legacy: 'other',
  hidden: 'unknown',
  devicecode: 'deviceCodeFlow',
  chromeos: 'other',
};

/** One of a fixed set of words, in any case. "all" in a request means that the input was not given. */
export function choose<T extends string>(
  what: string,
  written: string | null | undefined,
  allowed: readonly T[],
): T | undefined {
  if (!written || fold(written) === 'all') return undefined;
  const wanted = Object.hasOwn(ALIASES, fold(written)) ? ALIASES[fold(written)]! : written;
  const found = allowed.find((value) => fold(value) === fold(wanted));
  if (!found) throw new InputError(`"${written}" is not a ${what}. Use one of: ${allowed.join(', ')}.`);
  return found;
}

export const readPlatform = (written?: string | null): Scenario['platform'] =>
  choose('platform', /^unknown/i.test(written ?? '') ? 'other' : written, keysOf(PLATFORM_LABELS));
export const readClient = (written?: string | null): Scenario['client'] =>
  choose('client', written, keysOf(CLIENT_LABELS));
export const readRisk = (written?: string | null): Scenario['userRisk'] =>
  choose('risk level', written, [...RISK_LEVELS, 'unknown']);
export const readInsiderRisk = (written?: string | null): Scenario['insiderRisk'] =>
  choose('insider risk level', written, [...INSIDER_LEVELS, 'unknown']);
export const readFlow = (written?: string | null): Scenario['flow'] =>
  choose('authentication flow', written, [...keysOf(FLOW_LABELS), 'unknown']);
export const readGuestType = (written?: string | null): Scenario['guestType'] =>
  choose('kind of guest', written, [...keysOf(GUEST_TYPES), 'none']);
export const readUserAction = (written?: string | null): Scenario['userAction'] =>
  choose('user action', written, keysOf(USER_ACTIONS));

/** What If's own words for values that filters spell otherwise. */
const DEVICE_WORDS = new Map([
  ['trustType entraid', 'AzureAD'],
  ['profileType standard', 'RegisteredDevice'],
  ['deviceOwnership corporate', 'Company'],
]);

/** A deviceId of the snapshot means that device. Any other device is registered, and its other properties are null. */
export function deviceFromInfo(tenant: Tenant, info: Readonly<Record<string, unknown>>): Scenario['device'] {
  const { devices } = tenant.snapshot;
  const [row] = typeof info['deviceId'] === 'string' ? devices.find('deviceId', info['deviceId']) : [];
  if (row !== undefined) return { key: keyAt(devices, row) };

  const values: Record<string, string | null | string[]> = {};
  for (const [key, value] of Object.entries(info)) {
    if (key.startsWith('@')) continue;
    const name = propertyAmong(
      DEVICE_FILTER.entities[0]!.properties,
      key === 'ownership' ? 'deviceOwnership' : key,
    )?.name;
    if (!name) throw new InputError(`A device has no property "${key}".`);
    values[name] =
      value === null || Array.isArray(value)
        ? (value as string[] | null)
        : (DEVICE_WORDS.get(`${name} ${fold(String(value))}`) ?? String(value));
    if (name === 'isCompliant' && value !== null) values[name] = fold(String(value));
  }
  return { values, rest: 'null' };
}

export function withoutBlanks<T extends object>(object: T): T {
  const filled = {} as T;
  for (const key in object) if (object[key] !== undefined) filled[key] = object[key];
  return filled;
}

export function scenarioFromRequest(tenant: Tenant, body: unknown): Scenario {
  const parsed = requestSchema.safeParse(body);
  if (!parsed.success)
    throw new InputError(`This is not a What If request:\n${z.prettifyError(parsed.error)}`);
  const { signInIdentity: who, signInContext: context, signInConditions: given, rulebench } = parsed.data;
  if (!who && !context && !given && !rulebench)
    throw new InputError(
      'This is not a What If request: it has no signInIdentity, signInContext or signInConditions.',
    );

  const type = who?.['@odata.type'] ?? '';
  const workload = who?.servicePrincipalId ?? who?.agentServicePrincipalId;
  const isWorkload = Boolean(workload) || /servicePrincipal/i.test(type);
  const user = who?.userId ? tenant.directory.find('users', who.userId) : undefined;
  return withoutBlanks({
    identity: isWorkload
      ? /agent/i.test(type) || who?.agentServicePrincipalId
        ? 'agent'
        : 'workload'
      : undefined,
    principal:
      (user === undefined ? (workload ?? who?.userId) : keyAt(tenant.snapshot.users, user)) || undefined,
    guestType: readGuestType(who?.externalUserType),
    homeTenant: who?.externalTenantId || undefined,
    apps: context?.includeApplications ?? undefined,
    userAction: readUserAction(context?.userAction),
    authenticationContexts: context?.authenticationContextValue
      ? [context.authenticationContextValue]
      : undefined,
    device: given?.deviceInfo ? deviceFromInfo(tenant, given.deviceInfo) : undefined,
    platform: readPlatform(given?.devicePlatform),
    client: readClient(given?.clientAppType),
    ip: given?.ipAddress || undefined,
    country: given?.country || undefined,
    signInRisk: readRisk(given?.signInRiskLevel),
    userRisk: readRisk(given?.userRiskLevel),
    workloadRisk: readRisk(given?.servicePrincipalRiskLevel),
    agentRisk: readRisk(given?.agentIdRiskLevel),
    insiderRisk: readInsiderRisk(given?.insiderRiskLevel),
    flow: readFlow(given?.authenticationFlow?.transferMethod),
    ...rulebench,
  });
}

function deviceInfoOf(values: Readonly<Row>): Record<string, string | boolean | null | string[]> {
  const entries = Object.entries(values).map(([name, cell]) => [
    name === 'deviceOwnership' ? 'ownership' : name,
    name === 'isCompliant' && cell !== null ? cell === 'true' : cell,
  ]);
  return Object.fromEntries(entries) as Record<string, string | boolean | null | string[]>;
}

export function requestFromScenario(scenario: Scenario): WhatIfRequest {
  const {
    identity,
    principal,
    guestType,
    homeTenant,
    apps,
    userAction,
    authenticationContexts,
    device,
    platform,
    client,
    ip,
    country,
    signInRisk,
    userRisk,
    workloadRisk,
    insiderRisk,
    flow,
    ...rest
  } = scenario;
  const workload = identity === 'workload' || identity === 'agent';
  const [context, ...otherContexts] = authenticationContexts?.filter((id) => id !== NOT_LOGGED) ?? [];
  const plainDevice = device?.rest === 'null' && device.key === undefined && !device.observed;
  const type = (name: string): { '@odata.type': string } => ({ '@odata.type': `#microsoft.graph.${name}` });
  const own = withoutBlanks({
    ...rest,
    identity: identity === 'user' || identity === 'workload' ? undefined : identity,
    device: plainDevice ? undefined : device,
    userAction: userAction === 'unknown' ? userAction : undefined,
    authenticationContexts:
      context === undefined || otherContexts.length > 0 ? authenticationContexts : undefined,
  });
  return withoutBlanks({
    signInIdentity: withoutBlanks(
      workload
        ? { ...type('servicePrincipalSignIn'), servicePrincipalId: principal }
        : {
            ...type('userSignIn'),
            userId: principal,
            externalUserType: guestType,
            externalTenantId: homeTenant,
          },
    ),
    signInContext: withoutBlanks({
      ...type(apps ? 'applicationContext' : userAction ? 'userActionContext' : 'authContext'),
      includeApplications: apps,
      userAction: userAction === 'unknown' ? undefined : userAction,
      authenticationContextValue: context,
    }),
    signInConditions: withoutBlanks({
      devicePlatform: platform,
      clientAppType: client,
      ipAddress: ip,
      country,
      signInRiskLevel: signInRisk,
      userRiskLevel: userRisk,
      servicePrincipalRiskLevel: workloadRisk,
      insiderRiskLevel: insiderRisk,
      authenticationFlow: flow && { transferMethod: flow },
      deviceInfo: plainDevice ? deviceInfoOf(device.values ?? {}) : undefined,
    }),
    rulebench: Object.keys(own).length > 0 ? own : undefined,
  });
}
