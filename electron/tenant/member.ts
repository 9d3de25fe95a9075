import type { Rule } from '../rules/compile';
import { evaluateOne } from '../rules/evaluate/single';
import { exportedSubject, type Subject } from '../rules/evaluate/subject';
import { ONE_OBJECT } from '../rules/logic';
import { definite, NO, type Verdict } from '../rules/verdict';
import { type Fields, fold } from '../table/cell';
import type { GroupNode, Reached } from './groups';
import { CANNOT_BE_MATCHED, type KnownBy, type MemberKind } from './identifiers';
import { Membership } from './membership';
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

/** The groups and roles of one user or device. */
export class Member extends Membership<Verdict> {
  readonly subject: Subject;
  private readonly knownBy: KnownBy;
  private readonly listedIn: Set<number>;
  private readonly directVerdicts = new Map<GroupNode, Verdict>();

  constructor(
    tenant: Tenant,
    kind: MemberKind,
    readonly key: string,
    readonly fields: Fields,
    private readonly stated: Stated = () => undefined,
  ) {
    super(tenant, kind, ONE_OBJECT);
    this.knownBy = this.identifiers.ofKey(key);
    // A member that the export lacks, and whose type it does not give, is listed among the groups.
    this.listedIn = new Set([...tenant.groups.listing(key), ...tenant.groups.listing(key, 'memberGroups')]);
    this.subject = exportedSubject(fields, (id) => this.isMemberOfForRule(id));
  }

  override direct(node: GroupNode): Verdict {
    let verdict = this.directVerdicts.get(node);
    if (!verdict) this.directVerdicts.set(node, (verdict = this.stated(node) ?? super.direct(node)));
    return verdict;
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
    if (typeof node === 'string' || this.stated(node) || this.listedIn.has(node)) return undefined;
    return this.ruleInPlaceOfList(node);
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

  protected hasKeyAmong(keys: readonly string[]): Verdict {
    const own = fold(this.key);
    return definite(keys.some((key) => fold(key) === own));
  }

  protected isListedIn(group: number): Verdict {
    return definite(this.listedIn.has(group));
  }

  protected isSelectedBy(rule: Rule): Verdict {
    return evaluateOne(rule, this.subject, this.tenant.now);
  }

  protected mayBeOneKnownBy(identifiers: KnownBy): Verdict {
    const canTellApart = identifiers.some((identifier) => this.knownBy.includes(identifier));
    return canTellApart ? NO : CANNOT_BE_MATCHED[this.kind];
  }

  protected get isMatchedById(): boolean {
    return this.identifiers.allHaveIds && this.knownBy.includes('id');
  }
}
