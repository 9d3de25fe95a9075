import { grantText } from '../../../access/explain/describe-policy';
import type { Control } from '../../../access/policy/controls';
import { eachPolicy } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';

/** For each control that a password is enough for: those that it is no equal of. */
const WEAKER_THAN: Partial<Record<Control['takes'], Control['takes'][]>> = {
  click: ['secondFactor', 'device', 'app'],
  app: ['secondFactor'],
};

export const weakerAlternative: FindingKind = {
  title: 'A grant offers a weaker way in',
  why: 'With "Require one of the selected controls", the easiest one decides. Anyone who has the password can accept terms of use, or install a protected app.',
  when: 'Terms of use are an alternative to any other control, or an approved or protected app is an alternative to MFA. "MFA or a compliant device" and "a compliant device or a protected app" are Microsoft\'s own patterns, and are left alone.',
  bad: 'Require MFA or the terms of use',
  better: 'Require MFA and the terms of use',
  find: eachPolicy(({ grant }) => {
    const { controls, operator } = grant;
    const weak = controls.find(({ takes }) =>
      controls.some((other) => WEAKER_THAN[takes]?.includes(other.takes)),
    );
    if (operator !== 'or' || !weak) return undefined;
    return {
      severity: 'warning',
      message: `It ${grantText(grant)}. One is enough, and anyone who has the password can ${weak.takes === 'click' ? 'accept' : 'use'} ${weak.label}.`,
      evidence: [],
      fix: `If both are meant, require ${weak.label} in a separate policy, and take that out of this one. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
};
