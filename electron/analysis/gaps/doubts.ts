/** The gaps that the export can neither prove nor rule out. */
import { contribution, type Decision } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { ASSUMPTIONS, isAssumption } from '../../rules/assumptions';
import { type Note, sentenceOf } from '../../rules/verdict';
import { plainText } from '../../tenant/directory';
import { counted } from '../../words';
import { MOST_EFFORT } from '../space';
import type { Value } from '../space/classes';
import type { Identity } from '../space/identities';
import type { Search, WayIn } from './ways-in';
import { resourceLabel, whoPhrase } from './wording';

const MOST_DOUBTS = 4;

/** Why it is not known whether the policies that could stop a sign-in do. */
function reasonsFor({ results }: Decision, { question }: Search): Note[] {
  const mayStop = results.filter((result) => contribution(result).worst > MOST_EFFORT[question]);
  const notes = mayStop.flatMap(({ applies, demand }) =>
    applies.answer === 'unknown' ? applies.notes : demand.notes,
  );
  const reasons = notes.filter((note) => !isAssumption(note) || ASSUMPTIONS[note].open);
  return reasons.length > 0 ? reasons : ['It is not known what the policies ask.'];
}

/** A sign-in that may get in, of a kind that is not known to. */
function unprovedSignIn(search: Search, way: WayIn): Scenario | undefined {
  const { atBest } = search;
  const policies = search.obstacles(way);
  if (policies === atBest.obstacles(way) && !search.circumstancesOf(way).hasDoubtAbout(policies))
    return undefined;
  if (!search.isOpen(way)) return atBest.example(way);
  const valuesPassing = (one: Search): Set<Value> =>
    new Set(one.passingClasses(way).flatMap(({ values }) => values));
  const proved = valuesPassing(search);
  // A gap that needs no device says nothing of devices, and likewise of risks and flows.
  const unlimited = [...proved].filter(({ isDefault }) => isDefault).map(({ definition }) => definition);
  const unproved = [...valuesPassing(atBest)].find(
    (value) => !proved.has(value) && !unlimited.includes(value.definition),
  );
  return unproved && atBest.example(way, unproved);
}

/** Why there may be gaps, or wider ones, that the export cannot prove. Each reason comes once, with a sign-in that it leaves open. */
export function doubtsOf(withGaps: ReadonlyMap<Search, readonly Identity[]>): string[] {
  const examples = new Map<Note, string>();
  for (const [search, listedIdentities] of withGaps) {
    const { set, identities } = search.space;
    const { atBest, resources } = search;
    for (const resource of resources) {
      for (const identity of new Set([...atBest.leastIdentities(resource), ...listedIdentities])) {
        const scenario = unprovedSignIn(search, { identity, resource });
        if (!scenario) continue;
        const example = `${plainText(whoPhrase([identity], identities.roots))} signing in to ${resourceLabel(resource)}`;
        for (const reason of reasonsFor(set.decide(scenario), search))
          if (!examples.has(reason)) examples.set(reason, example);
      }
    }
    if (!atBest.complete) examples.set('Not every sign-in that is in doubt was tried.', '');
  }
  const notes = [...examples].map(
    ([reason, example]) =>
      `There may be more gaps. ${sentenceOf(reason)}${example && ` Example: ${example}.`}`,
  );
  const more = notes.length - MOST_DOUBTS;
  return more > 0
    ? [...notes.slice(0, MOST_DOUBTS), `The export leaves ${counted(more, 'more question')} open.`]
    : notes;
}
