/** What the export leaves open about a policy. No finding may rest on it. */
import { criteriaOf } from '../../../access/policy/conditions';
import { CLIENT, FLOW, PLATFORM, RISKS } from '../../../access/policy/conditions/choices';
import {
  type Criterion,
  isUnresolved,
  type PolicyCondition,
} from '../../../access/policy/conditions/condition';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { Scenario } from '../../../access/sign-in/scenario';

export const bothSides = ({ include, exclude }: PolicyCondition): Criterion[] => [...include, ...exclude];

export function unresolvedNames({ conditions }: CompiledPolicy): string[] {
  return conditions.flatMap(bothSides).flatMap((one) => (isUnresolved(one) && one.ref ? one.ref.name : []));
}

export const hasLostCondition = ({ conditions }: CompiledPolicy): boolean =>
  conditions.flatMap(bothSides).some(({ lost }) => lost);

export function isFullyRead(policy: CompiledPolicy): boolean {
  const choices = [CLIENT, PLATFORM, FLOW, ...RISKS].flatMap((choice) => criteriaOf([policy], choice));
  return (
    policy.enforcement !== 'unknown' &&
    policy.policy.lost.length === 0 &&
    !hasLostCondition(policy) &&
    !choices.some(({ unrecognised }) => unrecognised.length > 0) &&
    (policy.grant.operator !== undefined || policy.grant.controls.length < 2) &&
    !policy.grant.controls.some(({ lost, takes }) => lost || takes === 'unknown')
  );
}

export const hasKnownControl = ({ grant }: CompiledPolicy): boolean =>
  grant.controls.some(({ takes }) => takes !== 'unknown');

/** Such a location may be empty or deleted, so it is not known that anyone can sign in from it. */
export const isInUndescribedLocation = ({ facts = {} }: Scenario): boolean =>
  Object.values(facts).includes(true);
