/** Many cases in a few sentences. */
import { joinPhrases } from '../../access/explain/describe-policy';
import { grouped } from '../../grouped';
import { type Phrase, plainText } from '../../tenant/directory';
import { counted } from '../../words';
import type { GapCase } from './gap-case';

export interface Gap extends GapCase {
  /** Every exclusion that it needs has been marked as intended. */
  intended: boolean;
  /** All that the sentence stands for. The first is its example. */
  cases: GapCase[];
}

type Cases = [GapCase, ...GapCase[]];

const FEWEST_TO_MERGE = 3;

const traitsOf = ({ traits }: GapCase): string => traits.map(({ id }) => id).join();

export function merged(all: readonly GapCase[], intended: ReadonlySet<string>): Gap[] {
  const isIntended = ({ traits }: GapCase): boolean =>
    traits.length > 0 && traits.every(({ id }) => intended.has(id));
  const gapOf = (cases: Cases, sentence: Phrase = cases[0].sentence, traits = cases[0].traits): Gap => ({
    ...cases[0],
    sentence,
    summary: plainText(sentence),
    traits,
    intended: isIntended(cases[0]),
    cases,
  });

  const mergeSingles = (exclusions: [Cases, ...Cases[]]): Gap[] => {
    if (exclusions.length < FEWEST_TO_MERGE) return exclusions.map((cases) => gapOf(cases));
    const traits = exclusions.flatMap(([first]) => first.traits);
    const [[{ scenario, claim }]] = exclusions;
    const who = `${scenario.guestType ? 'Some guests' : 'Member users'} with one of ${traits.length} exclusions`;
    const names = joinPhrases(
      traits.map(({ ref }) => [ref]),
      'or',
      2,
    );
    return [gapOf(exclusions.flat() as Cases, [`${who} (`, ...names, `)${claim}`], traits)];
  };
  // An exclusion that exported users have keeps a sentence, and a count, of its own.
  const sentenceKey = ([first]: Cases): unknown =>
    first.users > 0 || first.traits.some(({ kind }) => kind === 'user')
      ? first
      : `${isIntended(first)} ${first.scenario.guestType} ${first.claim}`;

  const mergeCombinations = (cases: Cases): Gap[] => {
    const distinct = grouped(cases, traitsOf);
    if (distinct.length < FEWEST_TO_MERGE) return distinct.map((same) => gapOf(same));
    const opening = `${counted(distinct.length, 'combination')} of exclusions open more. For example: `;
    return [gapOf(cases, [opening, ...cases[0].sentence], [])];
  };

  const sorted = all.toSorted((a, b) => a.traits.length - b.traits.length || b.users - a.users);
  const ofEveryone = sorted.filter(({ traits }) => traits.length === 0);
  const singles = sorted.filter(({ traits }) => traits.length === 1);
  const combinations = sorted.filter(({ traits }) => traits.length > 1);
  return [
    ...ofEveryone.map((one) => gapOf([one])),
    ...grouped(grouped(singles, traitsOf), sentenceKey).flatMap(mergeSingles),
    ...grouped(combinations, isIntended).flatMap(mergeCombinations),
  ].sort((a, b) => Number(a.intended) - Number(b.intended));
}
