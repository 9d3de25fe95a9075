import { joinPhrases } from '../../access/explain/describe-policy';
import { CLIENT_LABELS, GUEST_TYPES, type GuestType } from '../../access/sign-in/scenario';
import type { Phrase } from '../../tenant/directory';
import { capitalised, listed } from '../../words';
import { partsOf } from '../audience';
import type { Option } from '../space/circumstances';
import type { Identity } from '../space/identities';
import type { Part } from '../space/masks';
import { ELSEWHERE } from '../space/places';
import { ANY_OTHER_APP } from '../space/resources';

/** Names identities that have the same traits, and differ in kind. */
export function whoPhrase(identities: readonly Identity[], roots: readonly Identity[]): Phrase {
  const { traits } = identities[0]!;
  const of = (kind: string): Phrase[] =>
    traits
      .filter((trait) => partsOf(trait)[0] === kind)
      .map(({ label }) => label.filter((part) => typeof part !== 'string'));
  const guests = identities.filter(({ kind }) => kind !== 'none');
  const members = guests.length < identities.length;
  const allGuests = roots.every(
    (root) => root.kind === 'none' || root.traits.length > 0 || guests.some((one) => one.root === root.root),
  );
  const named = guests.map(
    ({ kind, root }) => `${GUEST_TYPES[kind as GuestType]}s${root.homeTenant ? ' from some tenants' : ''}`,
  );
  const someGuests =
    new Set(named).size > 2 || (members && named.length > 0) ? ['some kinds of guest'] : [...new Set(named)];
  const kinds = [...(members ? ['member users'] : []), ...(allGuests ? ['guests'] : someGuests)];
  const [user] = of('user');
  const [groups, roles] = [of('group'), of('role')];
  return [
    ...(user ?? [capitalised(members && allGuests ? 'users' : listed(kinds))]),
    ...(groups.length > 0 ? [user ? ', once in ' : ' in ', ...joinPhrases(groups)] : []),
    ...(roles.length > 0 ? [' with the role ', ...joinPhrases(roles)] : []),
  ];
}

export function whatText(open: readonly Part[], all: readonly Part[]): string {
  const closed = all.filter((resource) => !open.includes(resource));
  if (closed.length === 0) return 'every resource';
  if (closed.every(({ scenario }) => scenario.userAction)) return 'every app';
  const names = (parts: readonly Part[]): string =>
    listed(
      [...parts.map((part) => part.names[0]!), ...parts.flatMap((part) => part.names.slice(1))],
      'and',
      3,
    );
  return open.some((part) => part.names.includes(ANY_OTHER_APP))
    ? `everything but ${names(closed)}`
    : names(open);
}

const LEGACY: string[] = [CLIENT_LABELS.exchangeActiveSync, CLIENT_LABELS.other];

const ASPECTS: Record<string, [only: string, except: string]> = {
  location: ['from', 'not from'],
  client: ['with', 'not with'],
  platform: ['on', 'not on'],
  device: ['on', 'not on'],
  flow: ['by', 'not by'],
  signInRisk: ['at a sign-in risk of', ''],
  userRisk: ['at a user risk of', ''],
  insiderRisk: ['at an insider risk of', ''],
};

/** What all the ways in have in common. Limits that an ordinary sign-in passes, such as having no risk, go unsaid. */
export function limitsOf(open: readonly Option[], all: readonly Option[]): string[] {
  return Object.entries(ASPECTS).flatMap(([aspect, [only, except]]) => {
    const names = (options: readonly Option[]): string[] => [
      ...new Set(options.flatMap(({ aspects }) => aspects[aspect] ?? [])),
    ];
    const passing = names(open);
    const failing = names(all).filter((name) => !passing.includes(name));
    if (failing.length === 0 || passing.includes('none') || passing.includes('an unregistered device'))
      return [];
    if (aspect === 'client' && !passing.some((name) => LEGACY.includes(name)) && passing.length === 2)
      return 'not with legacy authentication';
    // "A and B" adds nothing beside "A".
    const brief = (list: string[]): string =>
      listed(
        list.filter(
          (name) => !list.some((other) => other !== name && name.split(/, | and /).includes(other)),
        ),
        'or',
        3,
      );
    const negative =
      aspect === 'location' ? passing.includes(ELSEWHERE) : except && failing.length < passing.length;
    return negative ? `${except} ${brief(failing)}` : `only ${only} ${brief(passing)}`;
  });
}
