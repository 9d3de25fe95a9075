import { criteriaOf } from '../../../access/policy/conditions';
import { conditionHolds } from '../../../access/policy/conditions/condition';
import { LOCATION } from '../../../access/policy/conditions/location';
import { isBlock } from '../../../access/policy/controls';
import { demandOf } from '../../../access/policy/demands';
import { NOTHING } from '../../../access/policy/outcome';
import { appliesTo, type CompiledPolicy } from '../../../access/policy/policy';
import type { Scenario } from '../../../access/sign-in/scenario';
import { SignIn } from '../../../access/sign-in/sign-in';
import { AZURE_MANAGEMENT, AZURE_PORTAL, GLOBAL_ADMINISTRATOR } from '../../../tenant/catalogue';
import type { Tenant } from '../../../tenant/tenant';
import { isInUndescribedLocation } from './doubts';

const ADMIN: Scenario = { identity: 'persona', roles: [GLOBAL_ADMINISTRATOR] };
const TO_PORTAL: Scenario = {
  apps: [AZURE_PORTAL, AZURE_MANAGEMENT],
  client: 'browser',
  platform: 'windows',
};

/**
 * An ordinary sign-in to the Azure portal of which the policy asks something, if it is on and is for that user.
 * It comes from the place that fewest of `others` block, so that it shows this policy at work.
 */
export function portalSignIn(
  tenant: Tenant,
  policy: CompiledPolicy,
  others: CompiledPolicy[] = [],
): SignIn | undefined {
  const conditions = policy.conditions.filter((condition) => condition !== policy.users);
  const signIns = LOCATION.examples(criteriaOf([policy, ...others], LOCATION), tenant)
    .filter(({ scenario, isUntried }) => !isUntried && !isInUndescribedLocation(scenario))
    .map(({ scenario }) => new SignIn(tenant, { ...ADMIN, ...TO_PORTAL, ...scenario }))
    .filter((signIn) => demandOf(policy.grant, signIn).best > NOTHING)
    .filter((signIn) => conditions.every((condition) => conditionHolds(condition, signIn).answer === 'yes'));
  const blocks = others.filter((other) => other !== policy && isBlock(other.grant));
  const blockCount = (signIn: SignIn): number =>
    blocks.filter((block) => appliesTo(block, signIn).answer === 'yes').length;
  const counts = signIns.map(blockCount);
  return signIns[counts.indexOf(counts.reduce((a, b) => Math.min(a, b), Infinity))];
}
