/** Proves that every sign-in in a scope has a result. */
import { selectionsOf } from '../../access/policy/conditions';
import { DEVICE } from '../../access/policy/conditions/device';
import { LOCATION } from '../../access/policy/conditions/location';
import { isBlock } from '../../access/policy/controls';
import { listed } from '../../words';
import { Bounds } from '../space/bounds';
import { isAccount, type Person } from '../space/people';
import type { Point } from '../space/sign-ins';
import { COUNTRY_NOT_KNOWN, whateverTheCountry } from './countries';
import { reasonsAt } from './doubts';
import { exceptionsTo } from './exceptions';
import { failureOf } from './failure';
import { refsOf } from './fixes';
import { type Bench, type Exception, NOTHING_FOUND, type Proof } from './proof';
import { type Claim, MOST_STEPS, withOwnExclusions } from './prover';
import type { Requirement, ResultName } from './requirement';
import { BLOCKED, resultNamed } from './results';
import { fromDevice } from './scope';
import { whyEmpty } from './unknown-names';

type Holding = Requirement & { result: Exclude<ResultName, 'works'> };

const ONLY_YOU_KNOW = {
  allowedCountries:
    'The export does not say which countries a blocked location has. Export the named locations.',
  workstations:
    'No export says which devices are privileged workstations. Try one in Why, or compare the filter in the matrix.',
};

/** The countries that some block for all users names. Where none does, no list can be met. */
function disallowedCountries({ guarantee: { prover } }: Claim): Bounds {
  const { space, enforced, set } = prover;
  const blocks = enforced.filter(
    ({ grant, users }) => isBlock(grant) && users.include.some(({ kind }) => kind === 'allUsers'),
  );
  const conditions = selectionsOf(blocks, LOCATION);
  const naming = (type: string | undefined): typeof conditions =>
    conditions.filter(({ include, exclude }) =>
      [...include, ...exclude].some(
        (one) =>
          one.kind === 'location' && set.tenant.directory.document('namedLocations', one.id)?.type === type,
      ),
    );
  if (naming('country').length > 0)
    return Bounds.anyOf(
      space.sets,
      naming('country').map((condition) => space.meeting(condition)),
    );
  return space.always(naming(undefined).length > 0 ? 'unknown' : 'yes');
}

function claimOf({ scope, result, hours, dependsOn }: Holding, { prover }: Bench): Claim {
  const claim = prover.claim(scope, resultNamed(result, hours));
  if (!dependsOn) return claim;
  // Whatever a privileged workstation is, it is enrolled.
  const notWorkstation = new Bounds(
    fromDevice('notEnrolled', prover.space).surely,
    prover.space.where(DEVICE, () => true),
  );
  return {
    ...claim,
    signIns: claim.signIns.and(dependsOn === 'workstations' ? notWorkstation : disallowedCountries(claim)),
  };
}

function exceptionsOf(claim: Claim, { prover, intended, exported }: Bench): Exception[] {
  const { alone, listed: traits } = exceptionsTo(claim, intended.has);
  const giving = claim.guarantee.policiesFor(claim.signIns);
  const enough = new Set(alone.flatMap(({ person }) => person.exclusions));
  const kinds = claim.signIns.possibly.valuesOf(0);
  const exceptions = traits.map((trait): Exception => {
    const inScope = claim.persons.flat().map(({ traits: own }) => ({ traits: [...own, trait] }));
    const count = exported.count(inScope, kinds, []);
    return {
      ...intended.describe(trait),
      ...(isAccount(trait.named) ? { ...count, users: 1, isWholeCount: true } : count),
      intended: intended.has(trait),
      needsAnother: !enough.has(trait),
      policies: refsOf(giving.filter((policy) => prover.people.excludes(policy, trait))),
    };
  });
  return exceptions.sort(
    (a, b) =>
      Number(a.intended) - Number(b.intended) ||
      Number(a.needsAnother) - Number(b.needsAnother) ||
      b.users - a.users,
  );
}

