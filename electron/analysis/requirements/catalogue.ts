/**
 * What the public baselines require, by intent. The ids are those of CISA's ScubaGear, Maester, the CIS
 * Microsoft 365 Foundations benchmark, Microsoft's Zero Trust Assessment and its policy templates.
 */
import {
  AZURE_MANAGEMENT,
  DIRECTORY,
  EXCHANGE,
  INTUNE_ENROLMENT,
  SHAREPOINT,
  TEAMS,
} from '../../tenant/catalogue';
import { PORTAL_SIGN_IN } from './emergency';
import type { Level, Requirement } from './requirement';

const IN_BOTH_LISTS = [
  'Global',
  'Privileged Role',
  'User',
  'SharePoint',
  'Exchange',
  'Application',
  'Cloud Application',
];
const ONLY_MICROSOFTS = [
  'Security',
  'Conditional Access',
  'Helpdesk',
  'Billing',
  'Authentication',
  'Password',
  'Privileged Authentication',
];
const administrators = (...kinds: string[]): string[] => kinds.map((kind) => `${kind} Administrator`);

/** The roles of Microsoft's templates, which Maester also uses. */
const ADMINS = administrators(...IN_BOTH_LISTS, ...ONLY_MICROSOFTS);
const CISA_ADMINS = administrators(...IN_BOTH_LISTS, 'Hybrid Identity');
export const ADMIN_ROLES = [...new Set([...ADMINS, ...CISA_ADMINS])];

const AZURE_DEVOPS = '499b84ac-1321-427f-aa17-267ca6975798';
const DEFENDER_FOR_MOBILE = ['a0e84e36-b067-4d5c-ab4a-3db38e598ae2', 'e724aa31-0f56-4018-b8be-f8cb82ca1196'];
const VM_SIGN_IN = '372140e0-b3b7-4226-8ef9-d57986796201';
const RIGHTS_MANAGEMENT = '00000012-0000-0000-c000-000000000000';
const COMMON_PLATFORMS = ['windows', 'macOS', 'iOS', 'android'] as const;

const cisa = (id: string): string => `MS.AAD.${id}`;
const maester = (...ids: number[]): string[] => ids.map((id) => `MT.${id}`);
const cis = (control: number): string => `CIS 7.0.0 5.2.2.${control}`;
const zeroTrust = (...ids: number[]): string[] => ids.map((id) => `ZT.${id}`);
const template = (id: string): string => `Template ${id}`;

type Row = Omit<Requirement, 'level'>;

const ESSENTIAL: Row[] = [
  {
    id: 'S3',
    title: 'Administrators need MFA',
    scope: { roles: ADMINS },
    result: 'mfa',
    refs: [...maester(1006), cis(1), template('c7503427')],
  },
  {
    id: 'S2',
    title: 'Everyone needs MFA',
    scope: {},
    result: 'mfa',
    refs: [cisa('3.2v2'), ...maester(1007), cis(2), template('a3d0a415')],
  },
  {
    id: 'S1',
    title: 'Legacy authentication is blocked',
    scope: { clients: ['exchangeActiveSync', 'other'] },
    result: 'blocked',
    refs: [cisa('1.1v1'), ...maester(1009, 1010, 1033), cis(3), ...zeroTrust(21796), template('0b2282f9')],
  },
  {
    id: 'W1',
    title: 'An emergency account gets into the admin portals',
    scope: PORTAL_SIGN_IN,
    result: 'works',
    accounts: 'emergency',
    refs: [...maester(1005, 1034), ...zeroTrust(21835)],
  },
  {
    id: 'S5',
    title: 'Azure management needs MFA',
    scope: { apps: [AZURE_MANAGEMENT] },
    result: 'mfa',
    refs: [...maester(1008), template('d8c51a9a')],
  },
  {
    id: 'S6',
    title: 'Administrators need MFA for the admin portals',
    scope: { roles: ADMINS, apps: ['MicrosoftAdminPortals'] },
    result: 'mfa',
    refs: [...maester(1008), template('6364131e')],
  },
  {
    id: 'S4',
    title: 'Guests need MFA',
    scope: { who: 'guests' },
    result: 'mfa',
    refs: [...maester(1016), template('a4072ac0')],
  },
  {
    id: 'S15',
    title: 'Device code flow is blocked',
    scope: { flows: ['deviceCodeFlow'] },
    result: 'blocked',
    refs: [cisa('3.9v1'), ...maester(1052), cis(12), ...zeroTrust(21808)],
  },
  {
    id: 'S13',
    title: 'Registering security information outside trusted places needs MFA',
    scope: { userAction: 'registerSecurityInformation', outside: ['AllTrusted'] },
    result: 'mfa',
    refs: [...maester(1011), ...zeroTrust(21806), template('b8bda7f8')],
  },
  {
    id: 'S38',
    title: 'Some policy covers everyone on every app',
    scope: {},
    result: 'somePolicy',
    refs: maester(1003, 1004),
  },
];

