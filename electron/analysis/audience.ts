import { type Criterion, type Selection, verdictOf } from '../access/policy/conditions/condition';
import { SignIn } from '../access/sign-in/sign-in';
import { YES } from '../rules/verdict';
import { VerdictSet } from '../rules/verdict-set';
import { Bitset } from '../table/bitset';
import { keyAt } from '../tenant/directory';
import type { Tenant } from '../tenant/tenant';

/** The kind and the id in a criterion's id, such as group and its object id. */
export function partsOf({ id }: Criterion): [kind: string, key: string] {
  const colon = id.indexOf(':');
  return colon === -1 ? [id, ''] : [id.slice(0, colon), id.slice(colon + 1)];
}

/** Which exported users the policies name, for all users at once. */
export class Audience {
  readonly size: number;
  /** Users who are of the same kind: member, one kind of guest, or agent. */
  private readonly alike: Bitset[];
  private readonly people: VerdictSet;
  private readonly known = new Map<string, VerdictSet>();

  constructor(private readonly tenant: Tenant) {
    this.size = tenant.snapshot.users.size;
    const alike = new Map<string, Bitset>();
    const people = new Bitset(this.size);
    for (let row = 0; row < this.size; row++) {
      const { identity, userKinds, principalFields } = this.signIn(row);
      const key = `${identity} ${userKinds.kinds.join()} ${userKinds.likeliest} ${principalFields('id') === undefined}`;
      if (!alike.has(key)) alike.set(key, new Bitset(this.size));
      alike.get(key)!.add(row);
      if (identity === 'user') people.add(row);
    }
    this.alike = [...alike.values()];
    this.people = VerdictSet.where(people, YES);
  }

  reachedBy({ include, exclude }: Selection): VerdictSet {
    const any = (criteria: readonly Criterion[]): VerdictSet =>
      criteria.reduce((set, criterion) => set.or(this.matching(criterion)), VerdictSet.none(this.size));
    return any(include).and(any(exclude).not());
  }

  matching(criterion: Criterion): VerdictSet {
    let set = this.known.get(criterion.id);
    if (!set) {
      const { yes, unknown } = this.compute(criterion);
      this.known.set(criterion.id, (set = new VerdictSet(yes, unknown)));
    }
    return set;
  }

  /** The people whose kind passes a test. */
  ofKind(test: (signIn: SignIn) => boolean): Bitset {
    return this.alike
      .filter((rows) => test(this.signIn(rows.first()!)))
      .reduce((all, rows) => all.or(rows), new Bitset(this.size))
      .and(this.people.yes);
  }

  /** The users to whom a role is, or may be, assigned. */
  holders(roleId: string): Bitset {
    const { roles, directory } = this.tenant;
    let rows = new Bitset(this.size);
    for (const assignment of roles.assignmentsOf(roleId)) {
      const [row, group] = [
        directory.indexOf('users', assignment.principalId),
        roles.groupBehind(assignment),
      ];
      if (row !== undefined) rows.add(row);
      if (group !== undefined) rows = rows.or(this.tenant.all('users').isIn(group).no.not());
    }
    return rows;
  }

  private signIn(row: number): SignIn {
    return new SignIn(this.tenant, { principal: keyAt(this.tenant.snapshot.users, row) });
  }

  /** The ordinary test, run on each user whom the criterion singles out and on one of each kind for the rest. */
  private compute(criterion: Criterion): VerdictSet {
    const { groups, directory } = this.tenant;
    const [kind, key] = partsOf(criterion);
    if (kind === 'group') return this.tenant.all('users').isIn(groups.node(key)).and(this.people);
    const named = kind === 'user' ? directory.indexOf('users', key) : undefined;
    const special =
      kind === 'role' ? this.holders(key) : Bitset.of(this.size, named === undefined ? [] : [named]);
    const answers = { yes: new Bitset(this.size), unknown: new Bitset(this.size), no: new Bitset(this.size) };
    const answerFor = (row: number): keyof typeof answers => verdictOf(criterion, this.signIn(row)).answer;
    for (const row of special.rows()) answers[answerFor(row)].add(row);
    for (const rest of this.alike.map((rows) => rows.minus(special)).filter((rows) => !rows.isEmpty())) {
      const answer = answerFor(rest.first()!);
      answers[answer] = answers[answer].or(rest);
    }
    return new VerdictSet(answers.yes, answers.unknown);
  }
}

const audiences = new WeakMap<Tenant, Audience>();

export function audienceOf(tenant: Tenant): Audience {
  if (!audiences.has(tenant)) audiences.set(tenant, new Audience(tenant));
  return audiences.get(tenant)!;
}
