import { criteriaOf } from '../../access/policy/conditions';
import { TARGET } from '../../access/policy/conditions/target';
import { ADMIN_ROLES } from '../requirements/catalogue';
import type { Claim, Prover } from '../requirements/prover';
import type { Scope } from '../requirements/requirement';
import { MORE_THAN_A_PASSWORD, SOME_DEVICE } from '../requirements/results';

/** To get in with a password alone, or to get in from an unregistered device by answering every prompt. */
export const QUESTIONS = ['password', 'unregistered'] as const;

export type Question = (typeof QUESTIONS)[number];

const MODERN: Scope['clients'] = ['browser', 'mobileAppsAndDesktopClients'];

/** Administrators are asked about apart, so that a gap of theirs is never hidden behind a wider one. */
const SCOPES: Record<Question, Record<'everyone' | 'admins', Scope>> = {
  password: { everyone: {}, admins: { roles: ADMIN_ROLES } },
  // A legacy client that gets in needs only a password.
  unregistered: { everyone: { clients: MODERN }, admins: { roles: ADMIN_ROLES, clients: MODERN } },
};

const REGISTERING: Scope[] = [
  { userAction: 'registerSecurityInformation' },
  { userAction: 'registerOrJoinDevices' },
];

export const GAP_SCOPES = [
  ...Object.values(SCOPES).flatMap((scopes) => Object.values(scopes)),
  ...REGISTERING,
];

export function claimFor(prover: Prover, question: Question, who: 'everyone' | 'admins'): Claim {
  const result = question === 'password' ? MORE_THAN_A_PASSWORD : SOME_DEVICE;
  const claim = prover.claim(SCOPES[question][who], result);
  // Enrolling or registering a device is meant to work without one.
  if (question === 'unregistered') return claim;
  // Where no policy is about registering a device, a setting that no export has decides whether it needs MFA.
  const isLeftToPolicies = criteriaOf(prover.enforced, TARGET).some(
    (one) => one.kind === 'userAction' && one.action === 'registerOrJoinDevices',
  );
  const actions = REGISTERING.filter(
    ({ userAction }) => isLeftToPolicies || userAction !== 'registerOrJoinDevices',
  );
  return {
    ...claim,
    signIns: actions.reduce((all, scope) => all.or(prover.claim(scope, result).signIns), claim.signIns),
  };
}
