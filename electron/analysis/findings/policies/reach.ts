/** What one policy reaches and asks, one condition at a time. */
import { selectionsOf } from '../../../access/policy/conditions';
import { conditionHolds, type Definition, selects } from '../../../access/policy/conditions/condition';
import type { Control } from '../../../access/policy/controls';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { Scenario } from '../../../access/sign-in/scenario';
import { SignIn } from '../../../access/sign-in/sign-in';
import { type Answer, every } from '../../../rules/verdict';
import type { Tenant } from '../../../tenant/tenant';

export function usesCondition(policy: CompiledPolicy, definition: Definition): boolean {
  return selectionsOf([policy], definition).length > 0;
}

/** Yes where the policy does not use the condition. */
export function admits(
  policy: CompiledPolicy,
  definition: Definition,
  scenario: Scenario,
  tenant: Tenant,
): Answer {
  const signIn = new SignIn(tenant, scenario);
  return every(selectionsOf([policy], definition).map((one) => conditionHolds(one, signIn))).answer;
}

/** The app itself, and not the services that it depends on. */
export function targetsApp({ target }: CompiledPolicy, app: string, tenant: Tenant): Answer {
  return selects(target, new SignIn(tenant, { apps: [app] }), app).answer;
}

export function hasControl({ grant }: CompiledPolicy, id: string): boolean {
  return grant.controls.some((control) => control.id === id);
}

/** Whether every way to meet its grant has such a control in it. */
export function insistsOn({ grant }: CompiledPolicy, test: (control: Control) => boolean): boolean {
  const { controls, operator } = grant;
  return controls.some(test) && (operator === 'and' || controls.every(test));
}
