import type { Rule } from '../rules/compile';
import type { Logic } from '../rules/logic';
import { NO, unknown, type Verdict } from '../rules/verdict';
import type { GroupNode } from './groups';
import type { Identifiers, KnownBy, MemberKind } from './identifiers';
import type { Tenant } from './tenant';

const MEMBER_OF_LOOP = unknown('A memberOf group cannot feed another memberOf group.');

/** The three ways in which a policy or an assignment can name someone. */
export interface Nameable<T> {
  isOneOf(keys: readonly string[]): T;
  isIn(group: GroupNode): T;
  holdsRole(roleId: string): T;
}

/**
 * The one definition of who is in a group and who holds a role. `Member` answers for one user or
 * device with a verdict, and `AllMembers` for a whole table with a set of them.
 */
export abstract class Membership<T> implements Nameable<T> {
  protected readonly identifiers: Identifiers;
  private readonly nestedAnswers = new Map<GroupNode, T>();
  private readonly roleAnswers = new Map<string, T>();

  constructor(
    protected readonly tenant: Tenant,
    readonly kind: MemberKind,
    private readonly logic: Logic<T>,
  ) {
    this.identifiers = tenant.identifiers(kind);
  }

  protected abstract hasKeyAmong(keys: readonly string[]): T;
  protected abstract isListedIn(group: number): T;
  protected abstract isSelectedBy(rule: Rule, group: number): T;
  /** Unknown for an object that has none of these identifiers, and otherwise no. */
  protected abstract mayBeOneKnownBy(identifiers: KnownBy): T;
  /** Whether any record in the export can be told from the objects in question. */
  protected abstract get isMatchedById(): boolean;

  isOneOf(keys: readonly string[]): T {
    const named = this.hasKeyAmong(keys);
    return this.isMatchedById ? named : this.orMayBeOneOf(named, this.identifiers.ofKeys(keys));
  }

  /** Exported members are what policies see, so a rule counts only where the list is absent or cut short. */
  direct(group: GroupNode): T {
    const { logic } = this;
    if (typeof group === 'string') {
      const { name } = this.tenant.directory.ref('groups', group);
      return logic.always(
        unknown(`"${name}" is not in the export, so its members are not known. Export the groups.`),
      );
    }
    const rule = this.ruleInPlaceOfList(group);
    const unlisted = rule ? this.isSelectedBy(rule, group) : logic.always(this.verdictIfUnlisted(group));
    const member = logic.or(this.isListedIn(group), unlisted);
    return this.isMatchedById ? member : this.orMayBeOneOf(member, this.identifiers.ofMembers(group));
  }

  /** Membership at any depth, as Conditional Access and Intune count it. */
  isIn(group: GroupNode): T {
    let answer = this.nestedAnswers.get(group);
    if (!answer) {
      answer = this.directInAny(this.tenant.groups.reachable(group).map(({ node }) => node));
      this.nestedAnswers.set(group, answer);
    }
    return answer;
  }

  /** Whether Conditional Access sees the role: built in, active and tenant-wide. */
  holdsRole(roleId: string): T {
    let answer = this.roleAnswers.get(roleId);
    if (answer) return answer;
    const { logic } = this;
    const { keys, groups, others } = this.tenant.roles.holdersOf(roleId);
    const throughGroups = groups.map((group) => logic.assuming(this.isIn(group), 'role-through-group'));
    answer = [...throughGroups, logic.always(others)].reduce(logic.or, this.isOneOf(keys));
    this.roleAnswers.set(roleId, answer);
    return answer;
  }

  /** What `memberOf` means in a dynamic group's rule. */
  protected isMemberOfForRule(groupId: string): T {
    const { groups } = this.tenant;
    const group = groups.node(groupId);
    if (groups.usesMemberOf(group)) return this.logic.always(MEMBER_OF_LOOP);
    const nested = groups.reachable(group).map(({ node }) => node);
    const atAnyDepth = this.directInAny(nested.filter((node) => !groups.usesMemberOf(node)));
    // A member without a type is kept as a group that the export lacks, and may be this very object.
    const untyped = this.hasKeyAmong(groups.children(group).filter((node) => typeof node === 'string'));
    const { or } = this.logic;
    return this.logic.weigh(or(this.direct(group), untyped), or(atAnyDepth, untyped), 'member-of-direct');
  }

  protected ruleInPlaceOfList(group: number): Rule | undefined {
    const { groups } = this.tenant;
    if (groups.listState(group) === 'complete' || this.isForOtherKind(group) || groups.isPaused(group))
      return undefined;
    return groups.rule(group);
  }

  private isForOtherKind(group: number): boolean {
    const rule = this.tenant.groups.rule(group);
    return rule?.expression !== undefined && rule.entity.target !== this.kind;
  }

  private verdictIfUnlisted(group: number): Verdict {
    const { groups, directory } = this.tenant;
    const list = groups.listState(group);
    if (list === 'complete' || this.isForOtherKind(group)) return NO;
    const { name } = directory.refAt('groups', group);
    if (groups.rule(group))
      return unknown(
        `"${name}" is paused, so its members may not follow its rule, and they are not exported.`,
      );
    return list === 'partial'
      ? unknown(`The member list of "${name}" is incomplete. Export all its pages.`)
      : unknown(`The export has no member list for "${name}". Export its members.`);
  }

  private directInAny(groups: readonly GroupNode[]): T {
    return groups.map((group) => this.direct(group)).reduce(this.logic.or);
  }

  private orMayBeOneOf(answer: T, records: readonly KnownBy[]): T {
    return records.map((knownBy) => this.mayBeOneKnownBy(knownBy)).reduce(this.logic.or, answer);
  }
}
