/** Tells a device that is not compliant from a sign-in that showed no device. */
import { joinPhrases } from '../../access/explain/describe-policy';
import type { Want } from '../../access/log/controls';
import { NOTHING } from '../../access/policy/outcome';
import { isExternal } from '../../access/sign-in/guests';
import { PLATFORM_LABELS } from '../../access/sign-in/scenario';
import { explainAssignments } from '../../intune/explain';
import { deviceRecipient } from '../../intune/recipient';
import { isCompliant } from '../../rules/dialects/device-filter';
import type { Answer } from '../../rules/verdict';
import { isComplete } from '../../tenant/completeness';
import { type Phrase, rowWithKey } from '../../tenant/directory';
import { browserNeeds } from './browsers';
import { deviceShownBy } from './device-shown';
import type { Incident } from './incident';
import { type OwnDevice, ownDevicesOf } from './own-devices';
import { hasFilter, type Suspect } from './suspects';

export interface DeviceAccount {
  /** `other` is a device that fails in neither of these ways, such as by a filter. */
  finding: 'noDevice' | 'notCompliant' | 'notHybrid' | 'shouldPass' | 'other' | 'unknown';
  /** Ends the sentence "..., and ...". */
  inShort: string;
  details: Phrase[];
  /** The user's other devices of the same platform. */
  ownDevices: OwnDevice[];
}

const GUEST_NOT_TRUSTED = 530004;
const NO_DEVICE_TO_BIND = '1002';

const IN_SHORT: Record<DeviceAccount['finding'], string> = {
  noDevice: 'the sign-in showed no device',
  notCompliant: 'the device was not compliant',
  notHybrid: 'the device is not hybrid joined',
  shouldPass: 'the device that was shown should have passed',
  other: 'the sign-in did show a device',
  unknown: 'it is not recorded what the device showed',
};

function findingOf(
  incident: Incident,
  suspects: readonly Suspect[],
  wanted: ReadonlySet<Want>,
): DeviceAccount['finding'] {
  const { isShown, isCompliant: compliant, isHybrid } = deviceShownBy(incident);
  if (cannotBeHybrid(incident, wanted)) return 'notHybrid';
  if (isShown !== 'yes') return isShown === 'no' ? 'noDevice' : 'unknown';
  const isMetByIt = ({ logged, result }: Suspect): boolean => !logged && result?.demand.worst === NOTHING;
  if (
    (wanted.has('compliantDevice') && compliant === 'yes') ||
    (suspects.length > 0 && suspects.every(isMetByIt))
  )
    return 'shouldPass';
  if (wanted.has('compliantDevice') && (compliant === 'no' || incident.ending.is === 'refusal'))
    return 'notCompliant';
  return wanted.has('hybridDevice') && isHybrid === 'no' ? 'notHybrid' : 'other';
}

function cannotBeHybrid({ decision }: Incident, wanted: ReadonlySet<Want>): boolean {
  const { platform = 'windows' } = decision.signIn.scenario;
  return wanted.size === 1 && wanted.has('hybridDevice') && platform !== 'windows';
}

function whyNoDevice({ decision: { signIn }, logged, code }: Incident): string[] {
  const { flow, client, platform } = signIn.scenario;
  if (signIn.isLegacyClient) return ['Legacy authentication never shows a device.'];
  if (flow === 'deviceCodeFlow' || code === 530033)
    return ['Device code flow never shows the device that asks for access.'];
  const isGuest = signIn.principal.isKind(isExternal).answer === 'yes';
  const ofApps = 'An app that signs in through its own embedded web view, or from WSL, often shows none.';
  const ofBrowsers = [
    ...browserNeeds(platform, logged?.record.text('browser')),
    'A private window never shows a device, and nor does a browser with cookies turned off.',
  ];
  return [
    'That does not mean that the device is not compliant: Entra could not tell which device it was.',
    ...(isGuest ? ["A guest's device counts only if cross-tenant access settings trust it."] : []),
    ...(client === 'mobileAppsAndDesktopClients' ? [ofApps] : ofBrowsers),
    ...(platform === 'windows'
      ? [
          'A joined PC also looks unregistered if the user has no primary refresh token: dsregcmd /status shows it as AzureAdPrt.',
        ]
      : []),
  ];
}

function compliancePolicies({ set: { tenant } }: Incident, row: number): Phrase[] {
  const { devices, managedDevices } = tenant.snapshot;
  const managed = rowWithKey(managedDevices, devices.text('managedDeviceKey', row) ?? '');
  if (managed === undefined)
    return isComplete(tenant.snapshot, 'managedDevices')
      ? [['It is not among the devices that Intune manages.']]
      : [];
  const accounts = explainAssignments(tenant, deviceRecipient(tenant, managed)).filter(
    ({ category }) => category === 'compliance',
  );
  const line = (answer: Answer, opening: string): Phrase[] => {
    const names = accounts.filter(({ applies }) => applies === answer).map(({ policy }) => [policy]);
    return names.length > 0 ? [[opening, ...joinPhrases(names, 'and', 5), '.']] : [];
  };
  const lines = [
    ...line('yes', 'These compliance policies reach it: '),
    ...line('unknown', 'These may reach it: '),
  ];
  return lines.length > 0 ? lines : [['No compliance policy in the snapshot reaches it.']];
}

