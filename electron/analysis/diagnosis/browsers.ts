/** What a browser needs in order to show its device. Microsoft Learn: concept-conditional-access-conditions. */
import { PLATFORM_LABELS, type Scenario } from '../../access/sign-in/scenario';
import { listed } from '../../words';

type Browser = 'Edge' | 'Chrome' | 'Firefox' | 'Safari';
type Platform = NonNullable<Scenario['platform']>;

const NOTHING_MORE = 'nothing more than a registered device';
const PLUG_IN = 'the Microsoft Enterprise SSO plug-in';
const CERTIFICATE = 'the user to accept the certificate prompt, the first time';

/** A browser that is not listed for a platform cannot show a device there. */
const NEEDS: Partial<Record<Platform, Partial<Record<Browser, string>>>> = {
  windows: {
    Edge: 'a browser profile that is signed in with the work account',
    Chrome: 'the Microsoft Single Sign On extension, or the CloudAPAuthEnabled policy',
    Firefox: 'its setting "Allow Windows single sign-on"',
  },
  macOS: {
    Edge: `a signed-in browser profile, and ${CERTIFICATE}`,
    Safari: `${PLUG_IN} where the device's keys are in the Secure Enclave, and ${CERTIFICATE}`,
    Chrome: `the Microsoft Single Sign On extension where ${PLUG_IN} is in use, and ${CERTIFICATE}`,
    Firefox: `version 133 or later, and ${PLUG_IN}`,
  },
  iOS: { Edge: CERTIFICATE, Safari: `${CERTIFICATE}, and Intune as the MDM` },
  android: { Edge: CERTIFICATE, Chrome: CERTIFICATE },
  linux: { Edge: NOTHING_MORE },
};

/** Edge 18 and before is what apps on Windows sign in through, and not a browser that anyone chose. */
export function browserNamed(logged: string | undefined): Browser | undefined {
  if (/^edge 1[2-8]\./i.test(logged ?? '')) return undefined;
  return (['Edge', 'Chrome', 'Firefox', 'Safari'] as const).find((name) =>
    logged?.toLowerCase().includes(name.toLowerCase()),
  );
}

/** Of the browser that was used or, where that is not known, of each. */
export function browserNeeds(platform: Platform | undefined, logged: string | undefined): string[] {
  if (!platform)
    return [
      'Only some browsers can show a device, most of them after some setting up. Edge with a signed-in profile can on every platform.',
    ];
  const system = PLATFORM_LABELS[platform];
  const supported = Object.entries(NEEDS[platform] ?? {});
  if (supported.length === 0) return [`No browser can show a device on ${system}.`];
  const browser = browserNamed(logged);
  const shown = logged ? supported.filter(([name]) => name === browser) : supported;
  if (shown.length > 0) return shown.map(([name, needs]) => `On ${system}, ${name} needs ${needs}.`);
  return [
    `${browser ?? logged} is not among the browsers that can show a device on ${system}. Use ${listed(
      supported.map(([name]) => name),
      'or',
    )}.`,
  ];
}
