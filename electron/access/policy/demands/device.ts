/** A compliant or hybrid joined device, and an approved or protected app. */
import { UNREGISTERED } from '../../../rules/evaluate/subject';
import { unknown } from '../../../rules/verdict';
import { MANAGED_RULE } from '../../sign-in/device-states';
import type { Missing } from '../../sign-in/missing';
import type { SignIn } from '../../sign-in/sign-in';
import type { Taking } from '../controls';
import { NO_WAY, NOTHING } from '../outcome';
import { whyComplianceIsWaived } from '../service/exemptions';
import {
  aboutDevice,
  type Demand,
  dependingOn,
  deviceMatches,
  exactly,
  notForExternals,
  onModernClient,
} from './demand';

const NOT_ON_THIS_PLATFORM = exactly(NO_WAY, 'it cannot be met on this platform');

function isOnOtherPlatform(platforms: readonly string[], { scenario: { platform } }: SignIn): boolean {
  return platform !== undefined && !platforms.includes(platform);
}

export function device({ id, label, rule, otherwise, platforms }: Taking<'device'>, signIn: SignIn): Demand {
  const asked = { fact: `control:${id}`, question: `Is it ${label}?` };
  const stated = signIn.fact(asked.fact);
  const demand = dependingOn(
    stated ?? deviceMatches(rule, signIn),
    !stated && isOnOtherPlatform(platforms, signIn) ? NOT_ON_THIS_PLATFORM : onModernClient(NOTHING, signIn),
    exactly(NO_WAY, signIn.device === UNREGISTERED ? 'the sign-in carries no device' : otherwise),
    aboutDevice(signIn, asked),
  );
  const waived = id === 'compliantDevice' && demand.worst > NOTHING && whyComplianceIsWaived(signIn.scenario);
  return waived && !signIn.isLegacyClient ? { ...exactly(NOTHING, waived), isWaived: true } : demand;
}

/** Microsoft Learn: policy-all-users-windows-app-protection. */
function whyNotOnWindows(signIn: SignIn): string | undefined {
  const { platform, client } = signIn.scenario;
  if (platform !== 'windows') return undefined;
  if (client === 'mobileAppsAndDesktopClients') return 'on Windows only the Edge browser can meet it';
  return deviceMatches(MANAGED_RULE, signIn).answer === 'yes'
    ? 'app protection does not work on a Windows device that Intune manages'
    : undefined;
}

export function app({ id, label, platforms }: Taking<'app'>, signIn: SignIn): Demand {
  if (signIn.principal.identity !== 'user' || signIn.isLegacyClient)
    return exactly(NO_WAY, 'this kind of client cannot meet it');
  if (isOnOtherPlatform(platforms, signIn)) return NOT_ON_THIS_PLATFORM;
  const obstacle = whyNotOnWindows(signIn);
  if (obstacle) return exactly(NO_WAY, obstacle);

  const fact = `control:${id}`;
  const missing: Missing = signIn.scenario.platform
    ? { fact, question: `Is the client ${label}?` }
    : { input: 'platform' };
  const qualifies = signIn.fact(fact) ?? unknown(`No export says whether the client is ${label}.`);
  const demand = dependingOn(
    qualifies,
    exactly(NOTHING),
    exactly(NO_WAY, 'the app does not qualify'),
    missing,
  );
  return notForExternals(signIn, demand);
}