/** A legacy client is stopped by any prompt. The public checks ask for a block. */
function notesOnHolding(claim: Claim): string[] {
  const { prover, result } = claim.guarantee;
  if (result.key !== BLOCKED.key) return [];
  if (claim.persons.every(([person]) => prover.blocks.brokenFor(person, claim.signIns).surely.isEmpty))
    return [];
  const others = claim.guarantee
    .bearingOn(claim.signIns)
    .flatMap(({ policy }) => (isBlock(policy.grant) ? [] : `"${policy.ref.name}"`));
  return [
    `No block covers all these sign-ins. Some are stopped only because they cannot meet ${listed(others, 'or', 2)}.`,
  ];
}

/**
 * An exclusion is no exception where it takes out a whole group or role that a team has named, or all the
 * roles of a requirement of the catalogue.
 */
function personsOf({ level }: Holding, claim: Claim): Person[] {
  const excluded = withOwnExclusions(claim);
  const isLeftOut = (person: Person): boolean =>
    person.traits.length > 0 && !claim.guarantee.brokenFor(person, claim.signIns).surely.isEmpty;
  return !level || excluded.every(isLeftOut) ? excluded : claim.persons.map(([person]) => person);
}

/** For a scope of ranges, it is sure only what is so in every country. One that a policy blocks is taken not to be theirs, unless a block is asked for. */
function brokenFor(person: Person, { scope, guarantee, signIns }: Claim): Bounds {
  const { result, prover } = guarantee;
  const broken = guarantee.brokenFor(person, signIns);
  if (!scope.from) return broken;
  const inScope =
    result.key === BLOCKED.key ? signIns.and(person.kinds) : prover.blocks.brokenFor(person, signIns);
  return whateverTheCountry(broken, inScope, prover.space);
}

function whyInDoubt(
  { dependsOn }: Holding,
  { guarantee, signIns }: Claim,
  person: Person,
  point: Point,
): string[] {
  if (dependsOn && !signIns.surely.has(point)) return [ONLY_YOU_KNOW[dependsOn]];
  if (guarantee.brokenFor(person, signIns).surely.has(point)) return [COUNTRY_NOT_KNOWN];
  return reasonsAt(guarantee, person, point);
}

export function proveThatItHolds(requirement: Holding, bench: Bench): Proof {
  const { space, set } = bench.prover;
  const claim = claimOf(requirement, bench);
  if (claim.persons.every(([{ kinds }]) => claim.signIns.and(kinds).possibly.isEmpty))
    return {
      ...NOTHING_FOUND,
      verdict: 'unknown',
      notes: [whyEmpty(bench.prover.namedBy(requirement.scope))],
    };

  const broken = personsOf(requirement, claim).map((person) => ({ person, ...brokenFor(person, claim) }));
  const exceptions = space.sets.within(MOST_STEPS, () => exceptionsOf(claim, bench));
  const undecided = exceptions ? [] : ['There are too many exclusions to tell which of them break it.'];
  const found = { ...NOTHING_FOUND, exceptions: exceptions ?? [], undecided };

  if (broken.some(({ surely }) => !surely.isEmpty)) {
    const failure = failureOf(requirement, claim, bench);
    const proof = { ...found, ...failure, undecided: [...undecided, ...failure.undecided] };
    return set.missingPolicies
      ? { ...proof, verdict: 'unknown', fix: undefined, notes: [set.missingPolicies] }
      : { ...proof, verdict: 'fails' };
  }
  const [doubt] = broken.flatMap(({ person, possibly }) => {
    const point = possibly.and(claim.signIns.surely).first() ?? possibly.first();
    return point ? { person, point } : [];
  });
  if (doubt)
    return { ...found, verdict: 'unknown', notes: whyInDoubt(requirement, claim, doubt.person, doubt.point) };
  if (!exceptions)
    return {
      ...found,
      verdict: 'unknown',
      notes: ['It holds for everyone whom no policy excludes by name.'],
    };
  return { ...found, verdict: exceptions.length > 0 ? 'excepted' : 'holds', notes: notesOnHolding(claim) };
}
