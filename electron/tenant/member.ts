import type { Rule } from '../rules/compile';
import { evaluateOne } from '../rules/evaluate/single';
import { exportedSubject, type Subject } from '../rules/evaluate/subject';
import { some, type Verdict, weigh, YES } from '../rules/verdict';
import type { Fields } from '../table/cell';
import type { GroupNode, Reached } from './groups';
import { MEMBER_OF_LOOP, type MemberKind } from './membership';
import type { Tenant } from './tenant';

/** How an object comes to be in a group. */
export interface GroupPath {
  /** From the group that holds it directly, out to the group that was asked about. */
  groups: GroupNode[];
  /** Set where a dynamic rule, and not an exported list, puts it in the first of them. */
  rule?: Rule;
}

/** Facts that the admin supplies about one group; undefined leaves it to the export. */
export type Stated = (node: GroupNode) => Verdict | undefined;

/** The group memberships of one user or device. */
export class Member {
  readonly subject: Subject;
  private readonly listedIn: Set<number>;
  private readonly directVerdicts = new Map<GroupNode, Verdict>();

  constructor(
    private readonly tenant: Tenant,
    readonly kind: MemberKind,
    readonly key: string,
    readonly fields: Fields,
    private readonly stated: Stated = () => undefined,
  ) {
    this.listedIn = tenant.groups.listing(key);
    this.subject = exportedSubject(fields, (id) => this.memberOfRule(tenant.groups.node(id)));
  }

  direct(node: GroupNode): Verdict {
    let verdict = this.directVerdicts.get(node);
    if (!verdict) this.directVerdicts.set(node, (verdict = this.stated(node) ?? this.exported(node)));
    return verdict;
  }

  /** Membership at any depth. */
  isIn(node: GroupNode): Verdict {
    return some(this.tenant.groups.reachable(node).map((entry) => this.direct(entry.node)));
  }

  /** The shortest way into a group, if there is one with this answer. */
  pathInto(node: GroupNode, answer: 'yes' | 'unknown' = 'yes'): GroupPath | undefined {
    const found = this.tenant.groups
      .reachable(node)
      .find((entry) => this.direct(entry.node).answer === answer);
    if (!found) return undefined;
    const groups: GroupNode[] = [];
    for (let entry: Reached | undefined = found; entry; entry = entry.parent) groups.push(entry.node);
    return { groups, rule: this.decidingRule(found.node) };
  }

  /** The rule that decides direct membership, where no list or stated fact does. */
  decidingRule(node: GroupNode): Rule | undefined {
    if (this.stated(node) || this.isListedIn(node)) return undefined;
    const fallback = this.tenant.membership.fallback(node, this.kind);
    return 'rule' in fallback ? fallback.rule : undefined;
  }

  /** Every group that it is known to be in, each with a shortest path. */
  allGroups(): GroupPath[] {
    const { groups } = this.tenant;
    const paths: GroupPath[] = [];
    for (let row = 0; row < groups.table.size; row++) {
      if (this.direct(row).answer === 'yes') paths.push({ groups: [row], rule: this.decidingRule(row) });
    }
    const seen = new Set(paths.map((path) => path.groups[0]));
    for (const path of paths) {
      for (const parent of groups.listing(groups.keyOf(path.groups.at(-1)!), 'memberGroups')) {
        if (!seen.has(parent)) paths.push({ groups: [...path.groups, parent], rule: path.rule });
        seen.add(parent);
      }
    }
    return paths;
  }

  private isListedIn(node: GroupNode): boolean {
    return typeof node === 'number' && this.listedIn.has(node);
  }

  private exported(node: GroupNode): Verdict {
    if (this.isListedIn(node)) return YES;
    const fallback = this.tenant.membership.fallback(node, this.kind);
    return 'rule' in fallback ? evaluateOne(fallback.rule, this.subject, this.tenant.now) : fallback.verdict;
  }

  private memberOfRule(node: GroupNode): Verdict {
    const { membership, groups } = this.tenant;
    if (membership.usesMemberOf(node)) return MEMBER_OF_LOOP;
    const nested = groups.reachable(node).filter((entry) => !membership.usesMemberOf(entry.node));
    return weigh(this.direct(node), some(nested.map((entry) => this.direct(entry.node))), 'member-of-direct');
  }
}
