/** A restriction in words, which complete "It needs". */
import type { IntunePolicy, RestrictionName, RestrictionValues } from '../tenant/snapshot';
import { listed } from '../words';
import { deviceTypeLabel } from './device-types';
import { EDITIONS } from './windows-names';

function rangeText({ min, max }: RestrictionValues['versionRule']): string {
  if (min && max) return `from ${min} to ${max}`;
  return min ? `of ${min} or later` : `of ${max} or earlier`;
}

function releaseText(release: string): string {
  const name = release.replace(/^v/i, '');
  if (/^[\d_]+$/.test(name) && !/\d{4}/.test(name)) return `version ${name.replaceAll('_', '.')}`;
  return `Windows ${name.includes('_') ? name.replace(/^windows/i, '').replace('_', ' ') : `10 ${name}`}`;
}

const WORDING: { [Name in RestrictionName]: (value: RestrictionValues[Name]) => string } = {
  editionRule: ({ exclude, editions }) => {
    const labels = editions.map((edition) => EDITIONS.get(edition)?.label ?? edition);
    return `${exclude ? 'a Windows edition other than' : 'the Windows edition'} ${listed(labels, 'or')}`;
  },
  versionRule: (rule) =>
    `${rule.exclude ? 'any Windows version but one' : 'a Windows version'} ${rangeText(rule)}`,
  minimumVersion: (release) => `${releaseText(release)} or later`,
  architectures: ({ names }) => `an ${listed(names, 'or')} processor`,
  deviceTypes: (names) => `the device type ${listed(names.map(deviceTypeLabel), 'or')}`,
  managementLevels: (names) => `a device that is ${listed(names.map(deviceTypeLabel), 'or')}`,
  deviceMode: (mode) => `the Windows mode "${mode}"`,
  freeDiskSpace: (size) => `${size} MB of free disk space`,
  memory: (size) => `${size} MB of memory`,
  processors: (count) => `${count} or more logical processors`,
  processorSpeed: (speed) => `a processor of ${speed} MHz`,
  requirementRules: (rules) => `a device that passes its requirement rules (${rules})`,
};

export const RESTRICTION_NAMES = Object.keys(WORDING) as RestrictionName[];

/** Undefined where the policy has no such restriction. */
export function restrictionText<Name extends RestrictionName>(
  policy: IntunePolicy,
  name: Name,
): string | undefined {
  const value = policy.restrictions?.[name] as RestrictionValues[Name] | null | undefined;
  return value ? WORDING[name](value) : undefined;
}
