/**
 * Proves that someone can still sign in. It has to work for each value that the scope lists, and for some
 * choice of the client, platform, device and place where it lists none.
 */
import { grantText, joinPhrases } from '../../access/explain/describe-policy';
import { CLIENT, FLOW, PLATFORM, RISKS } from '../../access/policy/conditions/choices';
import { DEVICE } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import { isBlock } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { isLegacyClient } from '../../access/sign-in/scenario';
import { grouped } from '../../grouped';
import { type Phrase, plainText } from '../../tenant/directory';
import { Bounds } from '../space/bounds';
import type { Person } from '../space/people';
import { coverOf } from '../space/regions';
import type { Point, SignIns } from '../space/sign-ins';
import { type Accounts, anyone, roomAccounts, syncAccounts } from './accounts';
import { COUNTRY_ASSUMED, COUNTRY_NOT_KNOWN, whateverTheCountry } from './countries';
import { reasonsAt } from './doubts';
import { PORTAL_SIGN_IN, PORTALS_NEED_MORE } from './emergency';
import { emergencyAccounts } from './emergency-accounts';
import { refsOf } from './fixes';
import { anyoneInScope, exportedInScope } from './must-get-in';
import { type Bench, MORE_REGIONS, NOTHING_FOUND, type Proof } from './proof';
import { type Claim, Guarantee, type Prover } from './prover';
import type { Requirement, Scope } from './requirement';
import { A_PERSON, A_PERSON_NOW_AND_THEN, BLOCKED } from './results';
import { narrowedBy } from './scope';
import { exampleOf, isOneAccount, othersNamed, sentenceFrom, type Statement } from './statements';
import { MOST_REGIONS, type Part } from './topics';
import { whyEmpty } from './unknown-names';
import { quoted } from './wording/cause';
import { wordsFor } from './wording/sentence';

