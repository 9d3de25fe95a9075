/** Many cases in a few statements, the most serious first. */
import { joinPhrases } from '../../access/explain/describe-policy';
import { grouped } from '../../grouped';
import { type Phrase, plainText } from '../../tenant/directory';
import { counted } from '../../words';
import { EMERGENCY_MARK } from '../requirements/mark-ids';
import { quoted } from '../requirements/wording/cause';
import type { GapCase } from './gap-case';
import { GAP_SEVERITIES } from './severity';

export interface Gap extends GapCase {
  /** An exclusion that it needs has been marked as intended. */
  intended: boolean;
  /** All that the sentence stands for. The first is its example. */
  cases: GapCase[];
}

const FEWEST_TO_MERGE = 3;

function reworded(gap: Gap, sentence: Phrase, caveat: Phrase): Gap {
  return { ...gap, sentence, caveat, summary: [sentence, caveat].map(plainText).join(' ').trim() };
}

/** Exclusions that open the same for nobody known. Each case says what is true of its own people. */
function ofManyExclusions(gaps: [Gap, ...Gap[]]): Gap[] {
  const [first] = gaps;
  if (gaps.length < FEWEST_TO_MERGE) return gaps;
  const traits = gaps.flatMap((gap) => gap.traits);
  const noun = traits.every(({ kind }) => kind === 'role') ? 'role' : 'group';
  const nobody = gaps.every((gap) => gap.isOfNobody) ? ' (nobody just now)' : '';
  const anyOf = `${noun === 'role' ? 'with' : 'in'} any of ${counted(traits.length, `excluded ${noun}`)}${nobody}`;
  const namesOthers = first.whoOtherwise.length > 1;
  const excluded = namesOthers ? `, and ${anyOf},` : ` ${anyOf}`;
  const names = joinPhrases(
    traits.map(({ ref }) => [ref]),
    'and',
    FEWEST_TO_MERGE,
  );
  const fromAll = first.excludedFrom.filter(({ key }) =>
    gaps.every((gap) => gap.excludedFrom.some((one) => one.key === key)),
  );
  const policies = fromAll.length > 0 ? fromAll : first.policies.slice(0, 1);
  const cause = [
    ...joinPhrases(policies.map(quoted), 'and', 3),
    policies.length > 1 ? ' exclude ' : ' excludes ',
    ...names,
    '.',
  ];
  const fix = {
    summary: [
      `Remove the exclusions that you do not need, keep the others small, and mark them as intended.`,
    ],
    drafts: [],
  };
  const merged = {
    ...first,
    traits,
    cause,
    policies,
    fix,
    cases: gaps.flatMap(({ cases }) => cases),
  };
  return [reworded(merged, [...first.whoOtherwise, excluded + first.claim + '.'], first.caveat)];
}

function byExample(opening: (count: number) => string) {
  return ([first, ...others]: [Gap, ...Gap[]]): Gap => {
    const cases = [first, ...others].flatMap((gap) => gap.cases);
    return others.length === 0
      ? first
      : reworded(
          { ...first, traits: [], cases },
          [`${opening(others.length + 1)} For example: `, ...first.sentence],
          first.caveat,
        );
  };
}

/** `marks` are the ids under which an admin has marked exclusions. */
export function merged(all: readonly GapCase[], marks: ReadonlySet<string>): Gap[] {
  const isMarked = ({ id, markId, isInsideIntended }: GapCase['traits'][number]): boolean =>
    isInsideIntended ?? [id, markId].some((one) => marks.has(one) || marks.has(EMERGENCY_MARK + one));
  const gaps: Gap[] = [];
  for (const one of all) {
    const earlier = one.isVariant ? gaps.at(-1) : undefined;
    if (earlier) earlier.cases.push(one);
    else gaps.push({ ...one, intended: one.traits.some(isMarked), cases: [one] });
  }

  const isOfNobodyKnown = ({ users, traits }: Gap): boolean =>
    users === 0 && traits.every(({ kind }) => kind === 'group' || kind === 'role');
  const widening = gaps.filter((gap) => gap.onlyWidens && gap.traits.length === 1 && !gap.intended);
  const singles = gaps.filter(
    (gap) => gap.traits.length === 1 && isOfNobodyKnown(gap) && !gap.isNeeded && !widening.includes(gap),
  );
  // Whoever is excluded from everything gets in, in any tenant. That is said once.
  const combinations = gaps.filter((gap) => gap.traits.length > 1 && gap.users === 0);
  const alike = ({ kind, severity, intended, claim, caveat, policies, traits, whoOtherwise }: Gap): string =>
    JSON.stringify([
      kind,
      severity,
      intended,
      claim,
      plainText(caveat),
      policies[0]?.key,
      traits[0]?.kind,
      plainText(whoOtherwise),
    ]);
  const order = ({ intended, severity, kind, isNeeded, traits, cases: [first] }: Gap): number[] => [
    Number(intended),
    GAP_SEVERITIES.indexOf(severity),
    Number(isNeeded),
    Number(kind !== 'password'),
    Number(first?.onlyWidens),
    Math.min(first?.traits.length ?? traits.length, 2),
  ];
  const kindOf = ({ kind, intended }: Gap): string => `${kind} ${intended}`;
  return [
    ...gaps.filter((gap) => ![singles, combinations, widening].some((some) => some.includes(gap))),
    ...grouped(singles, alike).flatMap(ofManyExclusions),
    ...grouped(widening, kindOf).map(
      byExample((count) => `${count} more exclusions widen what is open anyway.`),
    ),
    ...grouped(combinations, kindOf).map(byExample(() => 'Several exclusions together open more.')),
  ].sort(
    (a, b) =>
      order(a)
        .map((step, i) => step - (order(b)[i] ?? 0))
        .find(Boolean) ?? 0,
  );
}
