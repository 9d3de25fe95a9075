/**
 * Whether a device meets what a policy or app asks of it. One that does not is "Not applicable" in Intune.
 * From Microsoft's "Configure device configuration profiles", and Graph's win32LobApp.
 */
import { plain, sku } from '../rules/dialects/intune-readings';
import { isAssumed } from '../rules/dialects/types';
import { compareVersions, versionParts } from '../rules/ordered-values';
import { assuming, definite, NO, not, some, unknown, type Verdict, weigh, YES } from '../rules/verdict';
import type { IntunePolicy, RestrictionName, RestrictionValues } from '../tenant/snapshot';
import { isOneOf, WINDOWS } from './device-kinds';
import { isOfType } from './device-types';
import type { ManagedDevice } from './managed-device';
import { isWin32App, traitsOf } from './policy-types';
import { RESTRICTION_NAMES, restrictionText } from './restriction-wording';
import { EDITIONS, versionOfRelease } from './windows-names';

export interface RestrictionCheck {
  name: RestrictionName;
  verdict: Verdict;
}

type Test<Name extends RestrictionName> = (
  value: RestrictionValues[Name],
  device: ManagedDevice,
  policy: IntunePolicy,
) => Verdict;

const NO_VERSION = unknown('The export has no osVersion for this managed device.');

const STATUS_TELLS = 'Its device status in Intune shows whether this device qualifies.';

function isEdition(skuName: string, editions: readonly string[]): Verdict {
  return some(
    editions.map((name) => {
      const edition = EDITIONS.get(name);
      if (edition && !edition.variants?.includes(skuName)) return definite(edition.sku === skuName);
      return unknown(
        `Microsoft does not say whether ${skuName} counts as ${edition?.label ?? name} in an applicability rule. ${STATUS_TELLS}`,
      );
    }),
  );
}

const editionRule: Test<'editionRule'> = ({ exclude, editions }, { fields }) => {
  const judge = (name: unknown): Verdict =>
    typeof name === 'string'
      ? isEdition(name, editions)
      : unknown(
          'An applicability rule names Windows editions, and the export has no usable skuNumber for this device. Graph has it in beta only.',
        );
  const reading = sku(fields);
  const matches = isAssumed(reading)
    ? reading.others.reduce(
        (main, other) => weigh(main, judge(other), reading.assumption),
        judge(reading.value),
      )
    : judge(reading);
  return exclude ? not(matches) : matches;
};

const versionRule: Test<'versionRule'> = ({ exclude, min, max }, { fields }) => {
  const version = versionParts(plain(fields, 'osVersion') ?? '');
  if (!version) return NO_VERSION;
  const [lowest, highest] = [versionParts(min ?? '0'), max === undefined ? version : versionParts(max)];
  if (!lowest || !highest)
    return unknown(`The versions in its applicability rule cannot be read. ${STATUS_TELLS}`);
  const isWithin = (parts: number[]): Verdict =>
    definite(compareVersions(version, lowest) >= 0 && compareVersions(parts, highest) <= 0);
  const matches = weigh(
    isWithin(version),
    isWithin(version.slice(0, highest.length)),
    'version-rule-maximum',
  );
  return exclude ? not(matches) : matches;
};

const minimumVersion: Test<'minimumVersion'> = (release, { fields, kinds }) => {
  const version = versionParts(plain(fields, 'osVersion') ?? '');
  if (!version) return NO_VERSION;
  const isWindows = isOneOf(kinds, [...WINDOWS, 'windowsPhone']);
  if (isWindows.answer === 'unknown') return isWindows;
  const written =
    isWindows.answer === 'yes' ? versionOfRelease(release) : release.replace(/^v/i, '').replaceAll('_', '.');
  const minimum = versionParts(written ?? '');
  return minimum
    ? definite(compareVersions(version, minimum) >= 0)
    : unknown(`It needs the release "${release}", which Rulebench does not know. ${STATUS_TELLS}`);
};

