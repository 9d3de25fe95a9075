import { remembered } from '../../remembered';
import type { Ref } from '../../tenant/directory';
import type { Policy } from '../../tenant/snapshot';
import { counted } from '../../words';

export interface SessionControl {
  key: string;
  text: string;
  /** Where two policies set the control, the lower rank wins. Absent where Microsoft does not say which does. */
  rank?: number;
}

const LABELS: Record<string, string> = {
  applicationEnforcedRestrictions: 'restrictions enforced by the app',
  secureSignInSession: 'token protection',
  disableResilienceDefaults: 'no resilience defaults',
  globalSecureAccessFilteringProfile: 'a Global Secure Access filtering profile',
  networkAccessSecurity: 'a network access security profile',
};

const known = new WeakMap<Policy, SessionControl[]>();

export function sessionControlsOf(policy: Policy): readonly SessionControl[] {
  return remembered(known, policy, () => readSessionControls(policy));
}

function readSessionControls({ sessionControls = {}, lost }: Policy): SessionControl[] {
  const {
    signInFrequency: frequency,
    persistentBrowser,
    cloudAppSecurity,
    continuousAccessEvaluation,
    ...rest
  } = sessionControls;
  const controls: SessionControl[] = [];
  if (frequency && frequency.isEnabled !== false) {
    const unit = frequency.type?.toLowerCase() === 'days' ? 'day' : 'hour';
    const everyTime = frequency.frequencyInterval?.toLowerCase() === 'everytime';
    const { value = 0 } = frequency;
    if (everyTime) controls.push({ key: 'signInFrequency', text: 'sign in every time', rank: 0 });
    else if (value > 0)
      controls.push({
        key: 'signInFrequency',
        text: `sign in again after ${counted(value, unit)}`,
        rank: value * (unit === 'day' ? 24 : 1),
      });
  }
  if (persistentBrowser?.mode && persistentBrowser.isEnabled !== false) {
    const never = persistentBrowser.mode.toLowerCase() === 'never';
    controls.push({
      key: 'persistentBrowser',
      text: never ? 'no persistent browser session' : 'a persistent browser session',
      rank: never ? 0 : 1,
    });
  }
  if (cloudAppSecurity && cloudAppSecurity.isEnabled !== false) {
    controls.push({
      key: 'cloudAppSecurity',
      text: `Defender for Cloud Apps (${cloudAppSecurity.cloudAppSecurityType ?? 'on'})`,
    });
  }
  if (continuousAccessEvaluation?.mode)
    controls.push({
      key: 'continuousAccessEvaluation',
      text: `continuous access evaluation (${continuousAccessEvaluation.mode})`,
    });
  for (const [key, value] of Object.entries(rest)) {
    const off = value === false || (value as { isEnabled?: boolean }).isEnabled === false;
    if (!off) controls.push({ key, text: Object.hasOwn(LABELS, key) ? LABELS[key]! : key });
  }
  for (const path of lost.filter((one) => one.startsWith('sessionControls')))
    controls.push({ key: path, text: 'a session control that the export has lost' });
  return controls;
}

export interface MergedControl {
  text: string;
  policies: Ref[];
  /** Two policies differ, and it is not known which wins. */
  conflict: boolean;
}

/** The controls of all applied policies add up. The shortest frequency and "never persistent" are reported to win. */
export function mergeSessionControls(policies: readonly Policy[]): MergedControl[] {
  const byKey = new Map<string, (SessionControl & { policy: Ref })[]>();
  for (const policy of policies) {
    for (const control of sessionControlsOf(policy)) {
      byKey.set(control.key, [
        ...(byKey.get(control.key) ?? []),
        { ...control, policy: { kind: 'policies', key: policy.key, name: policy.displayName } },
      ]);
    }
  }
  return [...byKey.values()].map((controls) => {
    const lowest = Math.min(...controls.map(({ rank }) => rank ?? 0));
    const winners = controls.filter(({ rank }) => (rank ?? 0) === lowest);
    const texts = [...new Set(winners.map(({ text }) => text))].slice(
      0,
      winners[0]!.rank === undefined ? undefined : 1,
    );
    return {
      text: texts.join(' or '),
      policies: winners.map(({ policy }) => policy),
      conflict: texts.length > 1,
    };
  });
}