const RECOMMENDED: Row[] = [
  {
    id: 'S8',
    title: 'Administrators need phishing-resistant MFA',
    scope: { roles: CISA_ADMINS },
    result: 'phishingResistantMfa',
    refs: [cisa('3.6v1'), cis(5), ...zeroTrust(21783), template('76c03f19')],
  },
  {
    id: 'S10',
    title: 'Administrators need a managed device',
    scope: { roles: ADMINS },
    result: 'managedDevice',
    refs: [...maester(1014), template('c26a510a')],
  },
  {
    id: 'S20',
    title: 'A medium or high sign-in risk needs MFA',
    scope: { signInRisk: ['medium', 'high'] },
    result: 'mfa',
    refs: [...maester(1012), cis(7), template('6b619f55')],
  },
  {
    id: 'S18',
    title: 'A high user risk needs a password change',
    scope: { userRisk: ['high'] },
    result: 'passwordChange',
    refs: [...maester(1013), cis(6), template('634b6de7')],
  },
  {
    id: 'S14',
    title: 'Registering or joining a device needs MFA',
    scope: { userAction: 'registerOrJoinDevices' },
    result: 'mfa',
    refs: zeroTrust(21872),
    ifItFails: 'The device settings have a switch of their own for this, which no export has.',
  },
  {
    id: 'S11',
    title: 'A device that is not managed needs MFA',
    scope: { device: 'notManaged' },
    result: 'mfa',
    refs: [template('927c884e')],
  },
  {
    id: 'S16',
    title: 'Authentication transfer is blocked',
    scope: { flows: ['authenticationTransfer'] },
    result: 'blocked',
    refs: [cis(17), ...zeroTrust(21828)],
  },
  {
    id: 'S23',
    title: 'Unrecognised platforms are blocked',
    scope: { platforms: ['other'] },
    result: 'blocked',
    refs: [...maester(1015), template('4e39a309')],
  },
  {
    id: 'W2',
    title: 'Directory sync accounts meet no prompt',
    scope: {
      apps: [DIRECTORY],
      clients: ['mobileAppsAndDesktopClients'],
      platforms: ['windows'],
      device: 'unregistered',
    },
    result: 'works',
    accounts: 'directorySync',
    refs: maester(1020),
  },
  {
    id: 'W6',
    title: 'A device that is not yet compliant can enrol',
    scope: {
      who: 'members',
      apps: [INTUNE_ENROLMENT],
      platforms: [...COMMON_PLATFORMS],
      device: 'notEnrolled',
    },
    result: 'works',
    ifAbleToSignIn: true,
    refs: [],
  },
  {
    id: 'W5',
    title: 'Guests and partners are asked only what they can do',
    scope: {
      guestTypes: ['b2bCollaborationGuest', 'b2bCollaborationMember', 'serviceProvider'],
      apps: ['All'],
      platforms: [...COMMON_PLATFORMS],
      signInRisk: ['none', 'low', 'medium', 'high'],
      userRisk: ['none', 'low', 'medium', 'high'],
    },
    result: 'works',
    blocksAside: true,
    refs: [],
  },
  {
    id: 'W3',
    title: 'Teams Rooms sign in unattended',
    scope: {
      apps: [TEAMS],
      clients: ['mobileAppsAndDesktopClients'],
      flows: ['none', 'deviceCodeFlow'],
    },
    result: 'works',
    accounts: 'meetingRooms',
    refs: [],
  },
  {
    id: 'W4',
    title: 'Defender for mobile, VM sign-in and Rights Management are reachable',
    scope: { who: 'members', apps: [...DEFENDER_FOR_MOBILE, VM_SIGN_IN, RIGHTS_MANAGEMENT] },
    result: 'works',
    ifAbleToSignIn: true,
    refs: zeroTrust(35001),
  },
  {
    id: 'S24',
    title: 'iOS and Android need a protected app',
    scope: { platforms: ['iOS', 'android'] },
    result: 'protectedApp',
    refs: [...zeroTrust(24827), template('6acdf4c3')],
  },
  {
    id: 'S27',
    title: 'Administrators sign in again within 4 hours',
    scope: { roles: ADMINS },
    result: 'signInFrequency',
    hours: 4,
    refs: [cis(4), ...zeroTrust(21825)],
  },
  {
    id: 'S27b',
    title: 'Administrators have no persistent browser session',
    scope: { roles: ADMINS, clients: ['browser'] },
    result: 'neverPersistent',
    refs: [cis(4)],
  },
  {
    id: 'S25',
    title: 'A device that is not managed has no persistent browser session',
    scope: { clients: ['browser'], device: 'notManaged' },
    result: 'neverPersistent',
    refs: [...maester(1017), template('62e51ccc')],
  },
  {
    id: 'S26',
    title: 'A device that is not managed has a sign-in frequency',
    scope: { device: 'notManaged' },
    result: 'signInFrequency',
    refs: [...maester(1018), template('62e51ccc')],
  },
  {
    id: 'S39',
    title: 'Some policy covers Azure DevOps',
    scope: { apps: [AZURE_DEVOPS] },
    result: 'somePolicy',
    refs: maester(1071),
  },
];

