import { conditionPhrase } from '../../../access/explain/describe-policy';
import { selectionsOf } from '../../../access/policy/conditions';
import { RISKS } from '../../../access/policy/conditions/choices';
import { eachPolicy } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { admits } from './reach';

const RISKS_OF_PEOPLE = RISKS.filter(({ name }) => name === 'signInRisk' || name === 'userRisk');

export const bothRisks: FindingKind = {
  title: 'A policy needs user risk and sign-in risk at once',
  why: 'All conditions of a policy must hold together. A risky user whose sign-in looks normal gets past it, and so does a risky sign-in of a user who is not at risk.',
  when: 'A policy has levels for both risks, and neither includes "no risk".',
  bad: 'Block: user risk high, and sign-in risk high',
  better: 'Block: user risk high\nBlock: sign-in risk high',
  publicIds: ['MT.1049'],
  find: eachPolicy((policy, { tenant }) => {
    if (!RISKS_OF_PEOPLE.every((risk) => admits(policy, risk, {}, tenant) === 'no')) return undefined;
    return {
      severity: 'warning',
      message:
        'It applies only when the user and the sign-in are both at risk. One risk alone does not trigger it.',
      evidence: RISKS_OF_PEOPLE.flatMap((risk) => selectionsOf([policy], risk)).map((one) => [
        `${one.definition.label}: `,
        ...conditionPhrase(one),
        '.',
      ]),
      fix: `If one risk should be enough, make a policy for each. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
};
