import { UNMANAGED } from '../../../access/policy/device-filter';
import { madeUpDevice } from '../../../access/sign-in/scenario';
import { valuesText } from '../../../rules/explain';
import { listed } from '../../../words';
import { documentedWitnessOf } from '../../reasoning/compare';
import { eachDeviceFilter } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { propertiesReadBy } from '../rules/stored-rules';

const SELF_REPORTED = ['displayName', 'manufacturer', 'model', 'operatingSystem', 'operatingSystemVersion'];

export const userSetProperties: FindingKind = {
  title: 'A filter trusts what the user can set',
  why: 'A device reports its own name, maker, model and system when it is registered, and any user can register one.',
  when: 'The filter reads nothing else, and a registered, unmanaged device can escape a control by its choice of values. It needs all policies in the export.',
  bad: 'Require MFA, and exclude: device.model -eq "Kiosk"',
  better: 'Require MFA, and exclude: device.model -eq "Kiosk" -and device.isCompliant -eq True',
  find: eachDeviceFilter(({ policy, rule, applies, spares }, { tenant, bypasses }) => {
    const properties = propertiesReadBy(rule);
    const isSelfReported = properties.length > 0 && properties.every((name) => SELF_REPORTED.includes(name));
    if (policy.grant.controls.length === 0 || !isSelfReported) return undefined;
    const caught = documentedWitnessOf([[UNMANAGED, 'yes'], applies], tenant.now);
    const escaping = documentedWitnessOf([[UNMANAGED, 'yes'], spares], tenant.now);
    if (!caught || !escaping) return undefined;
    const bypass = bypasses.find(
      policy,
      { device: madeUpDevice(caught) },
      { device: madeUpDevice(escaping) },
    );
    if (!bypass) return undefined;
    const device = `A device that a user registers with ${valuesText(escaping)}`;
    return {
      severity: 'warning',
      message: `Its filter rests only on ${listed(properties)}, which the user of a device can set.`,
      evidence: [[`${device} is ${bypass.outcome}, where another is ${bypass.outcomeIfCaught}.`]],
      fix: `Add a property that only an admin or the MDM sets, such as isCompliant or an extension attribute, once the real devices have it. ${TRY_IN_REPORT_ONLY}`,
      witness: { scenario: bypass.scenario },
    };
  }),
};
