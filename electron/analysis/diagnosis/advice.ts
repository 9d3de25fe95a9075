/** What would fix it, the least risky first. */
import { joinPhrases } from '../../access/explain/describe-policy';
import type { Want } from '../../access/log/controls';
import { isNamed } from '../../access/policy/conditions/users';
import { LOCATION } from '../../access/policy/conditions/location';
import { criteriaOf } from '../../access/policy/conditions';
import { conditionHolds } from '../../access/policy/conditions/condition';
import { SignIn } from '../../access/sign-in/sign-in';
import type { Phrase, Ref } from '../../tenant/directory';
import { isForEmergencies } from '../emergency-groups';
import type { DeviceAccount } from './device';
import type { Incident } from './incident';
import { conditionsOf, type Suspect, wantedBy } from './suspects';
import type { WhoAsked } from './who-asked';

/** The user can do it alone; an admin mends the device or the account; or a policy is weakened. */
export const RISKS = ['user', 'admin', 'policy'] as const;

export interface Advice {
  by: (typeof RISKS)[number];
  text: Phrase;
}

export interface Findings {
  incident: Incident;
  suspects: Suspect[];
  device?: DeviceAccount;
  mfa?: WhoAsked;
}

const user = (...text: Phrase): Advice => ({ by: 'user', text });
const admin = (...text: Phrase): Advice => ({ by: 'admin', text });

const FOR_CONTROL: Partial<Record<Want, Advice[]>> = {
  mfa: [user('Sign in again, and complete the verification step.')],
  outsideStep: [user('Sign in again, and complete the extra step that you are sent to.')],
  passwordChange: [user('Sign in again in a browser, and change your password when asked.')],
  signInFrequency: [user('Sign in again.')],
  approvedApp: [user("Use Microsoft's own app on your phone, such as Outlook, Teams or Edge.")],
  protectedApp: [
    user("Use Microsoft's own app, such as Outlook, Teams or Edge, with your work account."),
    admin('Check that an Intune app protection policy reaches this user and this app.'),
  ],
  tokenProtection: [user('Use an up-to-date desktop app on your work device.')],
};

/** By signInSessionStatusCode. Microsoft Learn: deployment-guide-token-protection-windows. */
const UNBOUND_BECAUSE: Partial<Record<string, string>> = {
  1002: 'the sign-in showed no device',
  1003: 'this kind of device registration is not supported',
  1006: 'the operating system is too old',
  1008: 'the app does not sign in through the broker',
};

function aboutDevice({ incident, device }: Findings, wanted: ReadonlySet<Want>): Advice[] {
  if (!device) return [];
  const { scenario, isLegacyClient, deviceRef } = incident.decision.signIn;
  const passing = device.ownDevices.filter(({ passes }) => passes === 'yes').map(({ ref }) => [ref]);
  const onOwn = passing.length > 0 ? joinPhrases(passing, 'or', 3) : ['your work device'];
  const elsewhere = passing.length > 0 ? [user('Sign in from ', ...onOwn, '.')] : [];
  switch (device.finding) {
    case 'noDevice':
    case 'unknown':
      if (isLegacyClient || scenario.flow === 'deviceCodeFlow' || incident.code === 530033) return [];
      return [
        user(
          'On ',
          ...onOwn,
          scenario.client === 'mobileAppsAndDesktopClients'
            ? ', update the app and sign in to it again, or use Edge with your work account.'
            : ', sign in with Edge under your work account, and not in a private window.',
        ),
        ...(passing.length === 0 && wanted.has('compliantDevice')
          ? [admin('If the device is not enrolled and may be, enrol it in Intune.')]
          : []),
      ];
    case 'notCompliant':
      return [
        user('Open Company Portal on the device, do what it asks, and check access again.'),
        ...elsewhere,
        admin(
          'In Intune, see whether ',
          deviceRef ?? 'the device',
          ' is enrolled, and which compliance setting it fails.',
        ),
      ];
    case 'notHybrid':
      return passing.length > 0
        ? elsewhere
        : [user('Sign in from a PC that is joined to the company domain.')];
    case 'other':
      return wanted.has('block')
        ? [
            ...elsewhere,
            admin(
              'If ',
              deviceRef ?? 'the device',
              " should get through, compare it with the policy's device filter, and mend the device.",
            ),
          ]
        : elsewhere;
  }
}

/** The exported locations from which none of these policies applies. */
function allowedPlaces({ decision: { signIn } }: Incident, suspects: readonly Suspect[]): Ref[] {
  const policies = suspects.flatMap(({ result }) => result?.compiled ?? []);
  const excluded = new Set(
    policies.flatMap(({ conditions }) => conditions.flatMap(({ exclude }) => exclude)),
  );
  const places = criteriaOf(policies, LOCATION).flatMap((one) =>
    one.kind === 'location' && one.ref.kind && excluded.has(one) ? one : [],
  );
  return places.flatMap(({ id, ref }) => {
    const there = new SignIn(signIn.tenant, {
      ...signIn.scenario,
      location: id,
      ip: undefined,
      country: undefined,
    });
    const isSpared = policies.every(({ conditions }) =>
      conditions.some((one) => one.definition === LOCATION && conditionHolds(one, there).answer === 'no'),
    );
    return isSpared ? ref : [];
  });
}

