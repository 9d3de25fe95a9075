import type { Named } from '../../access/policy/conditions/users';
import { DEVICE } from '../../access/policy/conditions/device';
import { LOCATION } from '../../access/policy/conditions/location';
import { TARGET } from '../../access/policy/conditions/target';
import { CLICK, type Outcome, outcomeOf, SECOND_FACTOR } from '../../access/policy/outcome';
import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import { contribution, PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { disabledUsers } from '../../tenant/administrators';
import type { Tenant } from '../../tenant/tenant';
import { remembered } from '../../remembered';
import { claimFor, GAP_SCOPES, QUESTIONS } from '../gaps/questions';
import { firstOf } from '../requirements/accounts';
import { ExportedUsers } from '../requirements/exported-users';
import { Guarantee, MOST_STEPS, Prover } from '../requirements/prover';
import { PORTAL_SIGN_IN } from '../requirements/emergency';
import { isEnrolment, merged } from '../space/inputs';
import type { Person } from '../space/people';
import { isInUndescribedLocation } from './policies/doubts';

/** A sign-in that gets past all policies, with its outcome and that of a nearly equal one that a policy stops. */
export interface Bypass {
  scenario: Scenario;
  outcome: Outcome;
  outcomeIfCaught: Outcome;
}

/** The most that one can do under each question. */
const MOST_EFFORT = { password: CLICK, unregistered: SECOND_FACTOR };
const MOST_TRIES = 40;

const switchedOn = (policy: CompiledPolicy): CompiledPolicy => ({ ...policy, enforcement: 'enabled' });

/** One enabled user for each set of policies that reach some. None where there are too many such sets. */
function oneOfEachSort(prover: Prover): Person[] {
  const users = disabledUsers(prover.set.tenant).not();
  const sorts = new ExportedUsers(prover).sorted(users, prover.enforced) ?? [];
  return sorts.map((sort) => prover.people.asInTenant(firstOf(sort, prover)));
}

/** A policy that is not on is judged beside those that are at least as near to being on, and says nothing about those. */
export class BypassSearch {
  private readonly enforced: PolicySet;
  private readonly withReportOnly: PolicySet;
  private readonly allOn: PolicySet;
  private readonly realUsers = new Map<Prover, Person[]>();
  private readonly provers = new Map<PolicySet, Prover>();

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
    const prover = this.proverFor(policy);
    const { set, space } = prover;
    const position = set.policies.findIndex(({ ref }) => ref === policy.ref);
    return space.sets.within(MOST_STEPS, () => {
      for (const { usual, most } of this.pastTheOthers(prover, set.policies[position]!, exclusion)) {
        const scenario = merged(usual, escaping);
        const [stopped, { range }] = [set.decide({ ...usual, ...caught }), set.decide(scenario)];
        const ownResult = stopped.results[position];
        if (range.worst <= most && ownResult && contribution(ownResult).best > most)
          return { scenario, outcome: outcomeOf(range), outcomeIfCaught: outcomeOf(stopped.range) };
      }
      return undefined;
    });
  }

  /** For the policies beside which this one is judged. */
  proverFor(policy: CompiledPolicy): Prover {
    const set = this.setFor(policy);
    return remembered(this.provers, set, () => new Prover(set, [...GAP_SCOPES, PORTAL_SIGN_IN]));
  }

  /** Anyone whom a policy names. Then the real users whom it reaches, since their exclusions may open more. */
  private *personsUnder(policy: CompiledPolicy, prover: Prover): Generator<Person> {
    const { people } = prover;
    yield people.asInTenant();
    for (const trait of people.namedIn([policy], 'include')) yield people.asInTenant(trait);
    const real = remembered(this.realUsers, prover, () => oneOfEachSort(prover));
    yield* real.filter((person) => !people.reach(policy, person).surely.isEmpty);
  }

  /** Sign-ins without a device that the policy is for, and that no other stops: one for each person and resource. */
  private *pastTheOthers(
    prover: Prover,
    policy: CompiledPolicy,
    exclusion?: Named,
  ): Generator<{ usual: Scenario; most: number }> {
    const { space, people, enforced } = prover;
    const plain = space
      .where(DEVICE, ({ device }) => !device)
      .and(space.where(LOCATION, (place) => !isInUndescribedLocation(place)))
      .and(space.where(TARGET, (app) => !isEnrolment(app)));
    const own = policy.conditions
      .filter((condition) => condition !== policy.users && condition.definition !== DEVICE)
      .reduce((signIns, condition) => signIns.and(space.meeting(condition).surely), plain);
    const { position } = space.input(TARGET);
    for (const question of QUESTIONS) {
      const { guarantee, signIns } = claimFor(prover, question, 'everyone');
      const others = new Guarantee(
        prover,
        guarantee.result,
        enforced.filter((other) => other !== policy),
      );
      let tries = 0;
      for (const person of this.personsUnder(policy, prover)) {
        const escaper = exclusion ? people.with(person, people.trait(exclusion)) : person;
        let left = others.brokenFor(
          escaper,
          signIns.among(own.and(people.reach(policy, person).surely)),
        ).surely;
        for (let point = left.first(); point && tries++ < MOST_TRIES; point = left.first()) {
          yield { usual: prover.scenarioAt(point, person), most: MOST_EFFORT[question] };
          const resource = point[position];
          left = left.minus(
            space.sets.having(
              position,
              space.input(TARGET).values.map((_, value) => value === resource),
            ),
          );
        }
      }
    }
  }

  setFor({ enforcement }: CompiledPolicy): PolicySet {
    if (enforcement === 'enabled') return this.enforced;
    return enforcement === 'reportOnly' ? this.withReportOnly : this.allOn;
  }
}
