/** What would mend a failure of the device. */
import { joinPhrases } from '../../access/explain/describe-policy';
import { isExternal } from '../../access/sign-in/guests';
import type { Phrase } from '../../tenant/directory';
import type { DeviceAccount } from './device';
import type { Findings } from './findings';
import { passesWith } from './own-devices';
import { admin, type Advice, user, WITHOUT_A_CODE } from './steps';

function passingOf({ ownDevices }: DeviceAccount): Phrase {
  return joinPhrases(
    ownDevices.filter(({ passes }) => passes === 'yes').map(({ ref }) => [ref]),
    'or',
    3,
  );
}

function toShowOne({ incident, wanted }: Findings, device: DeviceAccount): Advice[] {
  const { scenario, isLegacyClient, principal } = incident.decision.signIn;
  if (isLegacyClient || scenario.flow === 'deviceCodeFlow' || incident.code === 530033) return [];
  if (principal.isKind(isExternal).answer === 'yes')
    return [
      admin(
        "A guest's device is managed by their own tenant. It counts here only if your cross-tenant access settings trust it.",
      ),
    ];
  const passing = passingOf(device);
  if (device.ownDevices.length > 0 && device.ownDevices.every(({ passes }) => passes === 'no'))
    return [
      admin(
        "None of the user's devices would pass, even if it were shown. Bring one up to what the policy asks.",
      ),
    ];
  const how =
    scenario.client === 'mobileAppsAndDesktopClients'
      ? ', update the app, and sign out of it and in again with your work account.'
      : ', sign in with Edge under your work account, and not in a private window.';
  return [
    user('On ', ...(passing.length > 0 ? passing : ['your work device']), how),
    ...(scenario.platform === 'windows'
      ? [admin('If it was a joined PC, run dsregcmd /status there as the user. AzureAdPrt must be YES.')]
      : []),
    ...(passing.length === 0 && wanted.has('compliantDevice')
      ? [admin('If the device is a work device that is not enrolled, enrol it in Intune.')]
      : []),
  ];
}

function aboutFilter({ incident, deciding }: Findings): Advice {
  const {
    scenario: { device },
    deviceRef,
  } = incident.decision.signIn;
  const name = deviceRef ?? 'the device';
  const ifCompliant = passesWith(
    { device: { ...device, values: { ...device?.values, isCompliant: 'true' } } },
    incident,
    deciding,
  );
  return ifCompliant === 'yes'
    ? admin('Make ', name, " compliant in Intune. The policy's device filter then lets it through.")
    : admin(
        'If ',
        name,
        " should get through, compare it with the policy's device filter, and mend the device.",
      );
}

export function adviceOnDevice(findings: Findings): Advice[] {
  const { incident, device, wanted } = findings;
  if (!device) return [];
  const passing = passingOf(device);
  const elsewhere = passing.length > 0 ? [user('Sign in from ', ...passing, '.')] : [];
  switch (device.finding) {
    case 'noDevice':
    case 'unknown':
      return toShowOne(findings, device);
    case 'notCompliant':
      return [
        user('Open Company Portal on the device, do what it asks, and check access again.'),
        ...elsewhere,
        admin(
          'In Intune, see whether ',
          incident.decision.signIn.deviceRef ?? 'the device',
          ' is enrolled, and which compliance setting it fails.',
        ),
      ];
    case 'notHybrid':
      return passing.length > 0
        ? elsewhere
        : [user('Sign in from a Windows PC that is joined to the company domain.')];
    case 'shouldPass':
      return [
        WITHOUT_A_CODE,
        user('If the device has only just become compliant, wait a few minutes and sign in again.'),
      ];
    case 'other':
      return wanted.has('block') ? [...elsewhere, aboutFilter(findings)] : elsewhere;
  }
}