/** By processor, the other architectures whose programs Windows can run on it. */
const ALSO_RUNS = new Map([
  ['x86', []],
  ['x64', ['x86']],
  ['arm', []],
  ['arm64', ['x86', 'x64', 'arm']],
]);

const architectures: Test<'architectures'> = ({ names, exact }, { fields }, policy) => {
  const allowed = names.map((name) => name.toLowerCase());
  const processor = plain(fields, 'processorArchitecture')?.toLowerCase() ?? '';
  const alsoRuns = ALSO_RUNS.get(processor);
  if (allowed.includes(processor) || ['x86', 'x64', 'arm64'].every((name) => allowed.includes(name)))
    return YES;
  if (!alsoRuns)
    return unknown(
      'It is limited to some processors, and the export has no usable processorArchitecture for this device. Graph has it in beta only.',
    );
  const couldHaveBeenTicked = exact || (isWin32App(policy) && processor !== 'arm64');
  return !couldHaveBeenTicked && alsoRuns.some((name) => allowed.includes(name))
    ? unknown(
        `It does not name ${processor} processors, although Windows can run it on them. ${STATUS_TELLS}`,
      )
    : NO;
};

/** No export says enough of a device to test a restriction that is not here. */
const TESTS: { [Name in RestrictionName]?: { fields: string[]; test: Test<Name> } } = {
  editionRule: { fields: ['skuNumber', 'skuFamily'], test: editionRule },
  versionRule: { fields: ['osVersion'], test: versionRule },
  minimumVersion: { fields: ['osVersion'], test: minimumVersion },
  architectures: { fields: ['processorArchitecture'], test: architectures },
  deviceTypes: { fields: [], test: (names, { kinds }) => isOfType(kinds, names) },
  managementLevels: {
    fields: [],
    test: (names, { kinds, manager }) =>
      assuming(
        manager === 'elsewhere' ? definite(names.includes('unmanaged')) : isOfType(kinds, names),
        'app-sees-enrolment',
      ),
  },
};

function restrictionsOf({ restrictions }: IntunePolicy): RestrictionName[] {
  return RESTRICTION_NAMES.filter((name) => restrictions?.[name]);
}

/** The fields of a managed device that its restrictions read, beside those that tell the kind of device. */
export function fieldsRestrictedBy(policy: IntunePolicy): string[] {
  return restrictionsOf(policy).flatMap((name) => TESTS[name]?.fields ?? []);
}

function meets<Name extends RestrictionName>(
  policy: IntunePolicy,
  name: Name,
  device: ManagedDevice,
): Verdict {
  const value = policy.restrictions?.[name] as RestrictionValues[Name];
  return (
    TESTS[name]?.test(value, device, policy) ??
    unknown(`It needs ${restrictionText(policy, name)}, which Rulebench cannot check. ${STATUS_TELLS}`)
  );
}

const LOST = unknown(
  'The export has lost an applicability rule or a requirement of it. In PowerShell, export with ConvertTo-Json -Depth 20.',
);

/** For a user alone, applicability rules are open as filters are. An app's requirements, like its platform, are left to each device. */
export function checkRestrictions(
  policy: IntunePolicy,
  device: ManagedDevice | undefined,
): RestrictionCheck[] {
  const forUser = (name: RestrictionName): RestrictionCheck[] =>
    policy.category === 'configuration'
      ? [{ name, verdict: unknown(`It depends on the device: it needs ${restrictionText(policy, name)}.`) }]
      : [];
  return [
    ...restrictionsOf(policy).flatMap((name) =>
      device ? { name, verdict: meets(policy, name, device) } : forUser(name),
    ),
    ...(policy.lostRestrictions ?? []).map((name) => ({ name, verdict: LOST })),
  ];
}

/** Whether the export leaves out a field that may restrict a policy of this type. */
export function lacksRestrictions(policy: IntunePolicy): boolean {
  if (policy.platforms !== undefined && policy.technologies === undefined) return true;
  return traitsOf(policy).usualRestrictions.some((name) => policy.restrictions?.[name] === undefined);
}