function aboutCircumstances(incident: Incident, suspects: readonly Suspect[]): Advice[] {
  const { scenario, isLegacyClient } = incident.decision.signIn;
  const conditions = new Set(suspects.flatMap(conditionsOf));
  const places = conditions.has('location') ? allowedPlaces(incident, suspects).map((ref) => [ref]) : [];
  const isAboutRisk = ['signInRisk', 'userRisk', 'insiderRisk', 'workloadRisk'].some((name) =>
    conditions.has(name),
  );
  return [
    isLegacyClient &&
      user(
        'Use a current app, such as Outlook, or a browser. This one signs in in a way that is out of date.',
      ),
    (scenario.flow === 'deviceCodeFlow' || conditions.has('flow')) &&
      user('Sign in directly, without a device code or a QR code.'),
    conditions.has('location') &&
      !isAboutRisk &&
      user('If you use a VPN or are travelling, try again from your usual network.'),
    places.length > 0 &&
      admin('It does not apply from ', ...joinPhrases(places, 'or', 3), '. Check where the user really was.'),
    isAboutRisk &&
      admin('Look at the risk in ID Protection, and confirm that it was the user before you dismiss it.'),
  ].filter((one) => one !== false);
}

/** A group that takes its members out of this one policy and no other, and that anyone can be put in. */
function ownExclusionOf({ result }: Suspect, { set }: Incident, marks: readonly string[]): Ref | undefined {
  const { groups } = set.tenant;
  const others = set.policies.filter(
    (policy) => policy !== result?.compiled && policy.enforcement !== 'disabled',
  );
  return result?.compiled.users.exclude.filter(isNamed).find(({ kind, id, fact, ref }) => {
    const node = groups.node(id);
    const isPlainGroup =
      kind === 'group' &&
      typeof node === 'number' &&
      !groups.isDynamic(node) &&
      groups.listing(id, 'memberGroups').size === 0;
    const isForThisAlone = others.every(({ users }) =>
      [...users.include, ...users.exclude].every((one) => one.fact !== fact),
    );
    return (
      isPlainGroup &&
      isForThisAlone &&
      /exclu|exempt|except/i.test(ref.name) &&
      !isForEmergencies(id, set, marks)
    );
  })?.ref;
}

function lastResort(suspect: Suspect, incident: Incident, marks: readonly string[]): Advice {
  const group = ownExclusionOf(suspect, incident, marks);
  const how = group
    ? ['add the user to ', group, ', which is excluded from ']
    : ['make an exception for this user alone in '];
  return {
    by: 'policy',
    text: [
      'Only if the sign-in should work as it is: ',
      ...how,
      suspect.ref,
      ', and set a date to end that.',
    ],
  };
}

function toLearnMore({ incident: { logged, ending, set }, suspects }: Findings): Advice[] {
  if (ending.byPolicy === 'no' || suspects.some((one) => one.logged)) return [];
  if (!logged)
    return [
      admin(
        `Find the request id in Entra's sign-in log, and paste its JSON here or add the log. It names the policy${set.policies.length > 0 ? ' for certain' : ''}.`,
      ),
    ];
  return logged.record.policies?.length
    ? []
    : [
        admin(
          'Download the sign-in log as JSON, with the right to read policies. That has a verdict for each.',
        ),
      ];
}

export function adviceOn(findings: Findings, marks: readonly string[]): Advice[] {
  const { incident, suspects, mfa } = findings;
  const { meaning, ending, logged, decision } = incident;
  if (ending.is === 'success') return [];
  const isPerson = decision.signIn.principal.identity === 'user';
  const wanted = wantedBy(suspects, incident);
  const sure = suspects.filter((one) => one.logged ?? suspects.length === 1);
  const unbound =
    wanted.has('tokenProtection') && UNBOUND_BECAUSE[logged?.record.text('tokenProtectionCode') ?? ''];
  const canAnswer =
    !meaning?.userCan &&
    !decision.signIn.isLegacyClient &&
    incident.code !== 53004 &&
    !(wanted.has('block') && sure.length > 0);
  const mayExcept = ending.is === 'refusal' && isPerson && !logged?.notJudged;
  const all = [
    ...(meaning?.userCan ? [user(meaning.userCan)] : []),
    ...aboutCircumstances(incident, sure),
    ...aboutDevice(findings, wanted),
    ...(canAnswer ? [...wanted].flatMap((want) => FOR_CONTROL[want] ?? []) : []),
    ...(unbound ? [admin(`The token was not bound to the device because ${unbound}.`)] : []),
    ...(meaning?.adminCan ? [admin(meaning.adminCan)] : []),
    ...(mfa?.askers.includes('perUser')
      ? [admin('Per-user MFA is set on the account, so no change to a policy stops this prompt.')]
      : []),
    ...(logged?.notJudged === 'otherTenant' && ending.byPolicy !== 'no'
      ? [admin("Ask the other tenant's administrators, and give them the request id.")]
      : toLearnMore(findings)),
    ...(mayExcept ? sure.filter((one) => one.logged).map((one) => lastResort(one, incident, marks)) : []),
  ];
  return RISKS.flatMap((risk) => all.filter(({ by }) => by === risk && (isPerson || by !== 'user')));
}
