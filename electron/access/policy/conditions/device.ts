import type { Rule } from '../../../rules/compile';
import { UNREGISTERED } from '../../../rules/evaluate/subject';
import { explain } from '../../../rules/explain';
import { assuming } from '../../../rules/verdict';
import { lowestBit } from '../../../table/bitset';
import { fold } from '../../../table/cell';
import { type AttributeFilter, filterMode } from '../../../tenant/policy';
import { DEVICE_TRUST } from '../../sign-in/missing';
import type { SignIn } from '../../sign-in/sign-in';
import {
  COMPLIANT_RULE,
  deviceFilterRule,
  filterMatches,
  HYBRID_RULE,
  onDevice,
  type PresentedDevice,
} from '../device-filter';
import {
  anything,
  type CommonCriterion,
  criteriaIn,
  type Criterion,
  type Definition,
  type Selection,
  unreadable,
} from './condition';
import { deviceClasses, withDeviceClass } from './device-classes';
import { deviceExamples } from './device-examples';

export interface DeviceFilter extends Criterion {
  kind: 'deviceFilter';
  rule: string;
  excluding: boolean;
}

export function isDeviceFilter(criterion: Criterion): criterion is DeviceFilter {
  return criterion.kind === 'deviceFilter';
}

/** Only the device decides the answer. The rest is for the evidence and the assumptions. */
type Input = PresentedDevice & Pick<SignIn, 'principal' | 'deviceRef' | 'deviceWithheld'>;

const LEGACY_STATES = new Map([
  ['compliant', { label: 'compliant devices', rule: COMPLIANT_RULE }],
  ['domainjoined', { label: 'hybrid joined devices', rule: HYBRID_RULE }],
]);

function matching(rule: string, label: string, excluding: boolean): DeviceFilter {
  const fact = `device-${excluding ? 'exclude' : 'include'}:${rule}`;
  return { kind: 'deviceFilter', rule, excluding, fact, label: [label] };
}

function legacyState(state: string): DeviceFilter | CommonCriterion {
  if (fold(state) === 'all') return anything('any device');
  const known = LEGACY_STATES.get(fold(state));
  return known
    ? matching(known.rule, known.label, false)
    : unreadable(`device-state:${state}`, state, `Rulebench does not know the device state ${state}.`);
}

function selectionOf(filter: AttributeFilter): Selection<DeviceFilter> {
  const { rule } = filter;
  const mode = filterMode(filter);
  if (!rule || !mode) {
    const reason = `The export does not have the ${rule ? 'mode' : 'rule'} of the device filter.`;
    return { include: [unreadable(`device:${rule ?? ''}`, rule ?? 'a device filter', reason)], exclude: [] };
  }
  const criterion = matching(rule, `devices matching ${rule}`, mode === 'exclude');
  return mode === 'include'
    ? { include: [criterion], exclude: [] }
    : { include: [anything('any device')], exclude: [criterion] };
}

function rulesOf(filters: readonly DeviceFilter[]): Rule[] {
  return [...new Set(filters.map(({ rule }) => rule))].map(deviceFilterRule);
}

export const DEVICE: Definition<DeviceFilter, Input> = {
  name: 'device',
  label: 'Device',
  heading: 'Filter for devices',
  preposition: 'on',
  policyKeys: ['devices', 'deviceStates'],
  selectionIn({ devices = {}, deviceStates = {} }) {
    if (devices.deviceFilter?.rule) return selectionOf(devices.deviceFilter);
    const included = devices.includeDevices ?? devices.includeDeviceStates ?? deviceStates.includeStates;
    const excluded = devices.excludeDevices ?? devices.excludeDeviceStates ?? deviceStates.excludeStates;
    if (!included && !excluded) return devices.deviceFilter && selectionOf(devices.deviceFilter);
    return { include: (included ?? ['All']).map(legacyState), exclude: (excluded ?? []).map(legacyState) };
  },

  inputOf: (signIn) => signIn,
  test({ rule, excluding }, input, { now }) {
    const verdict = onDevice(input, (device) => filterMatches(deviceFilterRule(rule), device, now));
    if (input.device !== UNREGISTERED) return verdict;
    const forAgent =
      input.principal.identity === 'agentUser' ? assuming(verdict, 'agent-on-endpoint') : verdict;
    return excluding ? assuming(forAgent, 'exclude-unregistered') : forAgent;
  },

  classify(selections, { now }) {
    const rulesOfEach = selections.map((selection) => rulesOf(criteriaIn([selection])));
    const classOf = deviceClasses(rulesOfEach, now);
    const classForAll = deviceClasses([rulesOf(criteriaIn(selections))], now);
    return {
      forAll: {
        classOf: (input, start) =>
          withDeviceClass(start.and(input.principal.identity), input, classForAll(input, 0)),
      },
      classesOf({ device, claimsAccepted }) {
        const presented = { device, claimsAccepted };
        return (word, policies, found) => {
          for (let left = policies; left !== 0; left &= left - 1) {
            const bit = lowestBit(left);
            found(classOf(presented, 32 * word + bit), word, 1 << bit);
          }
        };
      },
    };
  },
  examples: (filters, tenant) =>
    deviceExamples(
      filters.map(({ rule }) => rule),
      tenant,
    ),

  missing: (_, { claimsAccepted }) => (claimsAccepted.answer === 'unknown' ? DEVICE_TRUST : undefined),
  evidence({ rule }, { device, deviceRef, deviceWithheld }, { now }) {
    const text =
      device === UNREGISTERED
        ? [deviceWithheld ?? 'The sign-in carries no device, so every property is null']
        : ['On ', deviceRef ?? 'this device'];
    return [
      {
        text,
        rule: { dialect: 'ca', text: rule, explanation: explain(deviceFilterRule(rule), device, now) },
      },
    ];
  },
};
