/** The sign-ins that the service keeps out of a policy's reach, whatever the policy says. */
import { fold } from '../../../table/cell';
import { INTUNE_ENROLMENT } from '../../../tenant/catalogue';
import type { Scenario } from '../../sign-in/scenario';

interface Exemption {
  apps: readonly string[];
  /** Ends the sentence "No policy reaches it: ...", or says why a control counts as met. */
  reason: string;
  evidence: string;
}

export const WINDOWS_SIGN_IN = '38aa3b87-a06d-4817-b275-7a316988d93b';

const FROM_EVERY_POLICY: readonly Exemption[] = [
  {
    apps: [
      '26a4ae64-5862-427f-a9b0-044e62572a4f', // Microsoft Intune Checkin
      '04436913-cf0d-4d2a-9cc6-2ffe7f1d3d1c', // Windows Notification Service
      '0a5f63c0-b750-4f38-a71c-4fc0d58b89e2', // Microsoft Mobile Application Management
      '1f5530b3-261a-47a9-b357-ded261e17918', // Azure Multi-Factor Auth Connector
      'c2ada927-a9e2-4564-aae2-70775a2fa0af', // OCaaS Client Interaction Service
      'ff9ebd75-fe62-434a-a6ce-b3f0a8592eaf', // Authenticator
    ],
    reason: 'the service exempts this resource from Conditional Access',
    evidence: 'Measured by Fabian Bader and Dirk-jan Mollema: f-bader/entrascopes.com, bypasses.json',
  },
  {
    apps: [WINDOWS_SIGN_IN],
    reason: 'Conditional Access does not judge signing in to Windows',
    evidence: 'Microsoft Learn: concept-sign-in-log-activity-details',
  },
];

const FROM_COMPLIANT_DEVICE: readonly Exemption[] = [
  {
    apps: [
      INTUNE_ENROLMENT,
      '9ba1a5c7-f17a-4de9-a1f1-6178c8d51223', // Microsoft Intune Company Portal
      '74bcdadc-2fdc-4bb3-8459-76d06952a0e9', // Microsoft Intune Web Company Portal
    ],
    reason: 'the service does not ask for it here, so that a device can be enrolled',
    evidence: 'Microsoft Learn: policy-all-users-device-compliance',
  },
];

function reasonsByApp(exemptions: readonly Exemption[]): ReadonlyMap<string, string> {
  return new Map(exemptions.flatMap(({ apps, reason }) => apps.map((app) => [app, reason] as const)));
}

/** By app id, why no policy applies. */
export const EXEMPT_RESOURCES = reasonsByApp(FROM_EVERY_POLICY);

/** By app id, why "Require device to be marked as compliant" counts as met. */
const ENROLMENT_RESOURCES = reasonsByApp(FROM_COMPLIANT_DEVICE);

/** Why the sign-in needs no compliant device. One other resource among its audiences ends that. */
export function whyComplianceIsWaived({ apps = [] }: Scenario): string | undefined {
  let reason: string | undefined;
  for (const app of apps) {
    reason = ENROLMENT_RESOURCES.get(fold(app));
    if (!reason) return undefined;
  }
  return reason;
}
