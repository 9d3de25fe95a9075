/**
 * The error codes of a sign-in. The meanings are from Microsoft Learn (reference-error-codes,
 * troubleshoot-conditional-access), and for 530001 to 530004, 530033, 500121 and 70043 from messages that users have quoted.
 */
import type { Answer } from '../../rules/verdict';
import type { Want } from './controls';

export interface ErrorCode {
  /** Whether a policy caused it, where the code is all that is known. */
  byPolicy: Answer;
  /** A refusal ends the attempt, a prompt waits for the user, and a step is part of any sign-in. */
  is: 'refusal' | 'prompt' | 'step';
  /** Why the sign-in stopped, as a clause. */
  because: string;
  /** The controls that give this code. */
  wants: Want[];
  /** What the person who signed in can do, said to them. */
  userCan?: string;
  adminCan?: string;
}

type Remedies = Pick<ErrorCode, 'userCan' | 'adminCan'>;

/** It is asked once everything else is passed. */
export const STAY_SIGNED_IN = 50140;

const DEVICES: Want[] = ['compliantDevice', 'hybridDevice'];
const APPS: Want[] = ['approvedApp', 'protectedApp'];

const refusal = (byPolicy: Answer, because: string, wants: Want[], remedies: Remedies = {}): ErrorCode => ({
  byPolicy,
  is: 'refusal',
  because,
  wants,
  ...remedies,
});
const prompt = (byPolicy: Answer, because: string, wants: Want[], remedies: Remedies = {}): ErrorCode => ({
  byPolicy,
  is: 'prompt',
  because,
  wants,
  ...remedies,
});
const other = (because: string, remedies: Remedies): ErrorCode => refusal('no', because, [], remedies);
const step = (because: string): ErrorCode => ({
  byPolicy: 'no',
  is: 'step',
  because,
  wants: [],
  adminCan: 'Look for a later record of the same attempt: this one is not a failure.',
});

const COMPLETE_MFA = 'Sign in again, and complete the verification step.';
const REGISTER_MFA = prompt('unknown', 'the user must first register a method for MFA', ['mfa'], {
  userCan: 'Sign in again, and follow the steps to set up a verification method.',
  adminCan:
    'If they cannot register, confirm who they are and issue a Temporary Access Pass. For a federated user, check that the identity provider sends an MFA claim.',
});
const NEEDS_COMPLIANCE = refusal('yes', 'a compliant device was required', ['compliantDevice']);
const NO_SUCH_ACCOUNT = other('the account does not exist in this tenant', {
  userCan: 'Check the address that you sign in with, and pick your work account.',
  adminCan: 'If they are a guest, check that they were invited.',
});
const NEEDS_CONSENT = other('the app lacks consent', {
  adminCan: 'Review what the app asks for, and grant consent only if it should have that.',
});
const TENANT_RESTRICTION = other("the network's tenant restrictions do not allow this tenant", {
  adminCan: 'Ask whoever runs that network or proxy to allow the tenant.',
});
const DEVICE_NOT_PROVED = other('the device could not prove its identity', {
  adminCan:
    'Check that the device still exists in Entra and is enabled. On Windows, dsregcmd /status shows its state.',
});
const AT_RISK_AT_HOME = {
  adminCan:
    "Ask the administrators of the user's home tenant to deal with the risk. It cannot be cleared here.",
};
const CHANGE_PASSWORD = { userCan: 'Sign in again in a browser, and change your password when asked.' };

