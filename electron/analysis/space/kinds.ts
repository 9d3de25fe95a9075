/** The kinds of identity that sign in, and what follows from a kind alone. */
import type { Example } from '../../access/policy/conditions/condition';
import { IDENTITY, type IdentityCriterion } from '../../access/policy/conditions/identity';
import type { Scenario } from '../../access/sign-in/scenario';
import { compileRule, type Rule } from '../../rules/compile';
import { evaluateOne } from '../../rules/evaluate/single';
import { exportedSubject } from '../../rules/evaluate/subject';
import type { GroupNode } from '../../tenant/groups';
import type { Tenant } from '../../tenant/tenant';
import { neverHolds } from '../reasoning/compare';

type UserType = 'Member' | 'Guest';

export const isPerson = ({ identity }: Scenario): boolean => identity === 'persona';

/** The others have no object in the directory, so they cannot be put in a group. */
export function hasAccount(kind: Scenario): boolean {
  const { guestType = 'none' } = kind;
  return (
    isPerson(kind) &&
    ['none', 'internalGuest', 'b2bCollaborationGuest', 'b2bCollaborationMember'].includes(guestType)
  );
}

function userTypeOf({ guestType = 'none' }: Scenario): UserType {
  return guestType === 'none' || guestType === 'b2bCollaborationMember' ? 'Member' : 'Guest';
}

function answerFor(rule: Rule, known: Record<string, string>, now: number): string {
  return evaluateOne(
    rule,
    exportedSubject((field) => known[field]),
    now,
  ).answer;
}

function selectsEvery(userType: UserType, rule: Rule, now: number): boolean {
  // One user spares the proof for nearly every rule.
  if (answerFor(rule, { id: 'any', accountEnabled: 'true', userType }, now) !== 'yes') return false;
  const canSignIn = `user.objectId -ne null -and user.accountEnabled -eq true -and user.userType -eq "${userType}"`;
  return neverHolds(
    [
      [compileRule('group', canSignIn), 'yes'],
      [rule, 'no'],
    ],
    now,
  );
}

function ruleInForce(group: GroupNode, { groups }: Tenant): Rule | undefined {
  const rule = typeof group === 'number' && !groups.isPaused(group) ? groups.rule(group) : undefined;
  return rule?.valid ? rule : undefined;
}

/** Whether someone of this kind can be a direct member. */
export function canJoin(kind: Scenario, group: GroupNode, tenant: Tenant): boolean {
  const rule = ruleInForce(group, tenant);
  if (!hasAccount(kind)) return false;
  if (!rule) return true;
  return (
    rule.entity.target === 'users' && answerFor(rule, { userType: userTypeOf(kind) }, tenant.now) !== 'no'
  );
}

/** The dynamic groups, among those that the policies name, whose rule selects every user of a type. */
function groupsOfEvery(userType: UserType, criteria: readonly IdentityCriterion[], tenant: Tenant): string[] {
  const { groups } = tenant;
  const nested = criteria.flatMap((one) =>
    one.kind === 'group' ? groups.reachable(groups.node(one.id)) : [],
  );
  return [...new Set(nested.map(({ node }) => node))].flatMap((group) => {
    const rule = ruleInForce(group, tenant);
    return rule?.entity.target === 'users' && selectsEvery(userType, rule, tenant.now)
      ? groups.keyOf(group)
      : [];
  });
}

/** Each is in no group that it could be outside of, and is not one whom a policy names. */
export function kindsOfIdentity(criteria: readonly IdentityCriterion[], tenant: Tenant): Example[] {
  const groupsOf = {
    Member: groupsOfEvery('Member', criteria, tenant),
    Guest: groupsOfEvery('Guest', criteria, tenant),
  };
  const agents = criteria.filter(({ kind }) => kind === 'agent');
  const isNoneOfThem = Object.fromEntries(agents.map(({ fact }) => [fact, false]));
  return IDENTITY.examples(criteria, tenant).map((example) => {
    const { scenario } = example;
    const memberOf = isPerson(scenario) ? groupsOf[userTypeOf(scenario)] : [];
    if (memberOf.length > 0) return { ...example, scenario: { ...scenario, memberOf } };
    const needsFacts = scenario.identity === 'agent' && agents.length > 0;
    return needsFacts ? { ...example, scenario: { ...scenario, facts: isNoneOfThem } } : example;
  });
}
