import { z } from 'zod';
import { definite, type Verdict } from '../../rules/verdict';
import type { Row } from '../../table/cell';

export const GUEST_TYPES = {
  b2bCollaborationGuest: 'B2B collaboration guest',
  b2bCollaborationMember: 'B2B collaboration member',
  b2bDirectConnectUser: 'B2B direct connect user',
  internalGuest: 'local guest',
  serviceProvider: 'service provider user',
  otherExternalUser: 'other external user',
} as const;

export const PLATFORM_LABELS = {
  windows: 'Windows',
  macOS: 'macOS',
  iOS: 'iOS',
  android: 'Android',
  linux: 'Linux',
  windowsPhone: 'Windows Phone',
  other: 'an unrecognised platform',
} as const;

export const CLIENT_LABELS = {
  browser: 'a browser',
  mobileAppsAndDesktopClients: 'a mobile or desktop app',
  exchangeActiveSync: 'Exchange ActiveSync',
  other: 'another legacy client',
} as const;

export const FLOW_LABELS = {
  none: 'no special flow',
  deviceCodeFlow: 'device code flow',
  authenticationTransfer: 'authentication transfer',
} as const;

export const USER_ACTIONS = {
  registerSecurityInformation: 'registering security information',
  registerOrJoinDevices: 'registering or joining a device',
} as const;

export const ACTION_URNS = {
  'urn:user:registersecurityinfo': 'registerSecurityInformation',
  'urn:user:registerdevice': 'registerOrJoinDevices',
} as const;

/** Stands for any app that no policy names. */
export const OTHER_APP = 'other';

/** Stands for the app, or for the authentication contexts, where a log does not say. */
export const NOT_LOGGED = 'unknown';

/** In place of a named location: any trusted one, and outside them all. */
export const TRUSTED = 'trusted';
export const ELSEWHERE = 'elsewhere';

export const PLACE_LABELS = new Map([
  [TRUSTED, 'Any trusted location'],
  [ELSEWHERE, 'Outside the named locations'],
]);

export const RISK_LEVELS = ['none', 'low', 'medium', 'high'] as const;
export const INSIDER_LEVELS = ['none', 'minor', 'moderate', 'elevated'] as const;

export type GuestType = keyof typeof GUEST_TYPES;

export function keysOf<T extends object>(labels: T): (keyof T & string)[] {
  return Object.keys(labels) as (keyof T & string)[];
}

const id = z.string().min(1).max(1000);
const ids = z.array(id).max(5000);
const risk = z.enum([...RISK_LEVELS, 'unknown']).optional();

export const typedValuesSchema = z.record(
  z.string(),
  z.union([
    z.string(),
    z.null(),
    z.array(z.union([z.string(), z.record(z.string(), z.string().nullable())])),
  ]),
);

/** One sign-in to ask about. A risk or flow left out is "none"; no device is an unregistered one; anything else left out is unknown. */
export const scenarioSchema = z.strictObject({
  /** A persona is in exactly the groups and roles given. The default is a user. */
  identity: z.enum(['user', 'persona', 'workload', 'agent', 'agentUser']).optional(),
  /** The id of the user or service principal. */
  principal: id.optional(),
  memberOf: ids.optional(),
  roles: ids.optional(),
  guestType: z.enum([...keysOf(GUEST_TYPES), 'none']).optional(),
  homeTenant: id.optional(),

  apps: ids.optional(),
  /** `apps` is the whole list of audiences, as a log gives it, so no dependency is added. */
  exactAudiences: z.boolean().optional(),
  /** The app that asked for the token. */
  clientApp: id.optional(),
  userAction: z.enum([...keysOf(USER_ACTIONS), 'unknown']).optional(),
  authenticationContexts: ids.optional(),

  device: z
    .strictObject({
      /** A device of the snapshot. */
      key: id.optional(),
      /** By device filter property; these win over the snapshot's. */
      values: typedValuesSchema.optional(),
      /** Without a key: whether the properties not given are null or unknown. */
      rest: z.enum(['null', 'unknown']).optional(),
      /** A log shows that the sign-in carried it. Its compliance is then that of `values`, and never today's. */
      observed: z.boolean().optional(),
    })
    .optional(),
  platform: z.enum(keysOf(PLATFORM_LABELS)).optional(),
  client: z.enum(keysOf(CLIENT_LABELS)).optional(),
  ip: id.optional(),
  /** Two letters, or "none" for an address that maps to no country. */
  country: id.optional(),
  /** The id of a named location, TRUSTED or ELSEWHERE. An address or a country that is given counts first. */
  location: id.optional(),
  /** Whether it came through Global Secure Access, which is what the compliant network location asks. */
  globalSecureAccess: z.boolean().optional(),
  signInRisk: risk,
  userRisk: risk,
  workloadRisk: risk,
  agentRisk: risk,
  insiderRisk: z.enum([...INSIDER_LEVELS, 'unknown']).optional(),
  flow: z.enum([...keysOf(FLOW_LABELS), 'unknown']).optional(),
  /** The methods already used. The default is a password alone. */
  methods: ids.optional(),
  /** Answers that the admin gives where the export has none, by the id that an explanation offers. */
  facts: z.record(z.string(), z.boolean()).optional(),
});

export type Scenario = z.infer<typeof scenarioSchema>;

export function statedFact(facts: NonNullable<Scenario['facts']>, id: string): Verdict | undefined {
  return Object.hasOwn(facts, id) ? definite(facts[id] === true) : undefined;
}

/** A registered device that has these values, and null for the rest. */
export function madeUpDevice(values: Readonly<Row>): NonNullable<Scenario['device']> {
  return { values: values as z.infer<typeof typedValuesSchema>, rest: 'null' };
}

export function isLegacyClient({ client }: Scenario): boolean {
  return client === 'exchangeActiveSync' || client === 'other';
}
