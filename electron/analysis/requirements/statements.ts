/** The sign-ins that break a claim, as a few statements: who, what, how, the cause and one example. */
import { outcomeNotes, PolicySet } from '../../access/policy/policy-set';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { requestFromScenario, type WhatIfRequest, withoutBlanks } from '../../access/sign-in/what-if';
import { sentenceOf } from '../../rules/verdict';
import { type Phrase, plainText, type Ref } from '../../tenant/directory';
import { counted } from '../../words';
import { type ByName, isAccount, isByName } from '../space/people';
import type { Region } from '../space/sign-ins';
import type { ExportedUsers, Headcount } from './exported-users';
import { type NearMiss, nearMissesOf } from './near-misses';
import type { Claim } from './prover';
import { MORE_THAN_A_PASSWORD } from './results';
import type { Part, Persons } from './topics';
import { causeOf } from './wording/cause';
import { caveatOf, type Words, wordsFor } from './wording/sentence';

export interface Statement extends Headcount {
  sentence: Phrase;
  /** The circumstances and people of which it says nothing. */
  caveat: Phrase;
  /** Both, as text. */
  summary: string;
  cause: Phrase;
  /** Those that the cause names. */
  policies: Ref[];
  /** One such sign-in. */
  scenario: Scenario;
  request: WhatIfRequest;
  assumptions: string[];
}

const MOST_CAUSES = 2;

/** The policies for particular groups, roles or accounts that would catch some of a region. */
export function policiesForOthers({ guarantee }: Claim, persons: Persons, region: Region): CompiledPolicy[] {
  const { people, space } = guarantee.prover;
  return guarantee.giving.flatMap(({ policy, signIns }) => {
    if (!policy.users.include.some(isByName)) return [];
    const given = signIns.possibly.and(space.possible);
    const spared = new Set(persons.map((person) => people.excludedBy(policy, person).surely));
    return [...spared].some((one) => given.minus(one).meets(region)) ? policy : [];
  });
}

/** Those whom some policies name on one side, and whom these persons could be. */
export function othersNamed(
  { guarantee: { prover } }: Claim,
  policies: readonly CompiledPolicy[],
  side: 'include' | 'exclude',
  [{ traits }]: Persons,
  region: Region,
): ByName[] {
  const account = traits.find(({ named }) => isAccount(named));
  // All the groups of an exported user are known.
  if (account?.isExportedUser) return [];
  return prover.people
    .namedIn(policies, side)
    .filter(
      (trait) =>
        !traits.includes(trait) && trait.kinds.possibly.meets(region) && !(account && isAccount(trait.named)),
    )
    .map(({ named }) => named);
}

/** `isEmptyAnyway` is set where there would be nobody even with those whom the sentence leaves out. */
type Count = Headcount & { isEmptyAnyway?: boolean };

function headcountText({ users, isWholeCount, isEmptyAnyway }: Count, { unless }: Words): string {
  const nobody =
    unless.length > 0 && !isEmptyAnyway
      ? ' (nobody just now, but for those not counted)'
      : ' (nobody just now)';
  if (users === 0) return isWholeCount ? nobody : '';
  return ` (${isWholeCount ? '' : 'at least '}${counted(users, 'person', 'people')})`;
}

export function sentenceFrom(
  words: Words,
  count: Count | undefined,
  mayLackPolicies: boolean,
): Pick<Statement, 'sentence' | 'caveat' | 'summary'> {
  const ending = mayLackPolicies ? ', unless a policy that is missing from the export stops it.' : '.';
  const sentence = [...words.who, count ? headcountText(count, words) : '', words.claim + ending].filter(
    Boolean,
  );
  const caveat = caveatOf(words);
  return { sentence, caveat, summary: [sentence, caveat].map(plainText).join(' ').trim() };
}

export function exampleOf(
  { guarantee: { prover } }: Claim,
  { persons: [person], example, isVariant }: Part,
): Pick<Statement, 'scenario' | 'request' | 'assumptions'> {
  const scenario = withoutBlanks(prover.scenarioAt(example, person));
  const isForThem = (policy: CompiledPolicy): boolean =>
    !prover.people.includedBy(policy, person).and(person.kinds).possibly.isEmpty;
  const notes = isVariant
    ? []
    : outcomeNotes(new PolicySet(prover.set.tenant, prover.enforced.filter(isForThem)).decide(scenario));
  const isPortalAlone = scenario.exactAudiences === true;
  return {
    scenario,
    request: requestFromScenario(scenario),
    assumptions: [
      ...notes.filter((note) => note !== prover.set.missingPolicies),
      ...(isPortalAlone ? ['portal-alone'] : []),
    ].map(sentenceOf),
  };
}

export const isOneAccount = ([{ traits }]: Persons): boolean => traits.some(({ named }) => isAccount(named));

/** A policy that is for other people is a cause only where there is no nearer one. */
function worthNaming(misses: readonly NearMiss[]): NearMiss[] {
  const isByExclusion = misses[0]?.excludesPerson === true;
  const isForOthers = misses.every(
    ({ unmet, policy, excludesPerson }) =>
      !excludesPerson && (unmet.length > 1 || unmet.includes(policy.users)),
  );
  const excluding = misses.filter(({ excludesPerson, unmet }) => excludesPerson && unmet.length === 1);
  const others = misses.filter(
    (miss, i) =>
      !excluding.includes(miss) &&
      (i === 0 || (miss.unmet.length === 1 && (!miss.unmet.includes(miss.policy.users) || isForOthers))),
  );
  return [...excluding, ...others.slice(0, isByExclusion ? 1 : MOST_CAUSES)];
}

/** A statement, with what it was made from. */
export interface Made {
  statement: Statement;
  words: Words;
  part: Part;
  misses: NearMiss[];
  /** The policies whose people it leaves out. */
  forOthers: CompiledPolicy[];
}

export function stated(claim: Claim, part: Part, exported: ExportedUsers): Made {
  const { prover, result } = claim.guarantee;
  const { persons, region, example } = part;
  const [person] = persons;
  const forOthers = policiesForOthers(claim, persons, region);
  const words: Words = {
    ...wordsFor(prover.space, {
      persons,
      region,
      blocked: prover.blocks.metFor(person).surely,
      verb: 'can',
      lacking: result.lacking,
      isWithPassword: result === MORE_THAN_A_PASSWORD,
    }),
    unless: othersNamed(claim, forOthers, 'include', persons, region),
  };
  const count = exported.count(persons, region[0] ?? [], forOthers);
  const isEmptyAnyway =
    count.isWholeCount && count.users === 0 && exported.among(persons, region[0] ?? [], 'possibly').isEmpty();
  const sign = exampleOf(claim, part);
  const misses = nearMissesOf(claim, person, example);
  const named = worthNaming(misses);
  const statement: Statement = {
    ...sentenceFrom(
      words,
      isOneAccount(persons) ? undefined : { ...count, isEmptyAnyway },
      prover.set.missingPolicies !== undefined,
    ),
    cause: causeOf(named, result, new SignIn(prover.set.tenant, sign.scenario)),
    policies: named.map(({ policy }) => policy.ref),
    ...count,
    ...sign,
  };
  return { statement, words, part, misses, forOthers };
}
