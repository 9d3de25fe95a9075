import { deviceFilterRule } from '../../../access/policy/device-filter';
import { valuesText } from '../../../rules/explain';
import { type Outline, outlineOf, printRule } from '../../../rules/outline';
import { type Claim, documentedWitnessOf } from '../../reasoning/compare';
import { eachDeviceFilter } from '../each';
import { COMPARE_FIRST } from '../finding';
import type { FindingKind } from '../kind';
import { hasKnownControl } from '../policies/doubts';

/** The first negative clauses that one -or joins. */
function negativesJoinedByOr(node: Outline): Outline[] | undefined {
  if (!('operands' in node)) return undefined;
  const negative = node.operands.filter(
    (one) => one.kind === 'comparison' && ['ne', 'notIn'].includes(one.operator),
  );
  return node.kind === 'or' && negative.length > 1
    ? negative
    : node.operands.map(negativesJoinedByOr).find(Boolean);
}

export const neOrNe: FindingKind = {
  title: '-ne joined by -or',
  why: '"Not A or not B" spares only what is both A and B. To spare what is either, join them by -and.',
  when: 'A device filter has two such clauses. It is only a note where the policy has session controls alone.',
  bad: 'device.trustType -ne "ServerAD" -or device.isCompliant -ne True',
  better: 'device.trustType -ne "ServerAD" -and device.isCompliant -ne True',
  find: eachDeviceFilter(({ policy, rule }, { tenant }) => {
    const operands = rule.expression && negativesJoinedByOr(outlineOf(rule.expression, rule.dialect));
    if (!operands) return undefined;
    const joinedByAnd = printRule({ kind: 'and', operands }, 'ca');
    const hasOneValue: Claim = [deviceFilterRule(joinedByAnd), 'no'];
    const device = documentedWitnessOf([[rule, 'yes'], hasOneValue], tenant.now);
    if (!device) return undefined;
    return {
      severity: hasKnownControl(policy) ? 'warning' : 'info',
      message: 'Its filter joins -ne by -or, so it also matches a device that has just one of the values.',
      evidence: [[`It matches a device that has ${valuesText(device)}.`]],
      fix: `If one of the values is enough, join those clauses by -and: ${joinedByAnd}. ${COMPARE_FIRST}`,
    };
  }),
};
