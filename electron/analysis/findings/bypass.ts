import type { Named } from '../../access/policy/conditions/users';
import { type Outcome, outcomeOf } from '../../access/policy/outcome';
import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import { contribution, PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import type { Tenant } from '../../tenant/tenant';
import { MOST_EFFORT, QUESTIONS, spaceOf } from '../space';
import { bit } from '../space/policy-masks';
import { isInUndescribedLocation } from './policies/doubts';

/** A sign-in that gets past all policies, with its outcome and that of a nearly equal one that a policy stops. */
export interface Bypass {
  scenario: Scenario;
  outcome: Outcome;
  outcomeIfCaught: Outcome;
}

const switchedOn = (policy: CompiledPolicy): CompiledPolicy => ({ ...policy, enforcement: 'enabled' });

/** A policy that is not on is judged beside those that are at least as near to being on, and says nothing about those. */
export class BypassSearch {
  private readonly enforced: PolicySet;
  private readonly withReportOnly: PolicySet;
  private readonly allOn: PolicySet;

  constructor(tenant: Tenant, policies: readonly CompiledPolicy[]) {
    const notDisabled = policies.filter(({ enforcement }) => enforcement !== 'disabled');
    const notOff = policies.filter((policy) => !isOff(policy));
    this.enforced = new PolicySet(tenant, notOff);
    this.withReportOnly = new PolicySet(
      tenant,
      notDisabled.map((policy) => (isOff(policy) ? switchedOn(policy) : policy)),
    );
    this.allOn = new PolicySet(tenant, policies.map(switchedOn));
  }

  /**
   * Tries the sign-ins that the policy is for. `caught` and `escaping` are what the two sign-ins add to one of
   * those, and the second also joins `exclusion`. The ordinary evaluator has the last word.
   */
  find(policy: CompiledPolicy, caught: Scenario, escaping: Scenario, exclusion?: Named): Bypass | undefined {
    if (this.enforced.missingPolicies) return undefined;
    const set = this.setFor(policy);
    const position = set.policies.findIndex(({ ref }) => ref === policy.ref);
    const [space, own] = [spaceOf(set), bit(position)];
    const resources = space.resources.filter(
      (resource) => resource.surely & own && !space.isEnrolment(resource),
    );
    for (const question of QUESTIONS) {
      for (const identity of space.identities.reachedBy(position)) {
        const escaper = exclusion ? space.identities.with(identity, exclusion) : identity;
        for (const resource of resources) {
          const circumstances = space.circumstances(question, { identity, resource }, false).within(own);
          const how = circumstances.example(space.obstacles(escaper, resource).possibly & ~own);
          if (!how || isInUndescribedLocation(how)) continue;
          const usual = { ...identity.scenario, ...resource.scenario, ...how };
          const memberOf = escaping.memberOf
            ? [...(usual.memberOf ?? []), ...escaping.memberOf]
            : usual.memberOf;
          const scenario = { ...usual, ...escaping, memberOf };
          const [stopped, { range }] = [set.decide({ ...usual, ...caught }), set.decide(scenario)];
          const ownResult = stopped.results[position];
          const most = MOST_EFFORT[question];
          if (range.worst <= most && ownResult && contribution(ownResult).best > most)
            return { scenario, outcome: outcomeOf(range), outcomeIfCaught: outcomeOf(stopped.range) };
        }
      }
    }
    return undefined;
  }

  private setFor({ enforcement }: CompiledPolicy): PolicySet {
    if (enforcement === 'enabled') return this.enforced;
    return enforcement === 'reportOnly' ? this.withReportOnly : this.allOn;
  }
}
