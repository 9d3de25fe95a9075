/**
 * Proves that someone can still sign in. It has to work for each value that the scope lists, and for some
 * choice of the client, platform, device and place where it lists none.
 */
import { grantText, joinPhrases } from '../../access/explain/describe-policy';
import { PLATFORM } from '../../access/policy/conditions/choices';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { isBlock } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { grouped } from '../../grouped';
import { type Phrase, plainText } from '../../tenant/directory';
import { Bounds } from '../space/bounds';
import type { Person } from '../space/people';
import { coverOf } from '../space/regions';
import type { SignIns } from '../space/sign-ins';
import { type Accounts, anyone, realOrMember, roomAccounts, syncAccounts } from './accounts';
import { COUNTRY_ASSUMED } from './countries';
import { PORTAL_SIGN_IN, PORTALS_NEED_MORE } from './emergency';
import { emergencyAccounts } from './emergency-accounts';
import { refsOf } from './fixes';
import { anyoneInScope, exportedInScope } from './must-get-in';
import { type Bench, MORE_REGIONS, NOTHING_FOUND, type Proof } from './proof';
import { type Claim, Guarantee, type Prover } from './prover';
import type { Requirement } from './requirement';
import { A_PERSON, A_PERSON_NOW_AND_THEN, BLOCKED } from './results';
import { exampleOf, isOneAccount, othersNamed, sentenceFrom, type Statement } from './statements';
import { hopelessFor, restsOnCountry, stopping, whyInDoubt, workingClaim } from './stopped';
import { MOST_REGIONS, type Part } from './topics';
import { whyEmpty } from './unknown-names';
import { quoted } from './wording/cause';
import { wordsFor } from './wording/sentence';

const ACCOUNTS = { emergency: emergencyAccounts, directorySync: syncAccounts, meetingRooms: roomAccounts };
const STOPPED_BY = { emergency: BLOCKED, directorySync: A_PERSON, meetingRooms: A_PERSON_NOW_AND_THEN };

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
  // A real account has to get in, also where it is a guest's.
  if (accounts) return workingClaim(prover, { ...scope, who: 'everyone' }, STOPPED_BY[accounts]);
  const claim = workingClaim(prover, scope);
  if (!blocksAside) return claim;
  const asking = prover.enforced.filter(({ grant }) => !isBlock(grant));
  const notBlocked = prover.blocks.brokenFor(prover.people.asInTenant(), claim.signIns).surely;
  return { ...claim, guarantee: new Guarantee(prover, BLOCKED, asking), signIns: new Bounds(notBlocked) };
}

function whoMustGetIn({ accounts, level, blocksAside }: Requirement, claim: Claim, bench: Bench): Accounts {
  const { prover } = bench;
  if (accounts) {
    const found = ACCOUNTS[accounts](bench);
    return { ...found, persons: found.persons.map((person) => realOrMember(person, prover)) };
  }
  const ofCatalogue = (): Accounts => ({
    persons: blocksAside ? [prover.people.asInTenant()] : anyone(prover),
  });
  const general = level ? ofCatalogue() : anyoneInScope(claim, bench);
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