const CODES: Record<number, ErrorCode> = {
  53000: NEEDS_COMPLIANCE,
  530002: NEEDS_COMPLIANCE,
  53001: refusal('yes', 'a hybrid joined device was required', ['hybridDevice']),
  53002: refusal('yes', 'an approved app was required', ['approvedApp']),
  53003: refusal('yes', 'a policy refused the sign-in', ['block']),
  53004: refusal('yes', 'MFA cannot be registered during a risky sign-in', ['mfa'], {
    adminCan:
      'Confirm that it was the user, and then have them register a method, for example with a Temporary Access Pass.',
  }),
  53009: refusal('yes', 'an app with an app protection policy was required', ['protectedApp']),
  53010: refusal(
    'yes',
    'security information may be registered only from certain places or devices',
    ['block', ...DEVICES],
    {
      userCan: 'Set up your verification method from the office network, or on a work device.',
    },
  ),
  53011: refusal(
    'yes',
    'the user is at risk in their home tenant',
    ['block', 'passwordChange'],
    AT_RISK_AT_HOME,
  ),
  530001: refusal('yes', 'this browser cannot meet a device or app requirement', [...DEVICES, ...APPS]),
  530003: refusal('yes', 'a managed device was required', DEVICES),
  530004: refusal(
    'yes',
    "a compliant device was required, and this tenant does not trust a guest's",
    ['compliantDevice'],
    {
      adminCan:
        "If you trust how the guest's tenant manages devices, accept its compliant devices under cross-tenant access settings.",
    },
  ),
  530032: refusal('unknown', 'a security policy of the whole tenant refused it', [], {
    adminCan:
      'There may be no Conditional Access policy to find. Check security defaults and the risk state of the user.',
  }),
  530033: refusal('yes', 'a managed device was required, and device code flow cannot show one', DEVICES, {
    userCan: 'Sign in directly on the device, without a device code.',
  }),
  530034: refusal(
    'unknown',
    "a partner's administrator is at risk in their home tenant",
    [],
    AT_RISK_AT_HOME,
  ),
  530035: other('security defaults blocked it', {
    userCan: 'Use a current app or a browser, and sign in without a device code.',
  }),
  530036: refusal('yes', 'the session began with an authentication flow that is now blocked', ['block'], {
    userCan: 'Sign out of the app, and sign in again without a device code or a QR code.',
  }),
  50005: refusal('yes', 'a policy does not support this platform', [...DEVICES, ...APPS, 'block']),
  50131: refusal('yes', 'a policy refused the sign-in', ['block', ...DEVICES, ...APPS]),

  50072: REGISTER_MFA,
  50079: REGISTER_MFA,
  50074: prompt('unknown', 'MFA was asked for and not completed', ['mfa'], { userCan: COMPLETE_MFA }),
  50076: prompt('unknown', 'MFA is needed, and the app has to ask the user', ['mfa'], {
    userCan: COMPLETE_MFA,
    adminCan:
      'A script that signs in with a password cannot answer a prompt. Give it a managed identity or a service principal.',
  }),
  50078: prompt('unknown', 'the earlier MFA is too old', ['signInFrequency'], { userCan: COMPLETE_MFA }),
  500121: prompt('unknown', 'the MFA step failed, was declined or timed out', ['mfa'], {
    userCan:
      'Sign in again, and try another verification method. If this sign-in was not yours, tell us at once.',
    adminCan:
      "Check the user's methods. If they declined a prompt that they did not start, reset the password.",
  }),
  50097: prompt('unknown', 'the device was asked to prove its identity, which is often only a step', [
    ...DEVICES,
    'signInFrequency',
  ]),
  50127: prompt('unknown', 'a broker app is needed', [...DEVICES, ...APPS], {
    userCan: 'Install Microsoft Authenticator, or Company Portal on Android, and sign in again.',
  }),
  50129: prompt('unknown', 'the device must be registered', [...DEVICES, ...APPS], {
    userCan: 'Sign in again, and register the device when asked.',
  }),
  50135: prompt(
    'unknown',
    'the password must be changed because the account is at risk',
    ['passwordChange'],
    CHANGE_PASSWORD,
  ),
  50142: prompt('yes', 'a policy requires a password change', ['passwordChange'], CHANGE_PASSWORD),
  50158: prompt(
    'unknown',
    'the user was sent on to terms of use or an outside MFA provider',
    ['outsideStep'],
    {
      userCan: 'Sign in again, and complete the extra step that you are sent to.',
    },
  ),
  70043: prompt('yes', 'a sign-in frequency ended the session', ['signInFrequency'], {
    userCan: 'Sign in again.',
  }),

  50155: DEVICE_NOT_PROVED,
  50187: DEVICE_NOT_PROVED,
  135011: other('the device is disabled', {
    adminCan: 'Find out why the device was disabled, before you enable it again in Entra.',
  }),
  50126: other('the user name or password was wrong', {
    userCan: 'Check your user name and password, or reset the password.',
    adminCan: 'If the user did not try this, someone may be guessing passwords.',
  }),
  50053: other('the account is locked out, or the address is known to be malicious', {
    userCan: 'Wait a few minutes and try again, from your usual network.',
    adminCan: 'If the user did not try this, someone may be guessing passwords.',
  }),
  50055: other('the password has expired', CHANGE_PASSWORD),
  50057: other('the account is disabled', {
    adminCan: 'Find out why the account was disabled, before you enable it again.',
  }),
  50034: NO_SUCH_ACCOUNT,
  50020: NO_SUCH_ACCOUNT,
  50105: other('the user is not assigned to the app', {
    adminCan:
      'If they should have the app, assign them or one of their groups under Enterprise applications.',
  }),
  65001: NEEDS_CONSENT,
  90094: NEEDS_CONSENT,
  500021: TENANT_RESTRICTION,
  500022: TENANT_RESTRICTION,
  500212: other("the outbound cross-tenant access settings of the user's own tenant do not allow it", {
    adminCan: "Review the outbound access settings of the user's home tenant.",
  }),
  500213: other("the inbound cross-tenant access settings of the app's tenant do not allow it", {
    adminCan: 'Review the inbound access settings of the tenant that has the app.',
  }),
  50173: other('the token was revoked, as by a password change', {
    userCan: 'Sign out of the app, and sign in again.',
  }),
  700082: other('the session was not used for too long', { userCan: 'Sign in again.' }),
  700016: other('the app is not registered in this tenant', {
    adminCan: "Check the client id and the tenant in the app's settings.",
  }),
  50011: other("the app's redirect address is not registered", {
    adminCan: "Compare the address in the message with the app's registration.",
  }),
  7000215: other("the app's client secret is wrong", {
    adminCan: "Give the app the secret's value, and not its id.",
  }),
  7000222: other("the app's client secret has expired", { adminCan: 'Give the app a new credential.' }),

  50058: step('there was no session yet'),
  [STAY_SIGNED_IN]: step('the user was asked whether to stay signed in'),
  50199: step('the user was asked to confirm the app'),
};

export function isKnownCode(code: number): boolean {
  return Object.hasOwn(CODES, code);
}

export function meaningOf(code: number): ErrorCode {
  return CODES[code] ?? refusal('unknown', `Rulebench does not know error ${code}`, []);
}
