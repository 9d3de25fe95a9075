/** The two usual ways of getting "does not have this plan" wrong. */
import { replaceWith } from '../../diagnostic';
import { operatorNamed } from '../../operators';
import { valueOf } from '../../syntax/literals';
import { type Comparison, type Expression, type Quantified, unwrapped } from '../../syntax/tree';
import type { Scope } from '../scope';
import { isGuid } from './ids';

function comparisonOn(clauses: readonly Expression[], field: string): Comparison | undefined {
  const name = `assignedPlan.${field}`.toLowerCase();
  return clauses
    .map(unwrapped)
    .find(
      (clause): clause is Comparison =>
        clause.kind === 'comparison' && clause.property.text.toLowerCase() === name,
    );
}

export function checkPlanLogic(scope: Scope, node: Quantified): void {
  const body = unwrapped(node.body);
  const clauses = body.kind === 'and' ? body.operands : [body];
  const plan = comparisonOn(clauses, 'servicePlanId');
  if (plan?.value.kind !== 'scalar' || operatorNamed(plan.operator.text) !== 'ne') return;
  const status = comparisonOn(clauses, 'capabilityStatus');
  const hasOtherClauses = clauses.length > (status ? 2 : 1);
  if (hasOtherClauses || !isGuid(valueOf(plan.value, true))) return;

  const statusOperator = status && operatorNamed(status.operator.text);
  if (status && !/^.enabled.$/i.test(scope.source(status.value))) return;
  let message: string;
  if (node.quantifier === 'any' && statusOperator !== 'ne')
    message = 'Any other plan passes this test, so it also selects users who have this one.';
  else if (node.quantifier === 'all' && statusOperator === 'ne')
    message = 'Every plan must pass both tests, so this selects only users with no enabled plan at all.';
  else return;

  const lacksPlan = `-all (assignedPlan.servicePlanId -ne ${plan.value.text} -or assignedPlan.capabilityStatus -ne "Enabled")`;
  const at = { start: node.keyword.start, end: node.end };
  scope.report(
    'warning',
    'plan-logic',
    at,
    message,
    replaceWith(at, lacksPlan, 'Select the users without this plan'),
  );
}
