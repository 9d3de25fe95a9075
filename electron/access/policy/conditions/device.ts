import { compileRule, type Rule } from '../../../rules/compile';
import { type Subject, UNREGISTERED } from '../../../rules/evaluate/subject';
import { explain } from '../../../rules/explain';
import { assuming, type Verdict } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { filterMode } from '../../../tenant/policy';
import { filterMatches } from '../device-filter';
import type { SignIn } from '../../sign-in/sign-in';
import { type ConditionModule, type Criterion, everything, undecidable } from './condition';

export const COMPLIANT_RULE = 'device.isCompliant -eq True';
export const HYBRID_RULE = 'device.trustType -eq "ServerAD"';

const LEGACY_STATES = new Map([
  ['compliant', { label: 'compliant devices', rule: COMPLIANT_RULE }],
  ['domainjoined', { label: 'hybrid joined devices', rule: HYBRID_RULE }],
]);

const compiled = new Map<string, Rule>();

export function deviceFilterRule(text: string): Rule {
  if (compiled.size > 2000) compiled.clear();
  let rule = compiled.get(text);
  if (!rule) compiled.set(text, (rule = compileRule('ca', text)));
  return rule;
}

/** A guest's device may or may not reach this tenant, so the answer stands only if it is the same without the device. */
export function onDevice(signIn: SignIn, test: (device: Subject) => Verdict): Verdict {
  const verdict = test(signIn.device);
  const accepted = signIn.claimsAccepted;
  return accepted.answer === 'unknown' && test(UNREGISTERED).answer !== verdict.answer ? accepted : verdict;
}

function matching(text: string, label: string, excluding: boolean): Criterion {
  const rule = deviceFilterRule(text);
  return {
    id: `device-${excluding ? 'exclude' : 'include'}:${text}`,
    label: [label],
    test(signIn) {
      const verdict = onDevice(signIn, (device) => filterMatches(rule, device, signIn.tenant.now));
      return excluding && signIn.device === UNREGISTERED
        ? assuming(verdict, 'exclude-unregistered')
        : verdict;
    },
    evidence({ device, tenant, scenario, deviceWithheld }) {
      const key = scenario.device?.key;
      const registered = ['On ', key === undefined ? 'this device' : tenant.directory.ref('devices', key)];
      const subject =
        device === UNREGISTERED
          ? [deviceWithheld ?? 'The sign-in carries no device, so every property is null']
          : registered;
      return [
        { text: subject, rule: { dialect: 'ca', text, explanation: explain(rule, device, tenant.now) } },
      ];
    },
  };
}

function legacyState(state: string): Criterion {
  const known = LEGACY_STATES.get(fold(state));
  if (fold(state) === 'all') return everything('any device');
  return known
    ? matching(known.rule, known.label, false)
    : undecidable(`device-state:${state}`, state, `Rulebench does not know the device state ${state}.`);
}

export const DEVICE: ConditionModule = {
  name: 'device',
  label: 'Device',
  keys: ['devices', 'deviceStates'],
  read({ devices = {}, deviceStates = {} }) {
    const filter = devices.deviceFilter;
    if (filter?.rule) {
      const mode = filterMode(filter);
      if (!mode)
        return {
          include: [undecidable(`device:${filter.rule}`, filter.rule, 'The device filter has no mode.')],
          exclude: [],
        };
      const criterion = matching(filter.rule, `devices matching ${filter.rule}`, mode === 'exclude');
      return mode === 'include'
        ? { include: [criterion], exclude: [] }
        : { include: [everything('any device')], exclude: [criterion] };
    }
    const included = devices.includeDevices ?? devices.includeDeviceStates ?? deviceStates.includeStates;
    const excluded = devices.excludeDevices ?? devices.excludeDeviceStates ?? deviceStates.excludeStates;
    return included || excluded
      ? { include: (included ?? ['All']).map(legacyState), exclude: (excluded ?? []).map(legacyState) }
      : undefined;
  },
};
