/** The policies that come nearest to giving a result for one sign-in, and what keeps each from it. */
import { CLIENT, FLOW, RISKS } from '../../access/policy/conditions/choices';
import type { Definition, PolicyCondition } from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { TARGET } from '../../access/policy/conditions/target';
import { allControls, isBlock } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { sessionControlsOf } from '../../access/policy/session';
import { isLegacyClient } from '../../access/sign-in/scenario';
import { isPerson } from '../space/kinds';
import type { Person } from '../space/people';
import type { Point } from '../space/sign-ins';
import type { Claim } from './prover';
import type { Result } from './results';
import { narrowedBy } from './scope';
import { IDENTITY } from '../../access/policy/conditions/identity';

export interface NearMiss {
  policy: CompiledPolicy;
  /** None where it applies, and asks too little. */
  unmet: PolicyCondition[];
  /** It would give the result, if it applied. */
  asksEnough: boolean;
  excludesPerson: boolean;
  /** It does so by one of the exclusions that the person has. */
  excludesByName: boolean;
  /** It is made for this result, and does not merely happen to stop the sign-in. */
  isOnSubject: boolean;
}

const MOST_UNMET = 2;

function asksFor(result: Result, { grant, policy }: CompiledPolicy): boolean {
  const isAsked = allControls(grant).some(
    (control) =>
      result.isNeededBy?.(control) === 'yes' || (result.triedWith === 'device' && control.takes === 'device'),
  );
  return isAsked || result.isSetBy?.(policy) === 'yes';
}

function triesFor({ triedWith }: Result, { grant, policy }: CompiledPolicy): boolean {
  return (
    grant.controls.some(({ takes }) => takes === triedWith) ||
    sessionControlsOf(policy).some(({ key }) => key === triedWith)
  );
}

/** A block says nothing of its purpose. It counts where it has the conditions that the claim is about. */
function isBlockOnSubject({ scope, guarantee }: Claim, policy: CompiledPolicy, point: Point): boolean {
  const { space } = guarantee.prover;
  const own = policy.conditions.map(({ definition }) => definition);
  const isLegacy = space.where(CLIENT, isLegacyClient);
  if (isLegacy.has(point)) return space.meetingAll(policy).possibly.minus(isLegacy).isEmpty;
  const subjects =
    guarantee.result.triedWith === 'device'
      ? [DEVICE]
      : narrowedBy(scope).filter(
          (one) => guarantee.result.key === 'blocked' || RISKS.some((risk) => risk === one),
        );
  return subjects.length > 0 && subjects.every((definition) => own.includes(definition));
}

/** An exclusion is nearest. Then come one other condition, a policy that is for others, and one that asks too little. */
function distance({
  policy,
  unmet,
  asksEnough,
  excludesPerson,
  excludesByName,
  isOnSubject,
}: NearMiss): number {
  if (unmet.length > 1) return 7;
  if (!asksEnough) return 5;
  if (excludesByName) return isOnSubject ? 0 : 1;
  if (excludesPerson) return 2;
  return unmet.includes(policy.users) ? 6 : 4;
}

/** The nearest first. */
export function nearMissesOf(claim: Claim, person: Person, point: Point): NearMiss[] {
  const { prover, result, policies } = claim.guarantee;
  const { space, people } = prover;
  const toApps = space.where(TARGET, ({ apps }) => apps);
  const sameSort = toApps.has(point) ? toApps : toApps.not();
  const isOfPerson = space.where(IDENTITY, isPerson).has(point);
  const unusual: Definition[] = [FLOW, ...RISKS].filter(
    (definition) => !narrowedBy(claim.scope).includes(definition),
  );

  const misses = policies.flatMap((policy): NearMiss | [] => {
    const isIncluded = people.includedBy(policy, person).possibly.has(point);
    const isForPeople = policy.users.include.some(({ kind }) =>
      ['allUsers', 'user', 'group', 'role', 'guests'].includes(kind),
    );
    if (
      !(isIncluded || (isOfPerson && isForPeople)) ||
      space.meeting(policy.target).surely.and(sameSort).isEmpty
    )
      return [];
    const unmet = policy.conditions.filter(
      (condition) =>
        !(condition === policy.users ? people.reach(policy, person) : space.meeting(condition)).possibly.has(
          point,
        ),
    );
    if (unmet.length > MOST_UNMET || unmet.some(({ definition }) => unusual.includes(definition))) return [];
    if (!isIncluded && unmet.length > 1 && unmet.includes(policy.target)) return [];
    const excludesPerson = isIncluded && people.excludedBy(policy, person).surely.has(point);
    const excludesByName =
      excludesPerson && person.exclusions.some((trait) => people.excludes(policy, trait));
    const isOnlyExcluded = excludesPerson && prover.gives(policy, result).surely.has(point);
    const isOnSubject = isBlock(policy.grant)
      ? isBlockOnSubject(claim, policy, point)
      : asksFor(result, policy);
    const asksEnough = isOnlyExcluded || isOnSubject;
    return asksEnough || (unmet.length === 0 && triesFor(result, policy))
      ? { policy, unmet, asksEnough, excludesPerson, excludesByName, isOnSubject }
      : [];
  });
  return misses.sort((a, b) => distance(a) - distance(b));
}
