import { userReachOf } from '../../../access/bulk/reach';
import { RISKS } from '../../../access/policy/conditions/choices';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { compileRule } from '../../../rules/compile';
import { evaluateAll } from '../../../rules/evaluate/columns';
import type { VerdictSet } from '../../../rules/verdict-set';
import { Bitset } from '../../../table/bitset';
import type { Tenant } from '../../../tenant/tenant';
import { counted } from '../../../words';
import { disabledUsers } from '../../../tenant/administrators';
import { allOfKind, type ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { isEnabled } from '../policies/in-use';
import { usesCondition } from '../policies/reach';
import { members, namesOf } from './accounts';

const P1 = '41781fb2-bc02-4b7c-bd55-b576c07bb09d';
const P2 = 'eec0eb4f-6444-4f95-aba0-50c24d67f998';

const readsRisk = (policy: CompiledPolicy): boolean =>
  RISKS.some((risk) => ['signInRisk', 'userRisk'].includes(risk.name) && usesCondition(policy, risk));

/** A plan in its grace period has the status Warning, and still works. */
function holdersOf(plans: readonly string[], tenant: Tenant): VerdictSet {
  const isWanted = `assignedPlan.servicePlanId -in ${JSON.stringify(plans)}`;
  const isActive = 'assignedPlan.capabilityStatus -in ["Enabled", "Warning"]';
  const rule = compileRule('group', `user.assignedPlans -any (${isWanted} -and ${isActive})`);
  return evaluateAll(rule, tenant.population('users'), tenant.now);
}

export const unlicensedUsers: FindingKind = {
  title: 'A policy applies to users without its licence',
  why: 'Each person to whom Conditional Access applies needs Entra ID P1, and P2 for a policy on risk. The policy is enforced without it, so the shortfall shows only in an audit.',
  when: 'An enabled policy reaches an enabled member whose exported service plans lack the licence. Guests are billed in another way, and are left out.',
  bad: 'Block high sign-in risk: all users, of whom 40 have only P1',
  better: 'Block high sign-in risk: all users, who all have P2',
  publicIds: ['MT.1022', 'MT.1023'],
  find({ tenant, applicable }) {
    const { users } = tenant.snapshot;
    if (!users.has('assignedPlans')) return [];
    const people = members(tenant).minus(disabledUsers(tenant));
    const [p1OrBetter, p2] = [holdersOf([P1, P2], tenant), holdersOf([P2], tenant)];
    const enabled = applicable.filter(isEnabled);
    const shortfalls = [
      {
        name: 'P1',
        lacking: p1OrBetter.no.and(people),
        policies: enabled,
        what: 'A Conditional Access policy',
        lack: 'without Entra ID P1 or P2',
      },
      {
        name: 'P2',
        lacking: p1OrBetter.yes.and(p2.no).and(people),
        policies: enabled.filter(readsRisk),
        what: 'A policy on risk, which needs Entra ID P2,',
        lack: 'with only P1',
      },
    ];
    return shortfalls.flatMap(({ name, lacking, policies, what, lack }): ObjectIssue | [] => {
      let reached = new Bitset(users.size);
      for (const policy of policies) {
        if (lacking.minus(reached).isEmpty()) break;
        reached = reached.or(userReachOf(tenant).reachedBy(policy.users).yes.and(lacking));
      }
      if (reached.isEmpty()) return [];
      return {
        severity: 'info',
        subject: allOfKind('users'),
        detail: name,
        message: `${what} applies to ${counted(reached.count(), 'account')} ${lack}.`,
        evidence: [[`Without ${name}: `, ...namesOf(reached, 'users', tenant), '.']],
        fix: 'Compare that with the licences that you own: some may be unassigned, and one person may have several accounts. Do not take anyone out of a policy to save a licence.',
      };
    });
  },
  notes({ tenant, applicable }) {
    if (tenant.snapshot.users.size === 0 || !applicable.some(isEnabled)) return [];
    const unsure = holdersOf([P1, P2], tenant).unknown.count();
    return unsure > 0
      ? [`The export lacks assignedPlans for ${counted(unsure, 'user')}. Not checked: their licences.`]
      : [];
  },
};
