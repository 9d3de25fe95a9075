import { DEVICE } from '../../../access/policy/conditions/device';
import { isBlock } from '../../../access/policy/controls';
import { madeUpDevice } from '../../../access/sign-in/scenario';
import { eachDeviceFilter } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { admits } from '../policies/reach';
import { propertiesReadBy } from '../rules/stored-rules';

const SELF_REGISTERED = {
  device: madeUpDevice({ trustType: 'Workplace', isCompliant: 'false', mdmAppId: null }),
};
const UNREGISTERED = { device: undefined };

export const registeredIsTrusted: FindingKind = {
  title: 'A filter trusts any registered device',
  why: 'Workplace is the trust type of a device that its user has registered. By default any user can register any device, and nothing checks its state.',
  when: 'The filter reads trustType, catches an unregistered device and spares one that is merely registered, and no other policy stops that one. It needs all policies in the export.',
  bad: 'Block, and exclude: device.isCompliant -eq True -or device.trustType -eq "Workplace"',
  better: 'Block, and exclude: device.isCompliant -eq True',
  find: eachDeviceFilter(({ policy, rule }, { tenant, bypasses }) => {
    if (policy.grant.controls.length === 0 || !propertiesReadBy(rule).includes('trustType')) return undefined;
    const registeringEscapes =
      admits(policy, DEVICE, UNREGISTERED, tenant) === 'yes' &&
      admits(policy, DEVICE, SELF_REGISTERED, tenant) === 'no';
    const bypass = registeringEscapes && bypasses.find(policy, UNREGISTERED, SELF_REGISTERED);
    if (!bypass) return undefined;
    return {
      severity: 'warning',
      message: `A user can escape its ${isBlock(policy.grant) ? 'block' : 'requirement'} by registering a device: its filter spares the trust type Workplace, which any device can get.`,
      evidence: [
        [
          `A sign-in that is ${bypass.outcomeIfCaught} without a device is ${bypass.outcome} with a registered, unmanaged one.`,
        ],
      ],
      fix: `Spare only compliant or hybrid joined devices, once those who need access have one. ${TRY_IN_REPORT_ONLY}`,
      witness: { scenario: bypass.scenario },
    };
  }),
};
