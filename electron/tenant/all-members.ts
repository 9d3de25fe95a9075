import type { Rule } from '../rules/compile';
import { evaluateAll, type Population } from '../rules/evaluate/columns';
import { everyRowOf } from '../rules/logic';
import { YES } from '../rules/verdict';
import { VerdictSet } from '../rules/verdict-set';
import { Bitset } from '../table/bitset';
import { rowWithKey } from './directory';
import { CANNOT_BE_MATCHED, type KnownBy, type MemberKind } from './identifiers';
import { Membership } from './membership';
import type { Tenant } from './tenant';

/** Where a dynamic group's exported members and its rule definitely disagree. */
export interface Drift {
  onlyExported: Bitset;
  onlyByRule: Bitset;
}

/** The groups and roles of all users, or of all devices, at once. */
export class AllMembers extends Membership<VerdictSet> {
  readonly population: Population;
  private readonly ruleResults = new Map<number, VerdictSet>();

  constructor(tenant: Tenant, kind: MemberKind) {
    const table = tenant.snapshot[kind];
    super(tenant, kind, everyRowOf(table.size));
    this.population = { table, membersOf: (groupId) => this.isMemberOfForRule(groupId) };
  }

  /** Whom the rule of a dynamic group selects, whatever the exported list says. */
  isSelectedBy(rule: Rule, group: number): VerdictSet {
    let selected = this.ruleResults.get(group);
    if (!selected)
      this.ruleResults.set(group, (selected = evaluateAll(rule, this.population, this.tenant.now)));
    return selected;
  }

  /** Undefined unless the group has both a rule and exported members. */
  drift(group: number): Drift | undefined {
    const { groups } = this.tenant;
    const rule = groups.rule(group);
    const list = groups.listState(group);
    if (!rule || list === 'absent') return undefined;
    const selected = this.isSelectedBy(rule, group);
    return {
      onlyExported: this.isListedIn(group).yes.and(selected.no),
      onlyByRule: list === 'complete' ? selected.yes.and(this.direct(group).no) : new Bitset(selected.size),
    };
  }

  protected hasKeyAmong(keys: readonly string[]): VerdictSet {
    const { table } = this.population;
    const rows = keys.flatMap((key) => rowWithKey(table, key) ?? []);
    return VerdictSet.where(Bitset.of(table.size, rows), YES);
  }

  protected isListedIn(group: number): VerdictSet {
    return this.hasKeyAmong(this.tenant.groups.listedMembers(group));
  }

  protected mayBeOneKnownBy(identifiers: KnownBy): VerdictSet {
    return VerdictSet.where(this.identifiers.rowsLacking(identifiers), CANNOT_BE_MATCHED[this.kind]);
  }

  protected get isMatchedById(): boolean {
    return this.identifiers.allHaveIds;
  }
}
