/** The policies that come nearest to giving a result for one sign-in, and what keeps each from it. */
import { FLOW, RISKS } from '../../access/policy/conditions/choices';
import type { Definition, PolicyCondition } from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { allControls, isBlock } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { sessionControlsOf } from '../../access/policy/session';
import type { Bounds } from '../space/bounds';
import { isPerson } from '../space/kinds';
import type { Person } from '../space/people';
import type { Point } from '../space/sign-ins';
import type { Claim } from './prover';
import type { Result } from './results';
import { narrowedBy } from './scope';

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
function isMadeFor(
  { scope, signIns, guarantee: { prover, result } }: Claim,
  isLegacy: boolean,
): (policy: CompiledPolicy) => boolean {
  const { space } = prover;
  const narrowed = narrowedBy(scope).filter(
    (one) => result.key === 'blocked' || RISKS.some((risk) => risk === one),
  );
  const subjects = result.triedWith === 'device' ? [DEVICE] : narrowed;
  const isAboutAppsAlone = result.key === 'blocked' && narrowed.length === 0 && scope.apps !== undefined;
  return (policy) => {
    if (!isBlock(policy.grant)) return asksFor(result, policy);
    if (isLegacy) return space.meetingAll(policy).possibly.minus(space.legacy).isEmpty;
    if (isAboutAppsAlone)
      return (
        !policy.target.include.some(({ kind }) => kind === 'allResources') &&
        !space.meeting(policy.target).and(signIns).surely.isEmpty
      );
    return (
      subjects.length > 0 &&
      subjects.every((subject) => policy.conditions.some(({ definition }) => definition === subject))
    );
  };
}

export const isForPeople = ({ users }: CompiledPolicy): boolean =>
  users.include.some(({ kind }) => ['allUsers', 'user', 'group', 'role', 'guests'].includes(kind));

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
  const sameSort = space.toApps.has(point) ? space.toApps : space.toApps.not();
  const isOfPerson = isPerson(space.scenarioAt(point));
  const narrowed = narrowedBy(claim.scope);
  const unusual: Definition[] = [FLOW, ...RISKS].filter((definition) => !narrowed.includes(definition));
  const isOnSubjectOf = isMadeFor(claim, space.legacy.has(point));

  const missOf = (policy: CompiledPolicy): NearMiss | [] => {
    const isOnSubject = isOnSubjectOf(policy);
    const asksEnough = isOnSubject || prover.gives(policy, result).surely.has(point);
    if (!asksEnough && !triesFor(result, policy)) return [];
    const isIncluded = people.includedBy(policy, person).possibly.has(point);
    const isForOtherSort =
      !(isIncluded || (isOfPerson && isForPeople(policy))) ||
      space.meeting(policy.target).surely.and(sameSort).isEmpty;
    if (isForOtherSort) return [];

    const whereMet = (condition: PolicyCondition): Bounds =>
      condition === policy.users ? people.reach(policy, person) : space.meeting(condition);
    const unmet = policy.conditions.filter((condition) => !whereMet(condition).possibly.has(point));
    const isFarOff =
      unmet.length > MOST_UNMET ||
      unmet.some(({ definition }) => unusual.includes(definition)) ||
      (!isIncluded && unmet.includes(policy.target));
    const excludesPerson = isIncluded && people.excludedBy(policy, person).surely.has(point);
    if (isFarOff || !(isOnSubject || (asksEnough ? excludesPerson : unmet.length === 0))) return [];
    const excludesByName =
      excludesPerson && person.exclusions.some((trait) => people.excludes(policy, trait));
    // That a prompt spares some kind of guest is no reason why they are not blocked.
    if (result.key === 'blocked' && !isBlock(policy.grant) && !excludesByName) return [];
    return { policy, unmet, asksEnough, excludesPerson, excludesByName, isOnSubject };
  };
  return policies.flatMap(missOf).sort((a, b) => distance(a) - distance(b));
}
