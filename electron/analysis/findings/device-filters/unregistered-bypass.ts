import { isBlock } from '../../../access/policy/controls';
import { eachDeviceFilter } from '../each';
import type { FindingKind } from '../kind';
import { propertiesReadBy } from '../rules/stored-rules';
import { shownBy } from './filtered-policies';

export const unregisteredBypass: FindingKind = {
  title: 'Unregistered devices slip past a policy',
  why: 'Every property of an unregistered device is null, which fails positive operators. Anyone can sign in as one, from a private browser window.',
  when: 'With all policies together, a sign-in gets in more easily without a device than with one that the filter catches. It needs all policies in the export. Real users are tried too, unless they have more than 200 different combinations of policies. A report-only policy is judged as if all report-only ones were on, and a disabled one as if every policy were.',
  bad: 'Block, and include: device.isCompliant -eq False',
  better: 'Block, and exclude: device.isCompliant -eq True',
  find: eachDeviceFilter(({ policy, rule, unregistered }, { tenant }) => {
    if (!unregistered || unregistered.isInverted) return undefined;
    const blocks = isBlock(policy.grant);
    const isAboutTrust =
      (blocks && unregistered.isUnmanaged) || propertiesReadBy(rule).includes('isCompliant');
    return {
      severity: isAboutTrust ? 'error' : 'warning',
      message: `An unregistered device slips past its ${blocks ? 'block' : 'requirement'}.`,
      ...shownBy(unregistered, policy, tenant),
    };
  }),
};
