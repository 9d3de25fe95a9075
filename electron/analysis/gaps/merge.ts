/** Many cases in a few sentences. */
import { joinPhrases } from '../../access/explain/describe-policy';
import { type Phrase, plainText } from '../../tenant/directory';
import { counted } from '../../words';
import { grouped } from '../grouped';
import type { GapCase } from './gap-case';

export interface Gap extends GapCase {
  /** Every exclusion that it needs has been marked as intended. */
  intended: boolean;
  /** All that the sentence stands for. The first is its example. */
  cases: GapCase[];
}

const FEWEST_TO_MERGE = 3;

const traitsOf = ({ traits }: GapCase): string => traits.map(({ id }) => id).join();

export function merged(all: readonly GapCase[], marks: ReadonlySet<string>): Gap[] {
  const isIntended = ({ traits }: GapCase): boolean =>
    traits.length > 0 && traits.every(({ id }) => marks.has(id));
  const gap = (cases: GapCase[], sentence: Phrase = cases[0]!.sentence, traits = cases[0]!.traits): Gap => ({
    ...cases[0]!,
    sentence,
    summary: plainText(sentence),
    traits,
    intended: isIntended(cases[0]!),
    cases,
  });
  const having = (test: (count: number) => boolean): GapCase[] =>
    all
      .filter(({ traits }) => test(traits.length))
      .sort((a, b) => a.traits.length - b.traits.length || b.users - a.users);

  // An exclusion that exported users have keeps a sentence, and a count, of its own.
  const singles = grouped(
    grouped(
      having((count) => count === 1),
      traitsOf,
    ),
    ([first]) =>
      first!.users > 0 || first!.traits[0]!.id.startsWith('user:')
        ? first
        : `${isIntended(first!)} ${first!.scenario.guestType} ${first!.claim}`,
  ).flatMap((alike) => {
    if (alike.length < FEWEST_TO_MERGE) return alike.map((cases) => gap(cases));
    const traits = alike.map(([first]) => first!.traits[0]!);
    const { scenario, claim } = alike[0]![0]!;
    return gap(
      alike.flat(),
      [
        `${scenario.guestType ? 'Some guests' : 'Member users'} with one of ${traits.length} exclusions (`,
        ...joinPhrases(
          traits.map(({ ref }) => [ref]),
          'or',
          2,
        ),
        `)${claim}`,
      ],
      traits,
    );
  });
  const combinations = grouped(
    having((count) => count > 1),
    isIntended,
  ).flatMap((cases) => {
    const distinct = grouped(cases, traitsOf);
    if (distinct.length < FEWEST_TO_MERGE) return distinct.map((same) => gap(same));
    return gap(
      cases,
      [
        `${counted(distinct.length, 'combination')} of exclusions open more. For example: `,
        ...cases[0]!.sentence,
      ],
      [],
    );
  });
  return [...having((count) => count === 0).map((one) => gap([one])), ...singles, ...combinations].sort(
    (a, b) => Number(a.intended) - Number(b.intended),
  );
}
