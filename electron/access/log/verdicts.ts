/** The log's own account of one policy. */
import type { Answer } from '../../rules/verdict';
import { fold } from '../../table/cell';
import { listed } from '../../words';
import { namesIn, type PolicyEntry } from './record';

const RESULTS: Record<string, [Answer, string]> = {
  success: ['yes', 'It applied, and its controls were met'],
  failure: ['yes', 'It applied, and its controls were not met'],
  notapplied: ['no', 'It did not apply'],
  notenabled: ['no', 'It was switched off'],
  reportonlysuccess: ['yes', 'Report-only: it would have applied, and been met'],
  reportonlyfailure: ['yes', 'Report-only: it would have refused the sign-in'],
  reportonlyinterrupted: ['yes', 'Report-only: it would have prompted the user'],
  reportonlynotapplied: ['no', 'Report-only: it would not have applied'],
};

const LOGGED_CONDITIONS: Record<string, [string, string]> = {
  application: ['target', 'the app'],
  users: ['identity', 'the user'],
  servicePrincipals: ['identity', 'the service principal'],
  devicePlatform: ['platform', 'the platform'],
  location: ['location', 'the location'],
  ipAddressSeenByAzureAD: ['location', 'the location'],
  ipAddressSeenByResourceProvider: ['location', 'the location'],
  clientType: ['client', 'the client'],
  client: ['client', 'the client'],
  deviceState: ['device', 'the device'],
  signInRisk: ['signInRisk', 'the sign-in risk'],
  userRisk: ['userRisk', 'the user risk'],
  insiderRisk: ['insiderRisk', 'the insider risk'],
  servicePrincipalRisk: ['workloadRisk', 'the workload risk'],
  authenticationFlows: ['flow', 'the authentication flow'],
  time: ['other', 'the time'],
};

/** By Graph's name for the rule that included a sign-in. */
const INCLUDED_BY: Record<string, string> = {
  allUsers: 'it is for all users',
  guest: 'the user is a guest',
  groupId: 'the user is in a group that it names',
  roleId: 'the user holds a role that it names',
  userId: 'it names the user',
  allApps: 'it is on all resources',
  office365: 'it is on Office 365',
  microsoftAdminPortals: 'it is on the admin portals',
  appId: 'it names the app',
  appFilter: 'its filter selects the app',
  acr: 'it is on this user action or authentication context',
  devicePlatform: 'it names the platform',
  locationId: 'it names the location',
  allTrustedLocations: 'the location is trusted',
  deviceFilter: 'its device filter matches',
};

function resultOf(logged: PolicyEntry): [Answer, string] {
  const result = fold(logged['result'] ?? '');
  return Object.hasOwn(RESULTS, result) ? RESULTS[result]! : ['unknown', 'The log has no result for it'];
}

export function microsoftSays(logged: PolicyEntry): Answer {
  return resultOf(logged)[0];
}

/** Those of one of the log's two lists, each by our name and by a noun. */
export function conditionsIn(
  logged: PolicyEntry,
  list: 'satisfied' | 'notSatisfied' | 'excludedIn',
): [name: string, noun: string][] {
  return namesIn(logged[list]).flatMap((name) =>
    Object.hasOwn(LOGGED_CONDITIONS, name) ? [LOGGED_CONDITIONS[name]!] : [],
  );
}

const nounsIn = (...args: Parameters<typeof conditionsIn>): string[] => [
  ...new Set(conditionsIn(...args).map(([, noun]) => noun)),
];

/** Why a policy applied, as far as the log tells. */
export function whyLogSaysInScope(logged: PolicyEntry): string | undefined {
  const rules = namesIn(logged['includedBy']).flatMap((rule) =>
    Object.hasOwn(INCLUDED_BY, rule) ? INCLUDED_BY[rule]! : [],
  );
  const matched = nounsIn(logged, 'satisfied');
  const parts = [matched.length > 0 && `${listed(matched)} matched`, listed([...new Set(rules)])].filter(
    Boolean,
  );
  return parts.length > 0 ? `By the log, ${parts.join(': ')}.` : undefined;
}

/** Only a log that lists its rules tells an exclusion from never being included. */
function whyNotApplied(logged: PolicyEntry): string {
  const excluded = nounsIn(logged, 'excludedIn');
  const others = nounsIn(logged, 'notSatisfied').filter((noun) => !excluded.includes(noun));
  const hasRules = typeof logged['excludedIn'] === 'string';
  const parts = [
    excluded.length > 0 && `${listed(excluded)} ${excluded.length > 1 ? 'were' : 'was'} excluded`,
    others.length > 0 &&
      `${listed(others)} ${hasRules ? `${others.length > 1 ? 'were' : 'was'} not included` : 'did not match'}`,
  ].filter(Boolean);
  const rule = logged['excludedBy'] ? ` An exclusion matched (${logged['excludedBy']}).` : '';
  return `${parts.length > 0 ? `: ${parts.join(', and ')}` : ''}.${rule}`;
}

/** A condition in neither of the log's lists was not reported, so nothing is said of it. */
export function logSays(logged: PolicyEntry): string {
  const [applied, meaning] = resultOf(logged);
  if (applied !== 'yes') return meaning + whyNotApplied(logged);
  const controls = [logged['grantControls'], logged['sessionControls']].flatMap(namesIn).join(', ');
  const unmet = namesIn(logged['sessionNotSatisfied']).join(', ');
  return `${meaning}${controls ? ` (${controls})` : ''}.${unmet ? ` Not met in the session: ${unmet}.` : ''}`;
}
