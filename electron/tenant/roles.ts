import { assuming, definite, NO, some, unknown, type Verdict } from '../rules/verdict';
import { VerdictSet } from '../rules/verdict-set';
import { Bitset } from '../table/bitset';
import { fold } from '../table/cell';
import { BUILT_IN_ROLES } from './catalogue';
import { isComplete } from './completeness';
import type { Directory } from './directory';
import type { GroupNode, Groups } from './groups';
import type { Member } from './member';
import type { Membership } from './membership';
import type { RoleAssignment } from './snapshot';

export interface Holding {
  assignment: RoleAssignment;
  verdict: Verdict;
  /** Set where the role is assigned to a group. */
  through?: GroupNode;
  /** Why Conditional Access does not count it. */
  ignored?: string;
}

/** Who holds which directory role. */
export class Roles {
  private readonly groupsBehind = new Map<RoleAssignment, GroupNode | undefined>();
  private readonly byRole = new Map<string, RoleAssignment[]>();

  constructor(
    private readonly directory: Directory,
    private readonly groups: Groups,
  ) {
    for (const assignment of directory.snapshot.roleAssignments) {
      const id = fold(assignment.roleId);
      if (!this.byRole.has(id)) this.byRole.set(id, []);
      this.byRole.get(id)!.push(assignment);
    }
  }

  assignmentsOf(roleId: string): readonly RoleAssignment[] {
    return this.byRole.get(fold(roleId)) ?? [];
  }

  assignedRoleIds(): string[] {
    return [...this.byRole.keys()];
  }

  isCustom(roleId: string): boolean {
    return !BUILT_IN_ROLES.has(fold(roleId)) && this.directory.document('roles', roleId)?.builtIn === false;
  }

  whyIgnored({ roleId, eligible, scope }: RoleAssignment): string | undefined {
    if (this.isCustom(roleId)) return 'it is a custom role';
    if (eligible) return 'it is eligible and not active';
    return scope === '/' ? undefined : 'it is scoped to a part of the tenant';
  }

  /** The assignments of a role that reach, or may reach, a user. */
  holdings(user: Member, roleId: string): Holding[] {
    const key = fold(user.key);
    const holdings: Holding[] = [];
    for (const assignment of this.assignmentsOf(roleId)) {
      const own = fold(assignment.principalId) === key;
      const through = own ? undefined : this.groupBehind(assignment);
      const verdict =
        through === undefined ? definite(own) : assuming(user.isIn(through), 'role-through-group');
      if (verdict.answer !== 'no')
        holdings.push({ assignment, verdict, through, ignored: this.whyIgnored(assignment) });
    }
    return holdings;
  }

  /** Whether Conditional Access sees the user in this role: built in, active and tenant-wide. */
  holds(user: Member, roleId: string): Verdict {
    const counted = this.holdings(user, roleId).filter((holding) => !holding.ignored);
    return some([...counted.map((holding) => holding.verdict), this.unlisted(roleId)]);
  }

  /** The answers of `holds` for all users at once, without their notes. */
  holders(roleId: string, membership: Membership): VerdictSet {
    const { users } = this.directory.snapshot;
    let holders = VerdictSet.uniform(users.size, this.unlisted(roleId));
    const direct = new Bitset(users.size);
    for (const assignment of this.assignmentsOf(roleId).filter((one) => !this.whyIgnored(one))) {
      const row = this.directory.indexOf('users', assignment.principalId);
      const through = this.groupBehind(assignment);
      if (row !== undefined) direct.add(row);
      if (through !== undefined) holders = holders.or(membership.transitive(through, 'users'));
    }
    return new VerdictSet(holders.yes.or(direct), holders.unknown.minus(direct));
  }

  /** The verdict on a user whom no assignment reaches. */
  private unlisted(roleId: string): Verdict {
    const known =
      isComplete(this.directory.snapshot, 'roleAssignments') ||
      this.directory.document('roles', roleId)?.holdersKnown ||
      this.isCustom(roleId);
    return known
      ? NO
      : unknown('The export does not say who holds the directory roles. Export the role assignments.');
  }

  /** A holder that is not in the export may be a group, unless the export gives its type. */
  groupBehind(assignment: RoleAssignment): GroupNode | undefined {
    if (!this.groupsBehind.has(assignment)) {
      const { principalId, principalType } = assignment;
      const { kind = principalType ?? 'groups' } = this.directory.principal(principalId);
      this.groupsBehind.set(assignment, kind === 'groups' ? this.groups.node(principalId) : undefined);
    }
    return this.groupsBehind.get(assignment);
  }
}
