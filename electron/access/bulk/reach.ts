import { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';
import { keyAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { conditionHolds, type Criterion, type PolicyCondition } from '../policy/conditions/condition';
import { kindNumbering } from '../policy/conditions/identity';
import { usersNamedBy } from '../policy/conditions/users';
import type { Principal } from '../sign-in/principal';
import { SignIn } from '../sign-in/sign-in';

/** Which exported users a policy is for. Every answer comes from the ordinary test, on one user of each class. */
export class UserReach {
  /** The people of each kind: members, and each kind of guest. */
  private readonly kinds: { example: Principal; rows: Bitset }[] = [];
  private readonly agentUsers: Bitset;

  constructor(private readonly tenant: Tenant) {
    const { size } = tenant.snapshot.users;
    const kindOf = kindNumbering();
    this.agentUsers = new Bitset(size);
    for (let row = 0; row < size; row++) {
      const { principal } = this.signInOf(row);
      if (principal.identity === 'agentUser') this.agentUsers.add(row);
      else (this.kinds[kindOf(principal)] ??= { example: principal, rows: new Bitset(size) }).rows.add(row);
    }
  }

  /** `users` is the policy's condition on who signs in. */
  reachedBy(users: PolicyCondition): VerdictSet {
    const { size } = this.tenant.snapshot.users;
    const reached = { yes: new Bitset(size), unknown: new Bitset(size) };
    for (const rows of this.classesUnder(users)) {
      const example = rows.first();
      const answer = example === undefined ? 'no' : conditionHolds(users, this.signInOf(example)).answer;
      if (answer !== 'no') reached[answer] = reached[answer].or(rows);
    }
    return new VerdictSet(reached.yes, reached.unknown);
  }

  /** The people, as opposed to agents' accounts, whose kind passes a test. */
  people(test: (example: Principal) => boolean = () => true): Bitset {
    const chosen = this.kinds.filter(({ example }) => test(example));
    return chosen.reduce((all, { rows }) => all.or(rows), new Bitset(this.tenant.snapshot.users.size));
  }

  private classesUnder({ include, exclude }: PolicyCondition): Bitset[] {
    const split = (all: Bitset[], criteria: readonly Criterion[]): Bitset[] => {
      const named = usersNamedBy(criteria, this.tenant);
      const parts = [named.yes, named.unknown, named.no].filter((part) => !part.isEmpty());
      return all.flatMap((rows) => parts.map((part) => rows.and(part)));
    };
    const people = split(
      split(
        this.kinds.map(({ rows }) => rows),
        include,
      ),
      exclude,
    );
    if (this.agentUsers.isEmpty()) return people;
    // Groups and roles do not reach an agent's account.
    const isUser = ({ kind }: Criterion): boolean => kind === 'user';
    return [...people, ...split(split([this.agentUsers], include.filter(isUser)), exclude.filter(isUser))];
  }

  private signInOf(row: number): SignIn {
    return new SignIn(this.tenant, { principal: keyAt(this.tenant.snapshot.users, row) });
  }
}

const reaches = new WeakMap<Tenant, UserReach>();

export function userReachOf(tenant: Tenant): UserReach {
  let reach = reaches.get(tenant);
  if (!reach) reaches.set(tenant, (reach = new UserReach(tenant)));
  return reach;
}
