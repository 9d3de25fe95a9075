import { joinPhrases } from '../../access/explain/describe-policy';
import { OPTIONAL_CONDITIONS } from '../../access/policy/conditions';
import type { Definition } from '../../access/policy/conditions/condition';
import type { Named } from '../../access/policy/conditions/users';
import { isLegacyClient } from '../../access/sign-in/scenario';
import { afterItsNoun, type Phrase, type Ref } from '../../tenant/directory';
import { capitalised, listed } from '../../words';
import { namesIn, type SignInClass, type Value } from '../space/classes';
import type { Identity } from '../space/identities';

function kindsText(identities: readonly Identity[], roots: readonly Identity[]): string {
  const guests = identities.filter(({ kind }) => kind !== 'none');
  const hasMembers = guests.length < identities.length;
  const hasAllGuests = roots
    .filter(({ kind, traits }) => kind !== 'none' && traits.length === 0)
    .every(({ root }) => guests.some((guest) => guest.root === root));
  if (hasAllGuests) return hasMembers ? 'users' : 'guests';
  if (hasMembers) return guests.length > 0 ? 'member users and some kinds of guest' : 'member users';
  const names = [...new Set(guests.flatMap(({ root }) => root.names))];
  return names.length > 2 ? 'some kinds of guest' : listed(names);
}

/** Names identities that have the same traits, and differ in kind. */
export function whoPhrase(
  identities: readonly [Identity, ...Identity[]],
  roots: readonly Identity[],
): Phrase {
  const named = (kind: Named['kind']): Ref[] =>
    identities[0].traits.filter((trait) => trait.kind === kind).map(({ ref }) => ref);
  const [user] = named('user');
  const groups = named('group').map((group) => [group]);
  const roles = named('role').map((role) => [afterItsNoun('roles', role)]);
  return [
    user ?? capitalised(kindsText(identities, roots)),
    ...(groups.length > 0 ? [user ? ', once in ' : ' in ', ...joinPhrases(groups)] : []),
    ...(roles.length > 0 ? [' with the role ', ...joinPhrases(roles)] : []),
  ];
}

export function resourceLabel(resource: SignInClass): string {
  const [first = '', ...others] = namesIn(resource);
  const rest = resource.values.slice(1).find(({ isTheRest }) => isTheRest);
  if (rest) return listed([first, ...rest.names]);
  return others.length === 0 || resource.values[0]?.isTheRest ? first : `${first} and ${others.length} more`;
}

export function whatText(open: readonly SignInClass[], all: readonly SignInClass[]): string {
  const closed = all.filter((resource) => !open.includes(resource));
  if (closed.length === 0) return 'every resource';
  if (closed.every(({ scenario }) => scenario.userAction)) return 'every app';
  const names = (resources: readonly SignInClass[]): string => {
    const lists = resources.map(namesIn);
    return listed(
      [...lists.flatMap((list) => list.slice(0, 1)), ...lists.flatMap((list) => list.slice(1))],
      'and',
      3,
    );
  };
  const reachesTheRest = open.some(({ values }) => values.some(({ isTheRest }) => isTheRest));
  return reachesTheRest ? `everything but ${names(closed)}` : names(open);
}

/** "A and B" adds nothing beside "A". */
function briefly(values: readonly Value[]): string {
  const isNarrower = (value: Value, other: Value): boolean =>
    other.names.length < value.names.length && other.names.every((name) => value.names.includes(name));
  const widest = values.filter((value) => !values.some((other) => isNarrower(value, other)));
  return listed([...new Set(widest.map(({ names }) => listed(names)))], 'or', 3);
}

function limitOf(
  { preposition }: Definition,
  passing: readonly Value[],
  failing: readonly Value[],
): string | undefined {
  if (failing.length === 0 || passing.some(({ isDefault }) => isDefault)) return undefined;
  const isLegacy = ({ scenario }: Value): boolean => isLegacyClient(scenario);
  if (failing.every(isLegacy) && !passing.some(isLegacy)) return 'not with legacy authentication';
  // What no policy names has no name, and failing by default is no way to describe the rest.
  const isUnnamed = ({ isTheRest, isDefault }: Value): boolean => Boolean(isTheRest ?? isDefault);
  const sayFailing = passing.some(isUnnamed) || (failing.length < passing.length && !failing.some(isUnnamed));
  return sayFailing ? `not ${preposition} ${briefly(failing)}` : `only ${preposition} ${briefly(passing)}`;
}

/** What all the ways in have in common. Limits that an ordinary sign-in passes, such as having no risk, go unsaid. */
export function limitsOf(open: readonly SignInClass[], all: readonly SignInClass[]): string[] {
  const valuesIn = (classes: readonly SignInClass[]): Set<Value> =>
    new Set([...new Set(classes)].flatMap(({ values }) => values));
  const passingValues = valuesIn(open);
  const allValues = [...valuesIn(all)];
  return OPTIONAL_CONDITIONS.flatMap((definition) => {
    const values = allValues.filter((value) => value.definition === definition);
    const passing = values.filter((value) => passingValues.has(value));
    const failing = values.filter((value) => !passingValues.has(value));
    return limitOf(definition, passing, failing) ?? [];
  });
}
