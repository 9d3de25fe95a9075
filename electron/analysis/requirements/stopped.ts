/** Which sign-ins fail whatever client, platform, device and place a person chooses, and which policies stop them. */
import { CLIENT, FLOW, PLATFORM, RISKS } from '../../access/policy/conditions/choices';
import { DEVICE } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import type { CompiledPolicy } from '../../access/policy/policy';
import { isLegacyClient } from '../../access/sign-in/scenario';
import { Bounds } from '../space/bounds';
import { isOfUnknownKind, type Person } from '../space/people';
import type { Point, SignIns } from '../space/sign-ins';
import { COUNTRY_NOT_KNOWN, whateverTheCountry } from './countries';
import { reasonsAt } from './doubts';
import type { Claim, Prover } from './prover';
import type { Scope } from './requirement';
import { BLOCKED } from './results';
import { narrowedBy } from './scope';

const ONES_OWN_CHOICE = [CLIENT, PLATFORM, DEVICE, LOCATION];

/** Here a policy that gives the claim's result stops the sign-in. What the scope leaves unsaid is as usual. */
export function workingClaim(prover: Prover, scope: Scope, stoppedBy = BLOCKED): Claim {
  const { space } = prover;
  const claim = prover.claim(scope.apps && !scope.isExact ? { ...scope, isExact: true } : scope, stoppedBy);
  const usual = [FLOW, ...RISKS, CLIENT]
    .filter((definition) => !narrowedBy(scope).includes(definition))
    .map((definition) =>
      space.where(definition, (scenario, { isDefault }) =>
        definition === CLIENT ? !isLegacyClient(scenario) : isDefault,
      ),
    );
  return { ...claim, signIns: claim.signIns.among(usual.reduce((a, b) => a.and(b), space.sets.all)) };
}

function freeInputsOf({ scope, guarantee: { prover } }: Claim): number[] {
  const narrowed = narrowedBy(scope);
  return ONES_OWN_CHOICE.filter((one) => !narrowed.includes(one)).map(
    (one) => prover.space.input(one).position,
  );
}

/** Whether some way in is left only if a named range is in the right country. */
export function restsOnCountry(person: Person, claim: Claim): boolean {
  const { guarantee } = claim;
  const inScope = claim.signIns.and(person.kinds);
  const working = inScope.minus(guarantee.metFor(person));
  const { surely } = whateverTheCountry(working, inScope, guarantee.prover.space);
  return !working.surely.minus(surely.regardlessOf(freeInputsOf(claim))).isEmpty;
}

/** The sign-ins that fail whatever the person chooses, were their address in the country that each has. */
function stoppedFor(person: Person, claim: Claim): Bounds {
  const { guarantee, signIns } = claim;
  const free = freeInputsOf(claim);
  const { surely, possibly } = signIns.minus(guarantee.metFor(person));
  const stopped = signIns
    .and(person.kinds)
    .minus(new Bounds(surely.regardlessOf(free), possibly.regardlessOf(free)));
  if (!isOfUnknownKind(person)) return stopped;
  // The export does not say whether this user is a guest, so only what stops either is sure.
  const { position } = guarantee.prover.space.input(IDENTITY);
  const asSomeKindWorks = possibly.and(person.kinds.possibly).regardlessOf([position, ...free]);
  return new Bounds(stopped.surely.minus(asSomeKindWorks), stopped.possibly);
}

/** The sign-ins that fail whatever the person chooses. */
export function hopelessFor(person: Person, claim: Claim): Bounds {
  const stopped = stoppedFor(person, claim);
  const { space } = claim.guarantee.prover;
  return claim.scope.from ? whateverTheCountry(stopped, claim.signIns.and(person.kinds), space) : stopped;
}

export function whyInDoubt(claim: Claim, person: Person, point: Point): string[] {
  return stoppedFor(person, claim).surely.has(point)
    ? [COUNTRY_NOT_KNOWN]
    : reasonsAt(claim.guarantee, person, point);
}

/** The policies that stop all these sign-ins: each that does alone, or else a few that do together. */
export function stopping(claim: Claim, person: Person, stopped: SignIns): CompiledPolicy[] {
  const { guarantee } = claim;
  const stops = guarantee.giving.map(({ policy, signIns }) => ({
    policy,
    signIns: signIns.and(guarantee.prover.people.reach(policy, person)).surely,
  }));
  const alone = stops.filter(({ signIns }) => stopped.minus(signIns).isEmpty);
  if (alone.length > 0) return alone.map(({ policy }) => policy);
  const point = stopped.first();
  const next = point && stops.find(({ signIns }) => signIns.has(point));
  if (!next) return [];
  return [next.policy, ...stopping(claim, person, stopped.minus(next.signIns))];
}