const ONES_OWN_CHOICE = [CLIENT, PLATFORM, DEVICE, LOCATION];
const ACCOUNTS = { emergency: emergencyAccounts, directorySync: syncAccounts, meetingRooms: roomAccounts };
const STOPPED_BY = { emergency: BLOCKED, directorySync: A_PERSON, meetingRooms: A_PERSON_NOW_AND_THEN };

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
function restsOnCountry(person: Person, claim: Claim): boolean {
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
  if (person.kinds.isExact || !person.traits.some(({ isExportedUser }) => isExportedUser)) return stopped;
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

function whyInDoubt(claim: Claim, person: Person, point: Point): string[] {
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

function causeOf(policies: readonly CompiledPolicy[]): Phrase {
  const effects = policies.map(({ ref, grant }) => [
    ...quoted(ref),
    ` ${grantText(grant) || 'has a session control that stops it'}`,
  ]);
  return [...joinPhrases(effects, 'and', 3), '.'];
}

function statementOf(claim: Claim, found: Part, { exported }: Bench): Statement {
  const { space } = claim.guarantee.prover;
  const { persons } = found;
  const policies = stopping(claim, persons[0], space.sets.inRegion(found.region).and(claim.signIns.surely));
  const words = {
    ...wordsFor(space, { persons, region: found.region, blocked: space.sets.none, verb: 'cannot' }),
    unless: othersNamed(claim, policies, 'exclude', persons, found.region),
  };
  const count = exported.count(persons, found.region[0] ?? [], []);
  const isExact = words.unless.length === 0 && !isOneAccount(persons);
  return {
    ...sentenceFrom(words, isExact ? count : undefined, false),
    cause: causeOf(policies),
    policies: refsOf(policies),
    ...(words.unless.length > 0 ? { users: 0, examples: [], isWholeCount: false } : count),
    ...exampleOf(claim, found),
  };
}

/** The kinds of identity and the platforms with which a person gets into anything. */
function ableToSignIn(person: Person, prover: Prover): SignIns {
  const { guarantee, signIns } = workingClaim(prover, {});
  const others = prover.space.inputs.filter(
    ({ definition }) => definition !== IDENTITY && definition !== PLATFORM,
  );
  return guarantee.brokenFor(person, signIns).possibly.regardlessOf(others.map(({ position }) => position));
}

function claimOf({ scope, accounts, blocksAside }: Requirement, prover: Prover): Claim {
  const claim = workingClaim(prover, scope, accounts && STOPPED_BY[accounts]);
  if (!blocksAside) return claim;
  const asking = prover.enforced.filter(({ grant }) => !isBlock(grant));
  const notBlocked = prover.blocks.brokenFor(prover.people.asInTenant(), claim.signIns).surely;
  return { ...claim, guarantee: new Guarantee(prover, BLOCKED, asking), signIns: new Bounds(notBlocked) };
}

function whoMustGetIn({ accounts, level, blocksAside }: Requirement, claim: Claim, bench: Bench): Accounts {
  const { prover } = bench;
  if (accounts) return ACCOUNTS[accounts](bench);
  if (level) return { persons: blocksAside ? [prover.people.asInTenant()] : anyone(prover) };

  const general = anyoneInScope(claim, bench);
  if (general.persons.some((person) => !hopelessFor(person, claim).surely.isEmpty)) return general;
  // A real person may be stopped for being in another group as well.
  const real = exportedInScope(claim, bench);
  if (!real) return { ...general, doubt: 'The policies tell apart more of these people than are tried.' };
  const [stopped] = real.perhaps.find((person) => !hopelessFor(person, claim).possibly.isEmpty)?.traits ?? [];
  return {
    ...general,
    persons: [...general.persons, ...real.surely],
    doubt:
      stopped &&
      `A policy may stop ${plainText(stopped.named.label)}, who may be among these people. Export the users with userType, and the groups' members. An eligible role counts once it is activated.`,
  };
}

export function proveThatItWorks(requirement: Requirement, bench: Bench): Proof {
  const { prover } = bench;
  const claim = claimOf(requirement, prover);
  const {
    persons,
    anyOne,
    whyUnknown,
    whyNone,
    note,
    doubt: ofOthers,
  } = whoMustGetIn(requirement, claim, bench);
  const notes = note ? [note] : [];
  if (whyNone) return { ...NOTHING_FOUND, verdict: 'fails', notes: [whyNone, ...notes] };
  const able = persons.map((person) =>
    requirement.ifAbleToSignIn ? ableToSignIn(person, prover) : prover.space.sets.all,
  );
  const isAnyoneAble = able.some((signIns) => !signIns.and(claim.signIns.possibly).isEmpty);
  let stopped = persons
    .map((person, i) => ({
      person,
      hopeless: isAnyoneAble ? hopelessFor(person, claim).among(able[i]!) : hopelessFor(person, claim),
    }))
    .filter(({ person }) => !person.kinds.and(claim.signIns).possibly.isEmpty);
  if (stopped.length === 0 && !requirement.accounts && !requirement.blocksAside)
    return {
      ...NOTHING_FOUND,
      verdict: 'unknown',
      notes: [whyEmpty(bench.prover.namedBy(requirement.scope))],
    };
  if (anyOne) {
    const best =
      stopped.find(({ hopeless }) => hopeless.possibly.isEmpty) ??
      stopped.find(({ hopeless }) => hopeless.surely.isEmpty);
    stopped = best ? [best] : stopped.slice(0, 1);
  }

  const surely = stopped.filter(({ hopeless }) => !hopeless.surely.isEmpty);
  const [doubt] = stopped.flatMap(({ person, hopeless }) => {
    const mayWork = claim.guarantee.brokenFor(person, claim.signIns).possibly;
    const point = hopeless.possibly.and(mayWork).first() ?? hopeless.possibly.first();
    return point ? { person, point } : [];
  });
  if (doubt && whyUnknown) return { ...NOTHING_FOUND, verdict: 'unknown', notes: [whyUnknown] };
  if (surely.length > 0) {
    // Someone in no group speaks for the groups that fare alike.
    const distinct = requirement.accounts
      ? surely
      : grouped(surely, ({ hopeless }) => hopeless.surely).flatMap((alike) =>
          alike[0].person.traits.length === 0 ? [alike[0]] : alike,
        );
    const covers = distinct.slice(0, MOST_REGIONS).map(({ person, hopeless }) => ({
      person,
      ...coverOf(prover.space, hopeless.surely, hopeless.surely, MOST_REGIONS),
    }));
    const parts = covers.flatMap(({ person, found }) =>
      found.map((one): Part => ({ ...one, persons: [person], isVariant: false })),
    );
    const isWhole =
      Math.max(distinct.length, parts.length) <= MOST_REGIONS && covers.every(({ left }) => left.isEmpty);
    const kept = parts.slice(0, MOST_REGIONS);
    const counterexamples = kept
      .slice(0, bench.mostWorded)
      .map((part, i) => statementOf(claim, { ...part, isVariant: i > 0 }, bench));
    return {
      ...NOTHING_FOUND,
      verdict: 'fails',
      counterexamples,
      unworded: kept.length - counterexamples.length,
      notes: requirement.scope === PORTAL_SIGN_IN ? [PORTALS_NEED_MORE, ...notes] : notes,
      undecided: isWhole ? [] : [MORE_REGIONS],
    };
  }
  const reasons = doubt
    ? whyInDoubt(claim, doubt.person, doubt.point)
    : [prover.set.missingPolicies ?? [], ofOthers ?? []].flat();
  if (reasons.length > 0 && persons.length > 0)
    return { ...NOTHING_FOUND, verdict: 'unknown', notes: [...reasons, ...notes] };
  const assumed = stopped.some(({ person }) => restsOnCountry(person, claim)) ? [COUNTRY_ASSUMED] : [];
  return { ...NOTHING_FOUND, verdict: 'holds', notes: [...notes, ...assumed] };
}
