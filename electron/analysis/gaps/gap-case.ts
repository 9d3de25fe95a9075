import { outcomeNotes } from '../../access/policy-set';
import type { Scenario } from '../../access/scenario';
import { requestFromScenario, type WhatIfRequest } from '../../access/what-if';
import { sentenceOf } from '../../rules/verdict';
import { Bitset } from '../../table/bitset';
import { type Phrase, plainText, type Ref } from '../../tenant/directory';
import { counted } from '../../words';
import { audienceOf } from '../audience';
import type { Question, Space } from '../space';
import { masksFor, positionsIn } from '../space/masks';
import { exampleOf, obstacles, type Opening } from './openings';
import { limitsOf, whatText, whoPhrase } from './wording';

/** Identities that have the same traits and reach the same resources. */
export interface GapCase {
  kind: Question;
  /** The sentence, without who it is about. */
  claim: string;
  sentence: Phrase;
  summary: string;
  /** The exclusions that open it. An admin can mark one as intended. */
  traits: { id: string; ref: Ref }[];
  /** How many exported users have it, and the first few. */
  users: number;
  examples: Ref[];
  /** One sign-in that the evaluator has let through. */
  scenario: Scenario;
  request: WhatIfRequest;
  assumptions: string[];
}

const HOW: Record<Question, string> = {
  password: 'with a password alone',
  unregistered: 'from an unregistered device',
};

/** The exported users who have an opening's traits, and whom no other group of theirs holds back. */
function usersWith(
  space: Space,
  question: Question,
  { identity, resource }: Opening,
  reached: (policy: number) => Bitset,
): Bitset {
  const audience = audienceOf(space.set.tenant);
  const alike = identity.traits.reduce(
    (rows, trait) => rows.and(audience.matching(trait).yes),
    audience.ofKind(({ userKinds }) => userKinds.kinds[0] === identity.kind),
  );
  if (alike.isEmpty()) return alike;
  const { sets } = space
    .circumstances(question, identity.kind)
    .leastObstacles(space.enforced.may & resource.may);
  return sets.reduce(
    (all, policies) =>
      all.or(positionsIn(policies).reduce((rows, policy) => rows.minus(reached(policy)), alike)),
    new Bitset(alike.size),
  );
}

function heldToMore(space: Space, question: Question, openings: readonly Opening[]): boolean {
  return openings.some(({ identity, resource }) =>
    space.identities.traits.some(
      (trait) =>
        !space
          .circumstances(question, identity.kind)
          .passes(obstacles(space, space.identities.with(identity, trait), resource)),
    ),
  );
}

export function caseOf(
  space: Space,
  question: Question,
  openings: readonly Opening[],
  reached: (policy: number) => Bitset,
): GapCase {
  const { set } = space;
  const { directory, snapshot } = set.tenant;
  const identities = [...new Set(openings.map(({ identity }) => identity))];
  const having = openings.map((opening) => usersWith(space, question, opening, reached));
  const rows = having.reduce((a, b) => a.or(b)).rows();

  // A real user makes the better witness.
  const real = having.findIndex((users) => !users.isEmpty());
  const who = real === -1 ? undefined : { principal: directory.refAt('users', having[real]!.rows()[0]!).key };
  const witnesses = [
    who && {
      ...openings[real]!,
      identity: { ...openings[real]!.identity, scenario: who, ...masksFor(set, ['identity'], who) },
    },
    openings[0],
  ];
  const decision = witnesses
    .flatMap((opening) => (opening && exampleOf(space, question, opening)) ?? [])
    .map((scenario) => set.decide(scenario))
    .find(({ worst }) => worst <= (question === 'password' ? 0 : 1));
  if (!decision) throw new Error('The evaluator does not confirm a gap.');

  const circumstancesOf = ({ identity }: Opening): ReturnType<Space['circumstances']> =>
    space.circumstances(question, identity.kind);
  const limits = limitsOf(
    openings.flatMap((one) => circumstancesOf(one).passable(obstacles(space, one.identity, one.resource))),
    circumstancesOf(openings[0]!).inputs.flat(),
  );
  const what = whatText([...new Set(openings.map(({ resource }) => resource))], space.resources);
  const claim = ` can reach ${what} ${HOW[question]}${limits.length > 0 ? `, but ${limits.join(', and ')}` : ''}.`;
  const sentence = [
    ...whoPhrase(identities, space.identities.roots),
    claim,
    ...(identities[0]!.traits.length === 0 && heldToMore(space, question, openings)
      ? [' Some groups or roles cannot.']
      : []),
    ...(snapshot.users.size > 0
      ? [` In the export: ${rows.length > 0 ? counted(rows.length, 'user') : 'no known user'}.`]
      : []),
  ];
  const { scenario } = decision.signIn;
  return {
    kind: question,
    claim,
    sentence,
    summary: plainText(sentence),
    traits: identities[0]!.traits.map(({ id, label }) => ({
      id,
      ref: label.find((part) => typeof part !== 'string')!,
    })),
    users: rows.length,
    examples: rows.slice(0, 5).map((row) => directory.refAt('users', row)),
    scenario,
    request: requestFromScenario(scenario),
    assumptions: outcomeNotes(decision).map(sentenceOf),
  };
}
