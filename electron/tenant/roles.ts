import { assuming, NO, some, unknown, type Verdict, YES } from '../rules/verdict';
import { fold } from '../table/cell';
import { BUILT_IN_ROLES } from './catalogue';
import type { Directory } from './directory';
import type { GroupNode, Groups } from './groups';
import type { Member } from './member';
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
    return this.assignmentsOf(roleId).flatMap((assignment): Holding[] => {
      const ignored = this.whyIgnored(assignment);
      if (fold(assignment.principalId) === fold(user.key)) return [{ assignment, verdict: YES, ignored }];
      const through = this.groupBehind(assignment);
      const verdict = through === undefined ? NO : assuming(user.isIn(through), 'role-through-group');
      return verdict.answer === 'no' ? [] : [{ assignment, verdict, through, ignored }];
    });
  }

  /** Whether Conditional Access sees the user in this role: built in, active and tenant-wide. */
  holds(user: Member, roleId: string): Verdict {
    const counted = this.holdings(user, roleId).filter((holding) => !holding.ignored);
    const known =
      this.directory.snapshot.allRoleHoldersKnown ||
      this.directory.document('roles', roleId)?.holdersKnown ||
      this.isCustom(roleId);
    return some([
      ...counted.map((holding) => holding.verdict),
      known
        ? NO
        : unknown('The export does not say who holds the directory roles. Export the role assignments.'),
    ]);
  }

  /** A holder that is not in the export may be a group, unless the export gives its type. */
  groupBehind({ principalId, principalType }: RoleAssignment): GroupNode | undefined {
    const { kind = principalType ?? 'groups' } = this.directory.principal(principalId);
    return kind === 'groups' ? this.groups.node(principalId) : undefined;
  }
}
