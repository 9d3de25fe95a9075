import { IDENTITY } from '../../access/policy/conditions/identity';
import type { Named } from '../../access/policy/conditions/users';
import { type Decision, outcomeNotes } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { requestFromScenario, type WhatIfRequest } from '../../access/sign-in/what-if';
import { sentenceOf } from '../../rules/verdict';
import { isComplete } from '../../tenant/completeness';
import { type Phrase, plainText, type Ref } from '../../tenant/directory';
import { counted } from '../../words';
import { MOST_EFFORT, type Question } from '../space';
import type { Identity } from '../space/identities';
import { obstaclesBy } from '../space/policy-masks';
import type { ExportedUsers } from './exported-users';
import type { Search, WayIn } from './ways-in';
import { limitsOf, whatText, whoPhrase } from './wording';

/** Identities that have the same traits and reach the same resources. */
export interface GapCase {
  kind: Question;
  /** The sentence, without who it is about. */
  claim: string;
  sentence: Phrase;
  summary: string;
  /** The exclusions that open it. An admin can mark one as intended, by its id. */
  traits: { id: string; kind: Named['kind']; ref: Ref }[];
  /** How many exported users surely have it, and the first few. */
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

function someTraitClosesIt(search: Search, ways: readonly WayIn[]): boolean {
  const { identities } = search.space;
  return ways.some(({ identity, resource }) =>
    identities.traits.some(
      (trait) => !search.isOpen({ identity: identities.with(identity, trait), resource }),
    ),
  );
}

/** The same way in, as one exported user has it. */
function asUser(search: Search, { identity, resource }: WayIn, row: number): WayIn {
  const { set } = search.space;
  const scenario = { principal: set.tenant.directory.refAt('users', row).key };
  return { resource, identity: { ...identity, scenario, ...obstaclesBy(IDENTITY, set, scenario) } };
}

function confirmed(search: Search, candidates: readonly WayIn[]): Decision {
  for (const way of candidates) {
    const scenario = search.example(way);
    const decision = scenario && search.space.set.decide(scenario);
    if (decision && decision.rangeByThese.worst <= MOST_EFFORT[search.question]) return decision;
  }
  throw new Error('The evaluator does not confirm a gap.');
}

function claimOf(search: Search, ways: readonly [WayIn, ...WayIn[]]): string {
  const passing = ways.flatMap((way) => search.passingClasses(way));
  const limits = limitsOf(
    passing,
    [...new Set(ways.map((way) => search.circumstancesOf(way)))].flatMap(({ inputs }) => inputs.flat()),
  );
  const what = whatText([...new Set(ways.map(({ resource }) => resource))], search.resources);
  const but = limits.length > 0 ? `, but ${limits.join(', and ')}` : '';
  const unless = search.space.set.missingPolicies
    ? ', unless a policy that is missing from the export stops it'
    : '';
  return ` can reach ${what} ${HOW[search.question]}${but}${unless}.`;
}

export function caseOf(search: Search, ways: readonly [WayIn, ...WayIn[]], users: ExportedUsers): GapCase {
  const { directory, snapshot } = search.space.set.tenant;
  const identities = [...new Set(ways.map(({ identity }) => identity))] as [Identity, ...Identity[]];
  const { traits } = identities[0];
  const kinds = [...new Set(identities.map(({ kind }) => kind))];
  const having = ways.map((way) => ({ way, rows: users.having(search, way, kinds) }));
  const rows = having
    .map((one) => one.rows)
    .reduce((a, b) => a.or(b))
    .rowArray();

  // A real user makes the better witness.
  const real = having.find((one) => !one.rows.isEmpty());
  const row = real?.rows.first();
  const decision = confirmed(
    search,
    real && row !== undefined ? [asUser(search, real.way, row), ways[0]] : [ways[0]],
  );

  const claim = claimOf(search, ways);
  const sentence = [...whoPhrase(identities, search.space.identities.roots), claim];
  if (traits.length === 0 && someTraitClosesIt(search, ways))
    sentence.push(' A policy does stop those in certain groups or roles.');
  if (snapshot.users.size > 0) {
    const atLeast = isComplete(snapshot, 'users') ? '' : 'at least ';
    sentence.push(
      ` In the export: ${rows.length > 0 ? atLeast + counted(rows.length, 'user') : 'no known user'}.`,
    );
  }
  const { scenario } = decision.signIn;
  return {
    kind: search.question,
    claim,
    sentence,
    summary: plainText(sentence),
    traits: traits.map(({ fact, kind, ref }) => ({ id: fact, kind, ref })),
    users: rows.length,
    examples: Array.from(rows.subarray(0, 5), (one) => directory.refAt('users', one)),
    scenario,
    request: requestFromScenario(scenario),
    assumptions: [...outcomeNotes(decision), ...(scenario.exactAudiences ? ['portal-alone'] : [])].map(
      sentenceOf,
    ),
  };
}