const STRICT: Row[] = [
  {
    id: 'S7',
    title: 'Everyone needs phishing-resistant MFA',
    scope: {},
    result: 'phishingResistantMfa',
    refs: [cisa('3.1v1'), ...zeroTrust(21784)],
  },
  {
    id: 'S9',
    title: 'Everyone needs a managed device',
    scope: {},
    result: 'managedDevice',
    refs: [cisa('3.7v1'), ...maester(1001), cis(9), ...zeroTrust(21892, 24824)],
  },
  {
    id: 'S17',
    title: 'A high user risk is blocked',
    scope: { userRisk: ['high'] },
    result: 'blocked',
    refs: [cisa('2.1v1'), ...zeroTrust(21797)],
  },
  {
    id: 'S19',
    title: 'A high sign-in risk is blocked',
    scope: { signInRisk: ['high'] },
    result: 'blocked',
    refs: [cisa('2.3v1'), ...zeroTrust(21799)],
  },
  {
    id: 'S21',
    title: 'A medium or high sign-in risk is blocked',
    scope: { signInRisk: ['medium', 'high'] },
    result: 'blocked',
    refs: [cis(8)],
  },
  {
    id: 'S12',
    title: 'Registering security information needs a managed device',
    scope: { userAction: 'registerSecurityInformation' },
    result: 'managedDevice',
    refs: [cisa('3.8v1'), cis(10)],
  },
  {
    id: 'S34',
    title: 'Administrators work from privileged workstations only',
    scope: { roles: ADMINS },
    result: 'blocked',
    dependsOn: 'workstations',
    refs: zeroTrust(21830),
  },
  {
    id: 'S33',
    title: 'Countries that you do not allow are blocked',
    scope: {},
    result: 'blocked',
    dependsOn: 'allowedCountries',
    refs: [cis(15)],
  },
  {
    id: 'S32',
    title: 'Windows apps need token protection for Exchange, SharePoint and Teams',
    scope: {
      apps: [EXCHANGE, SHAREPOINT, TEAMS],
      clients: ['mobileAppsAndDesktopClients'],
      platforms: ['windows'],
    },
    result: 'tokenProtection',
    refs: [cis(16), ...zeroTrust(21786, 21941)],
  },
  {
    id: 'S28',
    title: 'Guests sign in again within 24 hours',
    scope: { who: 'guests' },
    result: 'signInFrequency',
    hours: 24,
    refs: zeroTrust(21824),
  },
  {
    id: 'S29',
    title: 'Everyone signs in again within 7 days',
    scope: {},
    result: 'signInFrequency',
    hours: 168,
    refs: [cis(13)],
  },
  {
    id: 'S30',
    title: 'Intune enrolment needs a new sign-in every time',
    scope: { apps: [INTUNE_ENROLMENT] },
    result: 'signInFrequency',
    hours: 0,
    refs: [cis(11)],
  },
  {
    id: 'S31',
    title: 'Office 365 has app-enforced restrictions',
    scope: { apps: ['Office365'] },
    result: 'appRestrictions',
    refs: [...maester(1019), template('81fd2072')],
  },
  {
    id: 'S22',
    title: 'An elevated insider risk is blocked from Office 365',
    scope: { apps: ['Office365'], insiderRisk: ['elevated'] },
    result: 'blocked',
    refs: [template('16aaa400')],
  },
  {
    id: 'S37',
    title: 'Service principals are blocked outside known networks',
    scope: { who: 'workloads', outside: ['AllNamed'] },
    result: 'blocked',
    refs: zeroTrust(21884),
  },
  {
    id: 'S35',
    title: 'An agent identity with a high risk is blocked',
    scope: { who: 'agentIdentities', agentRisk: ['high'] },
    result: 'blocked',
    refs: [cisa('9.1v1'), ...maester(1181), ...zeroTrust(61012)],
  },
  {
    id: 'S36',
    title: 'Some policy covers agents',
    scope: { who: 'agents' },
    result: 'somePolicy',
    refs: zeroTrust(61009),
  },
];

const at = (level: Level, rows: readonly Row[]): Requirement[] => rows.map((row) => ({ ...row, level }));

/** Those that matter most come first. */
export const CATALOGUE: readonly Requirement[] = [
  ...at('essential', ESSENTIAL),
  ...at('recommended', RECOMMENDED),
  ...at('strict', STRICT),
];
