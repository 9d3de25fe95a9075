/** Reads what an Intune policy or app asks of a device, from the fields of Graph's beta resources. */
import type { IntunePolicy, RestrictionName, RestrictionValues } from '../../tenant/snapshot';
import {
  get,
  getBoolean,
  getText,
  graphShape,
  isObject,
  type JsonObject,
  stringOf,
  unpacked,
} from './json-shape';

/** Null where the value restricts nothing, and undefined where it cannot be read. */
type Reader<T> = (value: unknown) => T | null | undefined;

const NO_RESTRICTION = /^(none|default|unspecified|notConfigured|neutral)$/i;

/** Graph writes a set of flags as one text, with commas. */
const words: Reader<string[]> = (value) => {
  const items = [value].flat();
  if (!items.every((item) => typeof item === 'string')) return undefined;
  const named = items.flatMap((item) => item.split(',')).map((word) => word.trim());
  const restricting = named.filter((word) => word && !NO_RESTRICTION.test(word));
  return restricting.length > 0 ? restricting.sort() : null;
};

/** The keys that are true, in an object such as { iPad: true, iPhoneAndIPod: false }. */
const ticked: Reader<string[]> = (value) => {
  if (!isObject(value)) return undefined;
  const keys = Object.keys(value).filter((key) => getBoolean(value, key));
  return keys.length > 0 ? keys : null;
};

const amount: Reader<string> = (value) => (Number(stringOf(value)) === 0 ? null : stringOf(value));

function applicabilityRule<T>(
  readTerms: (rule: JsonObject) => T | null | undefined,
): Reader<T & { exclude: boolean }> {
  return (rule) => {
    if (!isObject(rule)) return undefined;
    const terms = readTerms(rule);
    if (terms === null) return null;
    const type = getText(rule, 'ruleType')?.toLowerCase();
    const hasType = type === 'include' || type === 'exclude';
    return terms && hasType ? { ...terms, exclude: type === 'exclude' } : undefined;
  };
}

const editionRule = applicabilityRule((rule) => {
  const editions = words(get(rule, 'osEditionTypes') ?? []);
  return editions && { editions };
});

const versionRule = applicabilityRule((rule) => {
  const [min, max] = [getText(rule, 'minOSVersion'), getText(rule, 'maxOSVersion')];
  return min || max ? { min, max } : null;
});

const deviceMode: Reader<string> = (value) => {
  const rule = applicabilityRule((terms) => {
    const mode = getText(terms, 'deviceMode');
    return mode ? { mode } : null;
  })(value);
  return rule && `${rule.exclude ? 'not ' : ''}${rule.mode}`;
};

function architectures(exact: boolean): Reader<RestrictionValues['architectures']> {
  return (value) => {
    const names = words(value);
    return names && { names, exact };
  };
}

const lowestTicked: Reader<string> = (value) => {
  const versions = ticked(value);
  return versions && versions.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))[0];
};

/** What a Win32 rule looks at and expects. A script goes by its name, as its text may hold secrets. */
const RULE_TERMS = [
  'displayName',
  'path',
  'fileOrFolderName',
  'keyPath',
  'valueName',
  'operator',
  'comparisonValue',
  'detectionValue',
];

function requirementRules(isRequirement: (rule: JsonObject) => boolean): Reader<string> {
  return (value) => {
    const rules = [value].flat();
    if (!rules.every(isObject)) return undefined;
    const described = rules.filter(isRequirement).map((rule) => {
      const terms = RULE_TERMS.flatMap((term) => getText(rule, term) ?? []);
      return terms.filter((term) => term !== 'notConfigured').join(' ') || 'unnamed';
    });
    return described.length > 0 ? described.sort().join('; ') : null;
  };
}

/** By restriction, the fields that may hold it. The first that restricts anything wins. */
const SOURCES: { [Name in RestrictionName]: Record<string, Reader<RestrictionValues[Name]>> } = {
  editionRule: { deviceManagementApplicabilityRuleOsEdition: editionRule },
  versionRule: { deviceManagementApplicabilityRuleOsVersion: versionRule },
  deviceMode: { deviceManagementApplicabilityRuleDeviceMode: deviceMode },
  minimumVersion: { minimumSupportedWindowsRelease: stringOf, minimumSupportedOperatingSystem: lowestTicked },
  architectures: { allowedArchitectures: architectures(true), applicableArchitectures: architectures(false) },
  deviceTypes: {
    applicableDeviceType: ticked,
    applicableDeviceTypes: words,
    profileApplicability: words,
    targetedPlatforms: words,
  },
  managementLevels: { targetedAppManagementLevels: words },
  freeDiskSpace: { minimumFreeDiskSpaceInMB: amount },
  memory: { minimumMemoryInMB: amount },
  processors: { minimumNumberOfProcessors: amount },
  processorSpeed: { minimumCpuSpeedInMHz: amount },
  requirementRules: {
    rules: requirementRules((rule) => getText(rule, 'ruleType') === 'requirement'),
    requirementRules: requirementRules(() => true),
  },
};

function readField<T>(written: unknown, read: Reader<T>): T | null | undefined {
  const lost: string[] = [];
  const value = graphShape(unpacked(written), lost);
  if (lost.length > 0) return undefined;
  return value === undefined ? null : read(value);
}

/** Of a Win32 app's two fields Graph empties the one that is not in use, so an empty one alone proves nothing. */
function lacksOneArchitectureField(record: JsonObject): boolean {
  const older = get(record, 'applicableArchitectures');
  return older === undefined || (older === 'none' && get(record, 'allowedArchitectures') === undefined);
}

export function readRestrictions(
  record: JsonObject,
): Pick<IntunePolicy, 'restrictions' | 'lostRestrictions'> {
  const restrictions: Record<string, unknown> = {};
  const lost: RestrictionName[] = [];
  for (const name of Object.keys(SOURCES) as RestrictionName[]) {
    const values = Object.entries<Reader<unknown>>(SOURCES[name])
      .filter(([field]) => get(record, field) !== undefined)
      .map(([field, read]) => readField(get(record, field), read));
    const restricting = values.find((value) => value !== null);
    if (restricting !== undefined) restrictions[name] = restricting;
    else if (values.includes(undefined)) lost.push(name);
    else if (values.length > 0) restrictions[name] = null;
  }
  if (restrictions['architectures'] === null && lacksOneArchitectureField(record))
    delete restrictions['architectures'];
  return { restrictions, lostRestrictions: lost.length > 0 ? lost : undefined };
}