function aboutExported(incident: Incident, wanted: ReadonlySet<Want>): Phrase[] {
  const { tenant, deviceRef } = incident.decision.signIn;
  const row = deviceRef && tenant.directory.indexOf('devices', deviceRef.key);
  if (!deviceRef || row === undefined)
    return tenant.snapshot.devices.size > 0 ? [['The device is not in the snapshot.']] : [];
  const fields = tenant.snapshot.devices.fields(row);
  const today = { yes: 'is compliant', no: 'is not compliant', unknown: 'has no compliance state' }[
    isCompliant(fields).answer
  ];
  return [
    [
      'In the snapshot, ',
      deviceRef,
      ` ${today}${fields('accountEnabled') === 'false' ? ', and is disabled' : ''}.`,
    ],
    ...(wanted.has('compliantDevice') ? compliancePolicies(incident, row) : []),
  ];
}

function aboutOwnDevices(
  { decision: { signIn } }: Incident,
  own: readonly OwnDevice[],
  showedNone: boolean,
): Phrase[] {
  const { tenant, principal, scenario } = signIn;
  const verbs = {
    yes: ' would have passed.',
    no: ' would not have passed.',
    unknown: ' may or may not have passed.',
  };
  if (own.length > 0)
    return own.map(({ ref, passes }) => [
      "The user's device ",
      ref,
      `, as the snapshot has it,${verbs[passes]}`,
    ]);
  if (!showedNone || principal.row === undefined || tenant.snapshot.devices.size === 0) return [];
  return [
    [
      `The snapshot shows no ${scenario.platform ? `${PLATFORM_LABELS[scenario.platform]} ` : ''}device of this user.`,
    ],
  ];
}

function detailsOf(
  finding: DeviceAccount['finding'],
  incident: Incident,
  wanted: ReadonlySet<Want>,
): Phrase[] {
  const exported = (): Phrase[] => aboutExported(incident, wanted);
  switch (finding) {
    case 'noDevice':
      return whyNoDevice(incident).map((line) => [line]);
    case 'unknown': {
      const where = incident.logged
        ? "This record lacks the device's details, or they are hidden as another tenant's."
        : '"More details" on the error page says which, and so does the log record.';
      return [[`Either the device is not what was asked for, or the sign-in showed none. ${where}`]];
    }
    case 'notCompliant':
      return [
        ...(deviceShownBy(incident).isCompliant === 'no'
          ? []
          : [['That follows from the refusal, and is not recorded itself.']]),
        ...exported(),
      ];
    case 'notHybrid':
      return cannotBeHybrid(incident, wanted)
        ? [['Only a Windows PC can be hybrid joined.']]
        : [['A device that is only Entra joined or registered does not meet that.'], ...exported()];
    case 'shouldPass':
      return [
        [
          'That happens in device code flow: the page describes the browser that approved the code, and the device that asked for access shows none.',
        ],
      ];
    case 'other':
      return exported();
  }
}

function isAboutDevice(
  { ending, code, logged }: Incident,
  suspects: readonly Suspect[],
  wanted: ReadonlySet<Want>,
): boolean {
  if (ending.byPolicy === 'no' || code === GUEST_NOT_TRUSTED) return false;
  // A block that does not go by the device stops every device.
  if (wanted.has('block')) return suspects.length > 0 && suspects.every(hasFilter);
  const lacksDeviceToBind =
    wanted.has('tokenProtection') &&
    (logged?.record.text('tokenProtectionCode') ?? NO_DEVICE_TO_BIND) === NO_DEVICE_TO_BIND;
  return wanted.has('compliantDevice') || wanted.has('hybridDevice') || lacksDeviceToBind;
}

/** Undefined where no device was asked for. */
export function deviceAccountOf(
  incident: Incident,
  suspects: readonly Suspect[],
  wanted: ReadonlySet<Want>,
): DeviceAccount | undefined {
  if (!isAboutDevice(incident, suspects, wanted)) return undefined;
  const finding = findingOf(incident, suspects, wanted);
  const platform = finding === 'notHybrid' ? 'windows' : incident.decision.signIn.scenario.platform;
  const ownDevices = finding === 'shouldPass' ? [] : ownDevicesOf(incident, suspects, wanted, platform);
  const isInferred = finding === 'notCompliant' && deviceShownBy(incident).isCompliant !== 'no';
  return {
    finding,
    inShort: isInferred ? 'the device did not count as compliant' : IN_SHORT[finding],
    details: [
      ...detailsOf(finding, incident, wanted),
      ...aboutOwnDevices(incident, ownDevices, finding === 'noDevice'),
    ],
    ownDevices,
  };
}
