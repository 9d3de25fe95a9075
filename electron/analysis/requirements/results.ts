/** What a sign-in can be required to meet. Most results read "there is no way in for someone who lacks this". */
import type { Control } from '../../access/policy/controls';
import { sessionControlsOf } from '../../access/policy/session';
import type { Answer } from '../../rules/verdict';
import { fold } from '../../table/cell';
import { PHISHING_RESISTANT, PHISHING_RESISTANT_STRENGTH } from '../../tenant/catalogue';
import type { PolicyBody } from '../../tenant/policy';
import type { Policy } from '../../tenant/snapshot';
import { counted } from '../../words';
import type { ResultName, Scope } from './requirement';

export interface Result {
  key: string;
  /** As in "No policy asks for MFA". */
  asked: string;
  /** As in "can sign in without MFA". */
  lacking?: string;
  /** Whether a control needs what that someone lacks. */
  isNeededBy?(control: Control): Answer;
  /** For a result that a policy gives by its session controls. */
  isSetBy?(policy: Policy): Answer;
  /** It is about the sign-ins from these devices. */
  device?: Scope['device'];
  /** The kind of control, or the session control, with which a policy tries for it. */
  triedWith?: string;
  /** Those of a policy that gives it. */
  controls?: Omit<PolicyBody, 'conditions'>;
}

const SINGLE_FACTORS = [
  'password',
  'sms',
  'federatedsinglefactor',
  'x509certificatesinglefactor',
  'email',
  'qrcodepin',
];

const answer = (holds: boolean): Answer => (holds ? 'yes' : 'no');
const granting = (operator: string, ...builtInControls: string[]): Result['controls'] => ({
  grantControls: { operator, builtInControls },
});

/** A strength whose methods the export lacks is taken to ask for more than a password, as everywhere. */
function needsMoreThan(factors: readonly string[]): Result['isNeededBy'] {
  const isOneOfThem = ([method = '', ...others]: string[]): boolean =>
    others.length === 0 && factors.includes(method);
  return (control) => answer(control.takes === 'secondFactor' && !control.combinations?.some(isOneOfThem));
}

function needsPhishingResistance(control: Control): Answer {
  if (control.takes !== 'secondFactor' || control.strengthId === undefined) return 'no';
  const resistant = PHISHING_RESISTANT.map(fold);
  const { combinations } = control;
  return combinations
    ? answer(combinations.every((methods) => methods.some((one) => resistant.includes(one))))
    : 'unknown';
}

function setting(key: string, highestRank = Infinity): Pick<Result, 'isSetBy' | 'triedWith'> {
  const isSetBy = (policy: Policy): Answer => {
    if (policy.lost.some((path) => path === 'sessionControls' || path.startsWith(`sessionControls.${key}`)))
      return 'unknown';
    return answer(sessionControlsOf(policy).some((one) => one.key === key && (one.rank ?? 0) <= highestRank));
  };
  return { isSetBy, triedWith: key };
}

export function intervalText(hours: number): string {
  return hours > 24 && hours % 24 === 0 ? counted(hours / 24, 'day') : counted(hours, 'hour');
}

function signInFrequency(hours: number | undefined): Result {
  const limit =
    hours === undefined ? '' : hours === 0 ? ' of every time' : ` of ${intervalText(hours)} or less`;
  const value = Math.floor(hours ?? 1);
  const timed = value < 24 ? { type: 'hours', value } : { type: 'days', value: Math.floor(value / 24) };
  const interval =
    value === 0 ? { frequencyInterval: 'everyTime' } : { frequencyInterval: 'timeBased', ...timed };
  return {
    key: `signInFrequency ${hours}`,
    asked: `a sign-in frequency${limit}`,
    lacking: hours === 0 ? 'without signing in anew' : `without a sign-in frequency${limit}`,
    ...setting('signInFrequency', hours),
    controls: { sessionControls: { signInFrequency: { isEnabled: true, ...interval } } },
  };
}

const MFA = { asked: 'MFA', triedWith: 'secondFactor', controls: granting('OR', 'mfa') };
const MANAGED_DEVICE = {
  asked: 'a managed device',
  triedWith: 'device',
  controls: granting('OR', 'compliantDevice', 'domainJoinedDevice'),
};

const RESULTS: Record<Exclude<ResultName, 'signInFrequency' | 'works'>, Omit<Result, 'key'>> = {
  blocked: { asked: 'a block', controls: granting('OR', 'block') },
  mfa: { ...MFA, lacking: 'without MFA', isNeededBy: needsMoreThan(SINGLE_FACTORS) },
  phishingResistantMfa: {
    asked: 'phishing-resistant MFA',
    lacking: 'without phishing-resistant MFA',
    isNeededBy: needsPhishingResistance,
    triedWith: 'secondFactor',
    controls: {
      grantControls: { operator: 'OR', authenticationStrength: { id: PHISHING_RESISTANT_STRENGTH } },
    },
  },
  compliantDevice: {
    asked: 'a compliant device',
    device: 'notCompliant',
    triedWith: 'device',
    controls: granting('OR', 'compliantDevice'),
  },
  managedDevice: { ...MANAGED_DEVICE, device: 'notManaged' },
  protectedApp: {
    asked: 'a protected app',
    lacking: 'without a protected app',
    isNeededBy: ({ takes }) => answer(takes === 'app'),
    triedWith: 'app',
    controls: granting('OR', 'compliantApplication'),
  },
  passwordChange: {
    asked: 'a password change',
    lacking: 'without a password change',
    isNeededBy: (control) => answer(control.takes === 'secondFactor' && control.membersOnly === true),
    controls: granting('AND', 'mfa', 'passwordChange'),
  },
  tokenProtection: {
    asked: 'token protection',
    lacking: 'without token protection',
    isNeededBy: ({ takes }) => answer(takes === 'boundToken'),
    controls: { sessionControls: { secureSignInSession: { isEnabled: true } } },
  },
  neverPersistent: {
    asked: 'browser sessions that do not persist',
    lacking: 'and stay signed in',
    ...setting('persistentBrowser', 0),
    controls: { sessionControls: { persistentBrowser: { isEnabled: true, mode: 'never' } } },
  },
  appRestrictions: {
    asked: 'app-enforced restrictions',
    lacking: 'without app-enforced restrictions',
    ...setting('applicationEnforcedRestrictions'),
    controls: { sessionControls: { applicationEnforcedRestrictions: { isEnabled: true } } },
  },
  somePolicy: { asked: 'anything', lacking: 'with no policy applying', isSetBy: () => 'yes' },
};

export function resultNamed(name: Exclude<ResultName, 'works'>, hours?: number): Result {
  return name === 'signInFrequency' ? signInFrequency(hours) : { key: name, ...RESULTS[name] };
}

export const BLOCKED = resultNamed('blocked');

export const MORE_THAN_A_PASSWORD: Result = {
  key: 'password',
  ...MFA,
  lacking: 'with only a password',
  isNeededBy: needsMoreThan(['password']),
  device: 'notEnrolled',
};

export const SOME_DEVICE: Result = { key: 'unregistered', ...MANAGED_DEVICE, device: 'unregistered' };

/** What stops an account that has nobody to answer a prompt. */
export const A_PERSON: Result = {
  key: 'person',
  asked: 'a prompt',
  isNeededBy: ({ takes }) => answer(takes === 'secondFactor' || takes === 'click' || takes === 'app'),
};

/** A room is also signed out by a sign-in frequency. */
export const A_PERSON_NOW_AND_THEN: Result = {
  ...A_PERSON,
  key: 'person now and then',
  ...setting('signInFrequency'),
};
