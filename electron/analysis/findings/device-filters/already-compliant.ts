import { COMPLIANT_RULE, deviceFilterRule } from '../../../access/policy/device-filter';
import { sessionControlsOf } from '../../../access/policy/session';
import { evaluateOne } from '../../../rules/evaluate/single';
import { UNREGISTERED } from '../../../rules/evaluate/subject';
import { neverHolds } from '../../reasoning/compare';
import { eachDeviceFilter } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { hasControl } from '../policies/reach';

export const alreadyCompliant: FindingKind = {
  title: 'Compliance is required only of compliant devices',
  why: 'A device that falls out of compliance also falls out of the filter, so the policy never stops anyone.',
  when: 'A compliant device is enough for its grant, and it is proved that its filter lets it apply to compliant devices only.',
  bad: 'Require a compliant device, and include: device.deviceOwnership -eq "Company" -and device.isCompliant -eq True',
  better: 'Require a compliant device, and include: device.deviceOwnership -eq "Company"',
  find: eachDeviceFilter(({ policy, rule, applies, spares }, { tenant: { now } }) => {
    const { controls, operator } = policy.grant;
    if (!hasControl(policy, 'compliantDevice') || (controls.length > 1 && operator !== 'or'))
      return undefined;
    const sparesUnregistered = evaluateOne(rule, UNREGISTERED, now).answer === spares[1];
    if (!sparesUnregistered || !neverHolds([applies, [deviceFilterRule(COMPLIANT_RULE), 'no']], now))
      return undefined;
    const idle = sessionControlsOf(policy.policy).length > 0 ? 'its grant' : 'it';
    return {
      severity: 'warning',
      message: `It requires a compliant device, but its filter limits it to devices that are compliant already, so ${idle} stops nobody.`,
      evidence: [[`Its filter is ${rule.text}`]],
      fix: `Take the test of isCompliant out of the filter. Devices that are not compliant will then be stopped. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
};
