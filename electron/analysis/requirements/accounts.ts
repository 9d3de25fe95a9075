/** Finds the accounts for which something must still work. */
import { named } from '../../access/policy/conditions/users';
import type { Bitset } from '../../table/bitset';
import { DIRECTORY_SYNC_ROLE } from '../../tenant/catalogue';
import { isComplete } from '../../tenant/completeness';
import { keyAt } from '../../tenant/directory';
import { compileRule } from '../../rules/compile';
import { evaluateAll } from '../../rules/evaluate/columns';
import { isExported, type Person, type Trait } from '../space/people';
import type { Bench } from './proof';
import type { Prover } from './prover';

export interface Accounts {
  persons: Person[];
  /** It is enough that it works for one of them. */
  anyOne?: boolean;
  /** Set where the persons only stand in for accounts that the export may lack. If they fail, this is why nothing is known. */
  whyUnknown?: string;
  /** Set where the export shows that no such account can be used, whatever the policies say. */
  whyNone?: string;
  note?: string;
  /** Set where it may not work for accounts that are not among the persons. */
  doubt?: string;
}

export const MOST_ACCOUNTS = 200;

/** Teams Room Standard, and Teams Rooms Pro and Basic. */
const ROOM_PLANS = [
  '92c6b761-01de-457a-9dd9-793a975238f7',
  '0374d34c-6be4-4dbb-b3f0-26105db0b28a',
  '8081ca9c-188c-4b49-a8e5-c23b5e9463a8',
];

function userAt(row: number, { people, set: { tenant } }: Prover): Trait {
  return people.trait(named('user', keyAt(tenant.snapshot.users, row), tenant));
}

export function usersAt(rows: Bitset, prover: Prover): Trait[] {
  return Array.from(rows.rowArray(MOST_ACCOUNTS), (row) => userAt(row, prover));
}

/** One user who stands for all of a sort. */
export function firstOf(sort: Bitset, prover: Prover): Trait {
  return userAt(sort.first() ?? 0, prover);
}

/** Someone who only stands in for an account is taken for a member. */
export function realOrMember(person: Person, { space }: Prover): Person {
  return isExported(person) ? person : { ...person, kinds: person.kinds.among(space.ofMembers) };
}

function exportedAccounts(rows: Bitset, prover: Prover): Accounts {
  return {
    persons: usersAt(rows, prover).map((user) => prover.people.asInTenant(user)),
    note:
      rows.count() > MOST_ACCOUNTS
        ? `Only the first ${MOST_ACCOUNTS} of these accounts were tried.`
        : undefined,
  };
}

/** Anyone, in no group or in any one that a policy is for. */
export function anyone({ people, enforced }: Prover): Person[] {
  return [
    people.asInTenant(),
    ...people
      .namedIn(enforced, 'include')
      .filter((one) => one.named.kind === 'group')
      .map((group) => people.asInTenant(group)),
  ];
}

export function syncAccounts({ prover }: Bench): Accounts {
  const { tenant } = prover.set;
  const holders = tenant.all('users').holdsRole(DIRECTORY_SYNC_ROLE).yes;
  if (!holders.isEmpty()) return exportedAccounts(holders, prover);
  if (tenant.roles.areAllHoldersKnown(DIRECTORY_SYNC_ROLE) && isComplete(tenant.snapshot, 'users'))
    return { persons: [], note: 'No user has the directory synchronization role.' };
  const role = prover.people.trait(named('role', DIRECTORY_SYNC_ROLE, tenant));
  return {
    persons: [prover.people.asInTenant(role)],
    whyUnknown:
      'The policies do not spare the role itself, and the export does not show who has it. Export the users and the role assignments.',
  };
}

export function roomAccounts({ prover }: Bench): Accounts {
  const { tenant } = prover.set;
  const isRoom = `user.assignedPlans -any (assignedPlan.servicePlanId -in ${JSON.stringify(ROOM_PLANS)} -and assignedPlan.capabilityStatus -eq "Enabled")`;
  const rooms = tenant.snapshot.users.has('assignedPlans')
    ? evaluateAll(compileRule('group', isRoom), tenant.population('users'), tenant.now)
    : undefined;
  if (rooms && !rooms.yes.isEmpty()) return exportedAccounts(rooms.yes, prover);
  if (rooms?.unknown.isEmpty() && isComplete(tenant.snapshot, 'users'))
    return { persons: [], note: 'No user has a Teams Rooms licence.' };
  return {
    persons: anyone(prover),
    whyUnknown:
      'The policies would stop an ordinary account, and the export does not show which are rooms. Export the users with assignedPlans.',
  };
}
