import { MET, PROMPT } from '../../access/policy/grant';
import { type Decision, PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { spaceOf } from '../space';
import type { Identity } from '../space/identities';
import { bit } from '../space/masks';

export interface Slip {
  /** The sign-in that the policy catches, and the nearly equal one that fares better. */
  caught: Decision;
  slipped: Decision;
}

/**
 * Looks, wherever one policy applies, for a sign-in from an unregistered device that all the others let through.
 * `pair` makes the two sign-ins to compare from it, and the ordinary evaluator has the last word.
 */
export function findSlip(
  set: PolicySet,
  index: number,
  pair: (scenario: Scenario) => [caught: Scenario, slipped: Scenario],
  become = (identity: Identity): Identity => identity,
): Slip | undefined {
  const space = spaceOf(set);
  const { policy, enforcement } = set.policies[index]!;
  const own = bit(index);
  let switchedOn = enforcement === 'enabled' ? set : undefined;
  for (const [question, bearable] of [
    ['password', MET],
    ['unregistered', PROMPT],
  ] as const) {
    for (const identity of space.identities.reachedBy(index)) {
      const circumstances = space.circumstances(question, identity.kind, false).within(own);
      for (const resource of space.resources.filter(({ yes }) => yes & own)) {
        const how = circumstances.example(space.enforced.may & become(identity).may & resource.may & ~own);
        if (!how) continue;
        switchedOn ??= new PolicySet(set.tenant, [{ ...policy, state: 'enabled' }]);
        const [caught, slipped] = pair({ ...identity.scenario, ...resource.scenario, ...how }).map(
          (scenario) => switchedOn!.decide(scenario),
        ) as [Decision, Decision];
        if (slipped.worst <= bearable && caught.best > bearable) return { caught, slipped };
      }
    }
  }
  return undefined;
}
