import type { Decision, PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { MOST_EFFORT, QUESTIONS, spaceOf } from '../space';
import type { Identity } from '../space/identities';
import { bit } from '../space/policy-masks';

export interface Bypass {
  /** The sign-in that the policy catches, and the nearly equal one that fares better. */
  caught: Decision;
  escaped: Decision;
}

/**
 * Looks, wherever one policy applies, for a sign-in from an unregistered device that all the others let through.
 * `pair` makes the two sign-ins to compare from it, and the ordinary evaluator has the last word.
 */
export function findBypass(
  set: PolicySet,
  position: number,
  pair: (scenario: Scenario) => [caught: Scenario, escaped: Scenario],
  become = (identity: Identity): Identity => identity,
): Bypass | undefined {
  const space = spaceOf(set);
  const own = bit(position);
  const switchedOn = set.withDrafts([{ ...set.policies[position]!.policy, state: 'enabled' }]);
  for (const question of QUESTIONS) {
    const most = MOST_EFFORT[question];
    for (const identity of space.identities.reachedBy(position)) {
      const circumstances = space.circumstances(question, identity.kind, false).within(own);
      for (const resource of space.resources.filter(({ surely }) => surely & own)) {
        const how = circumstances.example(space.obstacles(become(identity), resource).possibly & ~own);
        if (!how) continue;
        const [first, second] = pair({ ...identity.scenario, ...resource.scenario, ...how });
        const [caught, escaped] = [switchedOn.decide(first), switchedOn.decide(second)];
        if (escaped.rangeByThese.worst <= most && caught.rangeByThese.best > most) return { caught, escaped };
      }
    }
  }
  return undefined;
}
