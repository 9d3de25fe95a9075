import { outcomeNotes } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { requestFromScenario, type WhatIfRequest } from '../../access/sign-in/what-if';
import { sentenceOf } from '../../rules/verdict';
import { type Phrase, plainText, type Ref } from '../../tenant/directory';
import { counted } from '../../words';
import type { Question, Space } from '../space';
import { masksFor } from '../space/masks';
import type { ExportedUsers } from './exported-users';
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
  users: ExportedUsers,
): GapCase {
  const { set } = space;
  const { directory, snapshot } = set.tenant;
  const identities = [...new Set(openings.map(({ identity }) => identity))];
  const having = openings.map((opening) => users.having(question, opening));
  const rows = having.reduce((a, b) => a.or(b)).rowArray();

  // A real user makes the better witness.
  const real = having.findIndex((some) => !some.isEmpty());
  const who = real === -1 ? undefined : { principal: directory.refAt('users', having[real]!.first()!).key };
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
    examples: Array.from(rows.subarray(0, 5), (row) => directory.refAt('users', row)),
    scenario,
    request: requestFromScenario(scenario),
    assumptions: outcomeNotes(decision).map(sentenceOf),
  };
}
