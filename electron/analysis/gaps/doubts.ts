/** What the export leaves open about the gaps. */
import { criteriaOf } from '../../access/policy/conditions';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import { outcomeNotes, type PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { groundsOf, sentenceOf } from '../../rules/verdict';
import { whyIncomplete } from '../../tenant/completeness';
import { plainText } from '../../tenant/directory';
import { counted, listed } from '../../words';
import type { Value } from '../space/classes';
import type { Search, WayIn } from './ways-in';
import { resourceLabel, whoPhrase } from './wording';

/** A sign-in that may get in, of a kind that is not known to. */
function unprovedSignIn(search: Search, way: WayIn): Scenario | undefined {
  const { atBest } = search;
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

/** Says so where there may be a gap, or a wider one, that the export cannot prove. */
export function doubtOf(search: Search): string | undefined {
  const { set, resources, identities } = search.space;
  const { atBest } = search;
  for (const resource of resources) {
    for (const identity of atBest.leastIdentities(resource)) {
      const scenario = unprovedSignIn(search, { identity, resource });
      if (!scenario) continue;
      const notes = outcomeNotes(set.decide(scenario));
      const reason = groundsOf(notes).reasons[0] ?? notes.map(sentenceOf)[0] ?? '';
      const example = `${plainText(whoPhrase([identity], identities.roots))} to ${resourceLabel(resource)}`;
      return `There may be more gaps: for some sign-ins the export cannot tell (${example}). ${reason}`.trim();
    }
  }
  return undefined;
}

/** What the search had to take for granted, for want of objects that the policies name. */
export function takenForGranted({ policies, tenant }: PolicySet): string[] {
  const { snapshot, groups, directory } = tenant;
  const named = criteriaOf(policies, IDENTITY);
  const lacksMembers = (id: string): boolean => !groups.isNestingKnown(groups.node(id));
  const unlisted = named.flatMap((one) => (one.kind === 'group' && lacksMembers(one.id) ? one.ref.name : []));
  const lacksHolders = named.some((one) => one.kind === 'role' && !tenant.roles.areAllHoldersKnown(one.id));
  const missingUsers = named.filter(
    (one) => one.kind === 'user' && directory.indexOf('users', one.id) === undefined,
  );
  const places = criteriaOf(policies, LOCATION);
  const lacksLocation = places.some(
    (one) => one.kind === 'allTrusted' || !directory.document('namedLocations', one.id),
  );
  const locationLack = lacksLocation && whyIncomplete(snapshot, 'namedLocations');
  return [
    unlisted.length > 0 &&
      `The export lacks members of ${counted(unlisted.length, 'group')} (${listed(unlisted, 'and', 2)}). The gaps take it that no group is nested in them.`,
    lacksHolders &&
      'The export lacks role assignments. The gaps take it that no role is assigned to a group.',
    missingUsers.length > 0 &&
      `The policies name ${counted(missingUsers.length, 'user')} whom the export lacks. The gaps take them to be members in no group.`,
    locationLack &&
      `${locationLack} The gaps take it that a sign-in can come from each missing one, and from outside it.`,
  ].filter((note) => typeof note === 'string');
}
