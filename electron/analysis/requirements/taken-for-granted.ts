/** What a proof has to take for granted, where the export lacks something that the policies name. */
import { criteriaOf } from '../../access/policy/conditions';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import { isNamed } from '../../access/policy/conditions/users';
import { allControls } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { plainText } from '../../tenant/directory';
import { counted, listed } from '../../words';
import { hasAccount } from '../space/kinds';
import type { Prover } from './prover';

const some = (names: readonly string[]): string => listed(names, 'and', 2);

function hasLostPart({ conditions, grant }: CompiledPolicy): boolean {
  const criteria = conditions.flatMap(({ include, exclude }) => [...include, ...exclude]);
  return [...criteria, ...allControls(grant)].some(({ lost }) => lost);
}

export function takenForGranted({ set: { tenant }, enforced: policies, space }: Prover): string[] {
  const { groups, roles, directory } = tenant;
  const named = criteriaOf(policies, IDENTITY).filter(isNamed);
  const unlisted = named.filter(
    ({ kind, id }) => kind === 'group' && !groups.isNestingKnown(groups.node(id)),
  );
  const lacksHolders = named.some(({ kind, id }) => kind === 'role' && !roles.areAllHoldersKnown(id));
  const strangers = named.filter(
    ({ kind, id }) => kind === 'user' && directory.indexOf('users', id) === undefined,
  );
  const stated = new Set(
    space
      .input(LOCATION)
      .values.flatMap(({ examples }) => examples)
      .flatMap(({ scenario }) => Object.keys(scenario.facts ?? {})),
  );
  const undescribed = criteriaOf(policies, LOCATION).filter(({ fact }) => stated.has(fact));
  const unread = policies.filter(hasLostPart);
  const isInGroupWithoutAccount = space
    .input(IDENTITY)
    .values.some(({ scenario }) => scenario.memberOf && !hasAccount(scenario));
  return [
    isInGroupWithoutAccount &&
      'A dynamic group holds every user. This list assumes that it also holds partners and direct connect users, who have no account here. To be sure of them, target guests and external users too.',
    unread.length > 0 &&
      `Parts of ${some(unread.map(({ ref }) => `"${ref.name}"`))} cannot be read. This list assumes nothing about them, so it may lack what they leave open.`,
    undescribed.length > 0 &&
      `The export does not describe ${some(undescribed.map(({ label }) => plainText(label)))}. This list assumes that a sign-in can come from there, and from elsewhere.`,
    unlisted.length > 0 &&
      `The export lacks the members of ${counted(unlisted.length, 'group')} that the policies name. This list assumes that they hold no other groups.`,
    lacksHolders &&
      'The export lacks role assignments. This list assumes that no role is assigned to a group.',
    strangers.length > 0 &&
      `The export lacks ${counted(strangers.length, 'user')} whom the policies name. This list assumes that they are not guests, and are in no group.`,
  ].filter((note) => note !== false);
}
