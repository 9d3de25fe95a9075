import { NO, unknown, type Verdict } from '../rules/verdict';
import { fold } from '../table/cell';
import { BUILT_IN_ROLES } from './catalogue';
import { isComplete } from './completeness';
import type { Directory } from './directory';
import type { GroupNode, Groups } from './groups';
import type { Member } from './member';
import type { Kind, RoleAssignment } from './snapshot';

const HOLDERS_NOT_KNOWN = unknown(
  'The export does not say who holds the directory roles. Export the role assignments.',
);

/** Whom a role is assigned to, in the ways that Conditional Access counts. */
export interface Holders {
  keys: string[];
  groups: GroupNode[];
  /** Whether anyone else holds it. */
  others: Verdict;
}

export interface Holding {
  assignment: RoleAssignment;
  verdict: Verdict;
  /** Set where the role is assigned to a group. */
  through?: GroupNode;
  /** Why Conditional Access does not count it. */
  ignored?: string;
}

/** The assignments of the directory roles. `Membership` tells whom they reach. */
export class Roles {
  private readonly holders = new Map<string, Holders>();
  private readonly byRole = new Map<string, RoleAssignment[]>();
  private hasGroups?: boolean;

  constructor(
    private readonly directory: Directory,
    private readonly groups: Groups,
    private readonly now: number,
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

  get isAnyAssignedToGroup(): boolean {
    const { roleAssignments } = this.directory.snapshot;
    return (this.hasGroups ??= roleAssignments.some(
      (assignment) => this.groupBehind(assignment) !== undefined,
    ));
  }

  assignedRoleIds(): string[] {
    return [...this.byRole.keys()];
  }

  isCustom(roleId: string): boolean {
    return !BUILT_IN_ROLES.has(fold(roleId)) && this.directory.document('roles', roleId)?.builtIn === false;
  }

  whyIgnored({ roleId, eligible, scope, startsAt }: RoleAssignment): string | undefined {
    if (this.isCustom(roleId)) return 'it is a custom role';
    if (eligible) return 'it is eligible and not active';
    if (startsAt && Date.parse(startsAt) > this.now) return `it starts on ${startsAt.slice(0, 10)}`;
    return scope === '/' ? undefined : 'it is scoped to a part of the tenant';
  }

  areAllHoldersKnown(roleId: string): boolean {
    return (
      isComplete(this.directory.snapshot, 'roleAssignments') ||
      this.directory.document('roles', roleId)?.holdersKnown === true
    );
  }

  holdersOf(roleId: string): Holders {
    let holders = this.holders.get(roleId);
    if (!holders) {
      const counted = this.assignmentsOf(roleId).filter((assignment) => !this.whyIgnored(assignment));
      holders = {
        keys: counted.filter((one) => this.mayBeOfUser(one)).map(({ principalId }) => principalId),
        groups: counted.flatMap((assignment) => this.groupBehind(assignment) ?? []),
        others: this.areAllHoldersKnown(roleId) || this.isCustom(roleId) ? NO : HOLDERS_NOT_KNOWN,
      };
      this.holders.set(roleId, holders);
    }
    return holders;
  }

  /** The assignments of a role that reach or may reach a user, also those that do not count. */
  holdings(user: Member, roleId: string): Holding[] {
    return this.assignmentsOf(roleId).flatMap((assignment) => {
      const own = this.mayBeOfUser(assignment) ? user.isOneOf([assignment.principalId]) : NO;
      const through = own.answer === 'yes' ? undefined : this.groupBehind(assignment);
      const verdict = through === undefined ? own : user.isIn(through);
      return verdict.answer === 'no'
        ? []
        : { assignment, verdict, through, ignored: this.whyIgnored(assignment) };
    });
  }

  /** A holder that is not in the export may be a group, unless the export gives its type. */
  groupBehind(assignment: RoleAssignment): GroupNode | undefined {
    const isGroup = (this.kindOfHolder(assignment) ?? 'groups') === 'groups';
    return isGroup ? this.groups.node(assignment.principalId) : undefined;
  }

  private mayBeOfUser(assignment: RoleAssignment): boolean {
    return (this.kindOfHolder(assignment) ?? 'users') === 'users';
  }

  private kindOfHolder({ principalId, principalType }: RoleAssignment): Kind | undefined {
    return this.directory.principal(principalId).kind ?? principalType;
  }
}
