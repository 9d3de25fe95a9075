/** Where the service does not accept a way of authenticating. The names are Graph's, in lower case. */

/**
 * What an external user can do in the tenant that they visit. Any other method counts only at home,
 * and so only under inbound trust. Microsoft Learn: external-id/authentication-conditional-access, table 1.
 */
const OFFERED_TO_VISITORS = [
  'password',
  'federatedsinglefactor',
  'sms',
  'voice',
  'microsoftauthenticatorpush',
  'softwareoath',
];

/** It needs a device that is already registered. Microsoft Learn: concept-conditional-access-cloud-apps. */
const NOT_FOR_REGISTERING_A_DEVICE = 'windowshelloforbusiness';

export function isOfferedToVisitors(methods: readonly string[]): boolean {
  return methods.every((method) => OFFERED_TO_VISITORS.includes(method));
}

export function canRegisterDevice(methods: readonly string[]): boolean {
  return !methods.includes(NOT_FOR_REGISTERING_A_DEVICE);
}
