/** Tells a device that is not compliant from a sign-in that showed no device. */
import { joinPhrases } from '../../access/explain/describe-policy';
import type { Want } from '../../access/log/controls';
import { demandOf } from '../../access/policy/demands';
import { NO_WAY } from '../../access/policy/outcome';
import { appliesTo } from '../../access/policy/policy';
import { platformNamed } from '../../access/sign-in/from-log';
import { isExternal } from '../../access/sign-in/guests';
import { PLATFORM_LABELS } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { explainAssignments } from '../../intune/explain';
import { deviceRecipient } from '../../intune/recipient';
import { isCompliant, isHybridJoined } from '../../rules/dialects/device-filter';
import { type Answer, some } from '../../rules/verdict';
import { isComplete } from '../../tenant/completeness';
import { type Phrase, type Ref, rowWithKey } from '../../tenant/directory';
import { devicesOf } from '../../tenant/ownership';
import { browserNeeds } from './browsers';
import { deviceShownBy } from './device-shown';
import type { Incident } from './incident';
import { type Suspect, wantedBy } from './suspects';

export interface OwnDevice {
  ref: Ref;
  passes: Answer;
}

export interface DeviceAccount {
  /** `other` is a device that fails in neither of these ways, such as by a filter. */
  finding: 'noDevice' | 'notCompliant' | 'notHybrid' | 'other' | 'unknown';
  /** Ends the sentence "..., and ...". */
  inShort: string;
  details: Phrase[];
  /** The user's other devices of the same platform. */
  ownDevices: OwnDevice[];
}

const MOST_OWN = 6;

const IN_SHORT: Record<DeviceAccount['finding'], string> = {
  noDevice: 'the sign-in showed no device',
  notCompliant: 'the device was not compliant',
  notHybrid: 'the device is not hybrid joined',
  other: 'the sign-in did show a device',
  unknown: 'it is not recorded what the device showed',
};

const hasFilter = ({ result, logged }: Suspect): boolean =>
  Boolean(result?.compiled.policy.conditions.devices ?? logged?.entry['satisfied']?.includes('deviceState'));

function findingOf(incident: Incident, wanted: ReadonlySet<Want>): DeviceAccount['finding'] {
  const { isShown, isCompliant: compliant, isHybrid } = deviceShownBy(incident);
  if (isShown !== 'yes') return isShown === 'no' ? 'noDevice' : 'unknown';
  // That compliance was asked for and refused says that the device lacked it.
  if (
    wanted.has('compliantDevice') &&
    compliant !== 'yes' &&
    (compliant === 'no' || incident.ending.is === 'refusal')
  )
    return 'notCompliant';
  return wanted.has('hybridDevice') && isHybrid === 'no' ? 'notHybrid' : 'other';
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

/** By the policies where the snapshot has them all, and otherwise by the controls that were asked for. */
function wouldPass(
  row: number,
  incident: Incident,
  suspects: readonly Suspect[],
  wanted: ReadonlySet<Want>,
): Answer {
  const { tenant, scenario } = incident.decision.signIn;
  const fields = tenant.snapshot.devices.fields(row);
  if (fields('accountEnabled') === 'false') return 'no';
  const policies = suspects.flatMap(({ result }) => result?.compiled ?? []);
  if (policies.length === 0 || policies.length < suspects.length) {
    const asked = [
      ...(wanted.has('compliantDevice') ? [isCompliant(fields)] : []),
      ...(wanted.has('hybridDevice') ? [isHybridJoined(fields)] : []),
    ];
    const { answer } = some(asked);
    const isAllThatIsAsked =
      wanted.size === asked.length && (asked.length === 1 || asked.every((one) => one.answer === answer));
    return isAllThatIsAsked || (answer === 'no' && wanted.size === asked.length) ? answer : 'unknown';
  }
  const signIn = new SignIn(tenant, {
    ...scenario,
    device: { key: tenant.directory.refAt('devices', row).key },
    flow: undefined,
    client: 'browser',
  });
  const stopping = policies.filter(
    (policy) => appliesTo(policy, signIn).answer !== 'no' && demandOf(policy.grant, signIn).worst === NO_WAY,
  );
  if (stopping.length === 0) return 'yes';
  const isSure = (policy: (typeof policies)[number]): boolean =>
    demandOf(policy.grant, signIn).best === NO_WAY &&
    (appliesTo(policy, signIn).answer === 'yes' || (suspects.length === 1 && !hasFilter(suspects[0]!)));
  return stopping.some(isSure) ? 'no' : 'unknown';
}

function ownDevicesOf(
  incident: Incident,
  suspects: readonly Suspect[],
  wanted: ReadonlySet<Want>,
): OwnDevice[] {
  const { tenant, principal, scenario } = incident.decision.signIn;
  if (principal.identity !== 'user' || principal.row === undefined) return [];
  const order: Answer[] = ['yes', 'unknown', 'no'];
  return devicesOf(tenant.snapshot, principal.row)
    .filter(
      (row) =>
        !scenario.platform ||
        platformNamed(tenant.snapshot.devices.text('operatingSystem', row)) === scenario.platform,
    )
    .map((row) => ({
      ref: tenant.directory.refAt('devices', row),
      passes: wouldPass(row, incident, suspects, wanted),
    }))
    .filter(({ ref }) => ref.key !== scenario.device?.key)
    .sort((a, b) => order.indexOf(a.passes) - order.indexOf(b.passes))
    .slice(0, MOST_OWN);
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

/** Undefined where no device was asked for. */
export function deviceAccountOf(incident: Incident, suspects: readonly Suspect[]): DeviceAccount | undefined {
  const wanted = wantedBy(suspects, incident);
  const byFilter = suspects.some((one) => hasFilter(one) && (one.logged ?? suspects.length === 1));
  const byControl = (['compliantDevice', 'hybridDevice', 'tokenProtection'] as const).some((want) =>
    wanted.has(want),
  );
  if (incident.ending.byPolicy === 'no' || !(byFilter || byControl)) return undefined;
  const finding = findingOf(incident, wanted);
  const ownDevices = ownDevicesOf(incident, suspects, wanted);
  const shown = deviceShownBy(incident);
  const isOdd = finding === 'other' && shown.isCompliant === 'yes' && wanted.has('compliantDevice');
  const details: Record<DeviceAccount['finding'], () => Phrase[]> = {
    noDevice: () => whyNoDevice(incident).map((line) => [line]),
    unknown: () => [
      [
        'Either the device is not what was asked for, or the sign-in showed none. "More details" on the error page says which, and so does the log record.',
      ],
    ],
    notCompliant: () => aboutExported(incident, wanted),
    notHybrid: () => [
      ['A device that is only Entra joined or registered does not meet that.'],
      ...aboutExported(incident, wanted),
    ],
    other: () => [
      ...(isOdd
        ? [
            [
              'It was shown as compliant. In device code flow that describes the browser that approved the code, and not the device that asked.',
            ],
          ]
        : []),
      ...aboutExported(incident, wanted),
    ],
  };
  return {
    finding,
    inShort: IN_SHORT[finding],
    details: [...details[finding](), ...aboutOwnDevices(incident, ownDevices, finding === 'noDevice')],
    ownDevices,
  };
}
