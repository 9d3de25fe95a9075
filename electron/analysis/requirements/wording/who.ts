import { joinPhrases } from '../../../access/explain/describe-policy';
import type { Example } from '../../../access/policy/conditions/condition';
import { afterItsNoun, type Phrase } from '../../../tenant/directory';
import { capitalised, counted, listed } from '../../../words';
import { isPerson } from '../../space/kinds';
import { type ByName, isAccount, type Person } from '../../space/people';
import type { Split } from './how';

const MOST_LEFT_OUT = 2;

const namesOf = (kinds: readonly Example[]): string[] => [...new Set(kinds.flatMap(({ names }) => names))];
const isGuest = ({ scenario }: Example): boolean => scenario.guestType !== undefined;

/** A noun for some kinds, and those that it takes in too many. */
export function kindsText({ has: kinds, lacks: others }: Split): { noun: string; leftOut: string[] } {
  const [guests, otherGuests] = [kinds.filter(isGuest), others.filter(isGuest)];
  const leftOut = namesOf(otherGuests);
  const isMostGuests = guests.length > Math.max(1, otherGuests.length) && leftOut.length <= MOST_LEFT_OUT;
  if (!isMostGuests) return { noun: listed(namesOf(kinds)), leftOut: [] };
  return {
    noun: kinds.some(({ scenario }) => isPerson(scenario) && !scenario.guestType)
      ? 'members and guests'
      : 'guests',
    leftOut,
  };
}

function rolesPhrase([first, ...others]: readonly ByName[]): Phrase {
  if (!first) return [];
  if (others.length > 1) return [afterItsNoun('roles', first.ref), ` or one of ${others.length} other roles`];
  return joinPhrases(
    [first, ...others].map(({ ref }) => [ref]),
    'or',
  );
}

/** "Ann", "people in A or B" and "holders of C". */
export function holderPhrases(named: readonly ByName[]): Phrase[] {
  const groups = named.filter(({ kind }) => kind === 'group').map(({ ref }) => [ref]);
  const roles = named.filter(({ kind }) => kind === 'role');
  const accounts = named.filter(isAccount).map(({ ref }) => [ref]);
  return [
    ...(accounts.length > 0
      ? [accounts.length > 2 ? [`${accounts.length} named accounts`] : joinPhrases(accounts)]
      : []),
    ...(groups.length > 0
      ? [
          [
            'people in ',
            ...(groups.length > 3
              ? [...groups[0]!, ` or one of ${counted(groups.length - 1, 'other group')}`]
              : joinPhrases(groups, 'or')),
          ],
        ]
      : []),
    ...(roles.length > 0
      ? [['holders of ', ...(roles.length > 2 ? [`${roles.length} roles`] : rolesPhrase(roles))]]
      : []),
  ];
}

/** Several persons differ in their first trait only. */
export function whoPhrase(persons: readonly [Person, ...Person[]], noun: string): Phrase {
  const [{ traits }] = persons;
  const shared = traits
    .filter((trait) => persons.every((person) => person.traits.includes(trait)))
    .map(({ named }) => named);
  const anyOf = persons.length > 1 ? persons.flatMap((person) => person.traits[0]?.named ?? []) : [];
  const account = shared.find(isAccount);
  const links = (some: readonly ByName[]): Phrase[] =>
    some.map(({ kind, ref }) => [kind === 'role' ? afterItsNoun('roles', ref) : ref]);
  const ofKind = (kind: ByName['kind']): Phrase[] => {
    const [every, any] = [shared, anyOf].map((some) => some.filter((one) => one.kind === kind)) as [
      ByName[],
      ByName[],
    ];
    const either = kind === 'role' ? rolesPhrase(any) : joinPhrases(links(any), 'or', 3);
    return [...links(every), ...(any.length > 0 ? [either] : [])];
  };
  const [groups, roles] = [ofKind('group'), ofKind('role')];
  const isEither = new Set(anyOf.map(({ kind }) => kind)).size > 1;
  const subject = traits.length > 0 && noun === 'members and guests' ? 'people' : noun;
  return [
    account?.ref ?? capitalised(subject),
    ...(groups.length > 0 ? [account ? ', once in ' : ' in ', ...joinPhrases(groups)] : []),
    ...(roles.length > 0 ? [`${isEither ? ' or' : ''} with the role `, ...joinPhrases(roles)] : []),
  ];
}
