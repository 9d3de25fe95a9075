/** A requirement is a scope of sign-ins, and a result that all of them must have. Workbooks store it in this shape. */
import { z } from 'zod';
import {
  CLIENT_LABELS,
  FLOW_LABELS,
  GUEST_TYPES,
  INSIDER_LEVELS,
  keysOf,
  PLATFORM_LABELS,
  RISK_LEVELS,
  USER_ACTIONS,
} from '../../access/sign-in/scenario';

export const WHO_LABELS = {
  everyone: 'Everyone',
  members: 'Members',
  guests: 'Guests and external users',
  workloads: 'Service principals',
  agentIdentities: 'Agent identities',
  agents: 'Agent identities and agent users',
} as const;

export const DEVICE_LABELS = {
  unregistered: 'an unregistered device',
  notEnrolled: 'a device that is not enrolled',
  notManaged: 'a device that is neither compliant nor hybrid joined',
  notCompliant: 'a device that is not compliant',
  compliant: 'a compliant device',
} as const;

/** Each completes "These sign-ins ...". A block meets all but the last. */
export const RESULT_LABELS = {
  blocked: 'are blocked',
  mfa: 'need MFA',
  phishingResistantMfa: 'need phishing-resistant MFA',
  compliantDevice: 'need a compliant device',
  managedDevice: 'need a compliant or hybrid joined device',
  protectedApp: 'need an approved or protected app',
  passwordChange: 'need a password change or risk remediation',
  tokenProtection: 'need token protection',
  signInFrequency: 'have a sign-in frequency',
  neverPersistent: 'have no persistent browser session',
  appRestrictions: 'have app-enforced restrictions',
  somePolicy: 'are covered by some policy',
  works: 'must work',
} as const;

const names = z.array(z.string().trim().min(1).max(1000)).min(1).max(200).optional();
const someOf = <T extends string>(
  values: readonly T[],
): z.ZodOptional<z.ZodArray<z.ZodEnum<{ [K in T]: K }>>> => z.array(z.enum(values)).min(1).optional();

/** What is left out is not narrowed. Objects go by id or by name, as in a policy. */
export const scopeSchema = z.strictObject({
  who: z.enum(keysOf(WHO_LABELS)).optional(),
  guestTypes: someOf(keysOf(GUEST_TYPES)),
  groups: names.describe('Those in any one of these groups, or with any one of the roles'),
  roles: names,
  apps: names.describe('Apps, Office365 or MicrosoftAdminPortals'),
  userAction: z.enum(keysOf(USER_ACTIONS)).optional().describe('In place of apps'),
  clients: someOf(keysOf(CLIENT_LABELS)),
  platforms: someOf(keysOf(PLATFORM_LABELS)),
  device: z.enum(keysOf(DEVICE_LABELS)).optional(),
  from: names.describe('Named locations, or AllTrusted'),
  outside: names.describe('Named locations, or AllTrusted'),
  flows: someOf(keysOf(FLOW_LABELS)),
  signInRisk: someOf(RISK_LEVELS),
  userRisk: someOf(RISK_LEVELS),
  insiderRisk: someOf(INSIDER_LEVELS),
  agentRisk: someOf(RISK_LEVELS),
});

export const statedRequirementSchema = z.strictObject({
  scope: scopeSchema,
  result: z.enum(keysOf(RESULT_LABELS)),
  hours: z.number().min(0).max(8760).optional().describe('The longest sign-in frequency. 0 is every time'),
});

export type Scope = z.infer<typeof scopeSchema> & {
  /** It has those apps only, and not others that depend on them. */
  isExact?: true;
};
export type ResultName = keyof typeof RESULT_LABELS;

export const LEVELS = ['essential', 'recommended', 'strict'] as const;

export type Level = (typeof LEVELS)[number];

export interface Requirement extends z.infer<typeof statedRequirementSchema> {
  id: string;
  scope: Scope;
  title: string;
  /** Absent for a team's own. */
  level?: Level;
  /** The public checks that have the same intent. */
  refs: string[];
  /** What else a reader should know then. */
  ifItFails?: string;
  /** A part of the scope that only the admin knows. */
  dependsOn?: 'allowedCountries' | 'workstations';
  /** For one that must work: the accounts that it is about. */
  accounts?: 'emergency' | 'directorySync' | 'meetingRooms';
  /** For one that must work: a block is taken to be meant. */
  blocksAside?: true;
  /** For one that must work: only for the people and platforms that get into something else. */
  ifAbleToSignIn?: true;
}
