/**
 * A session control that refuses a token which is not bound to the device.
 * Microsoft Learn: concept-token-protection, and its deployment guide for Windows.
 */
import { UNREGISTERED } from '../../../rules/evaluate/subject';
import { MANAGED_RULE } from '../../sign-in/device-states';
import type { SignIn } from '../../sign-in/sign-in';
import { NO_WAY, NOTHING } from '../outcome';
import { aboutDevice, between, type Demand, dependingOn, deviceMatches, exactly } from './demand';

const CANNOT_BIND_IF_JOINED = [
  'device.systemLabels -contains "CloudPC"',
  'device.systemLabels -contains "AzureVirtualDesktop"',
  'device.systemLabels -contains "MicrosoftPowerAutomate"',
  'device.profileType -eq "SecureVM"',
];

export const CANNOT_BIND_RULE = `device.trustType -eq "AzureAD" -and (${CANNOT_BIND_IF_JOINED.join(' -or ')})`;

const LETS_THROUGH = {
  fact: 'control:tokenProtection',
  question: 'Does token protection let this client through? A report-only result in the sign-in log shows.',
};
const UNBOUND = exactly(NO_WAY, 'this client does not get through it');
const NO_DEVICE = exactly(NO_WAY, 'the sign-in carries no device to bind the token to');

function onSupportedPlatform(signIn: SignIn): Demand {
  if (signIn.device === UNREGISTERED) return NO_DEVICE;
  const bound = exactly(NOTHING, undefined, 'client-binds-tokens');
  const missing = aboutDevice(signIn, LETS_THROUGH);
  if (signIn.scenario.platform !== 'windows') {
    const unmanaged = exactly(NO_WAY, 'an Apple device must be managed to bind a token');
    return dependingOn(deviceMatches(MANAGED_RULE, signIn), bound, unmanaged, missing);
  }
  const unsupported = exactly(NO_WAY, 'an Entra joined Cloud PC or virtual machine cannot bind a token');
  const onThisDevice = dependingOn(deviceMatches(CANNOT_BIND_RULE, signIn), unsupported, bound, missing);
  return dependingOn(signIn.claimsAccepted, onThisDevice, NO_DEVICE, missing);
}

export function boundToken(signIn: SignIn): Demand {
  const stated = signIn.fact(LETS_THROUGH.fact);
  if (stated) return dependingOn(stated, exactly(NOTHING), UNBOUND);
  const { platform, client } = signIn.scenario;
  if (!platform) return between(NOTHING, NO_WAY, 'The platform is not given.', { input: 'platform' });
  if (!client) return between(NOTHING, NO_WAY, 'The client is not given.', { input: 'client' });
  const isSupported = client !== 'browser' && ['windows', 'macOS', 'iOS'].includes(platform);
  return isSupported
    ? onSupportedPlatform(signIn)
    : between(NOTHING, NO_WAY, 'token-protection-unsupported', LETS_THROUGH);
}
