/** What would fix it, the least risky first. */
import { joinPhrases } from '../../access/explain/describe-policy';
import type { Want } from '../../access/log/controls';
import { criteriaOf } from '../../access/policy/conditions';
import { conditionHolds } from '../../access/policy/conditions/condition';
import { LOCATION } from '../../access/policy/conditions/location';
import { SignIn } from '../../access/sign-in/sign-in';
import type { Ref } from '../../tenant/directory';
import { adviceOnDevice } from './device-advice';
import type { Findings } from './findings';
import { type Incident, isReportedAsFraud } from './incident';
import { isRisky, lastResort, RISK_CONDITIONS } from './last-resort';
import { admin, type Advice, RISKS, user, WITHOUT_A_CODE } from './steps';
import { conditionsOf, type Suspect } from './suspects';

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

function aboutCircumstances({ incident, deciding, wanted }: Findings): Advice[] {
  const { scenario, isLegacyClient, principal } = incident.decision.signIn;
  if (incident.ending.byPolicy === 'no') return [];
  if (principal.identity === 'workload')
    return [
      admin(
        "Ask the app's owner where it runs, and compare its outbound address with the policy's locations. If it is not theirs, replace the credential.",
      ),
    ];
  const conditions = new Set(deciding.flatMap(conditionsOf));
  const places = conditions.has('location') ? allowedPlaces(incident, deciding).map((ref) => [ref]) : [];
  const isAboutRisk = isRisky(incident) || RISK_CONDITIONS.some((name) => conditions.has(name));
  const mayBeAttack =
    isLegacyClient || (wanted.has('block') && deciding.length > 0 && !conditions.has('device'));
  return [
    isLegacyClient &&
      user(
        'Use a current app, such as Outlook, or a browser. This one uses a way of signing in that is out of date.',
      ),
    (scenario.flow === 'deviceCodeFlow' || conditions.has('flow')) && WITHOUT_A_CODE,
    conditions.has('location') &&
      !isAboutRisk &&
      user('If you use a VPN or are travelling, try again from your usual network.'),
    isAboutRisk &&
      admin('Look at the risk in ID Protection, and confirm that it was the user before you dismiss it.'),
    mayBeAttack &&
      !isAboutRisk &&
      admin(
        'Confirm that it was the user. A policy is judged after the first factor, so if it was not, someone else has their password or token.',
      ),
    places.length > 0 &&
      admin(
        'The policy does not apply from ',
        ...joinPhrases(places, 'or', 3),
        '. Check whether the address belongs there.',
      ),
  ].filter((one) => one !== false);
}

function toLearnMore({ incident: { logged, ending }, suspects }: Findings): Advice[] {
  if (ending.byPolicy === 'no') return [];
  if (logged?.notJudged === 'otherTenant')
    return [admin("Ask the other tenant's administrators, and give them the request id.")];
  if (suspects.some((one) => one.logged)) return [];
  if (!logged)
    return [
      admin(
        "Find this sign-in in Entra's sign-in log, and paste its JSON here or add the log. That names the policy.",
      ),
    ];
  return [
    logged.mayBeElsewhere &&
      admin(
        "The app is in another tenant than the user, and that tenant's policies judge it. Its log has the verdicts.",
      ),
    !logged.record.policies?.length &&
      admin(
        'Download the sign-in log as JSON, with the right to read policies. That has a verdict for each.',
      ),
  ].filter((one) => typeof one === 'object');
}

function aboutControls({ incident: { meaning, decision, code, logged }, wanted }: Findings): Advice[] {
  const unbound =
    wanted.has('tokenProtection') && UNBOUND_BECAUSE[logged?.record.text('tokenProtectionCode') ?? ''];
  const cannotBeMet = decision.signIn.isLegacyClient || code === 53004 || code === 530001;
  const wants = [...wanted].filter((want) => want !== 'approvedApp' || !wanted.has('protectedApp'));
  return [
    ...(meaning?.userCan ? [user(meaning.userCan)] : []),
    ...(meaning?.userCan || cannotBeMet ? [] : wants.flatMap((want) => FOR_CONTROL[want] ?? [])),
    ...(unbound ? [admin(`The token was not bound to the device because ${unbound}.`)] : []),
    ...(meaning?.adminCan ? [admin(meaning.adminCan)] : []),
  ];
}

export function adviceOn(findings: Findings, marks: readonly string[]): Advice[] {
  const { incident, mfa } = findings;
  if (isReportedAsFraud(incident))
    return [
      admin(
        'Reset the password and revoke the sessions now: someone else passed the first factor. Then look at their other sign-ins.',
      ),
    ];
  if (incident.ending.is === 'success' || incident.logged?.thenGotIn) return [];
  const isPerson = incident.decision.signIn.principal.identity === 'user';
  const all = new Set([
    ...aboutCircumstances(findings),
    ...adviceOnDevice(findings),
    ...aboutControls(findings),
    ...(mfa?.askers.includes('perUser')
      ? [admin('Per-user MFA is set on the account, so no change to a policy stops this prompt.')]
      : []),
    ...toLearnMore(findings),
    ...lastResort(findings, marks),
  ]);
  return RISKS.flatMap((risk) => [...all].filter(({ by }) => by === risk && (isPerson || by !== 'user')));
}
