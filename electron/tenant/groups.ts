import { remembered } from '../remembered';
import { compileRule, type Rule } from '../rules/compile';
import { fold, isList, SELF } from '../table/cell';
import type { Table } from '../table/table';
import { keyAt, rowWithKey } from './directory';
import type { MemberKind } from './identifiers';

/** A group by its row, or by its id where the export only mentions it. */
export type GroupNode = number | string;

export interface Reached {
  node: GroupNode;
  /** The entry through which it was reached; absent for the group that the walk began at. */
  parent?: Reached;
}

/** The groups of a snapshot: their rules, member lists and nesting. */
export class Groups {
  private readonly nodes = new Map<string, GroupNode>();
  private readonly rules = new Map<string, Rule>();
  private readonly rulesByRow = new Map<number, Rule>();
  private readonly reach = new Map<GroupNode, Reached[]>();

  constructor(readonly table: Table) {}

  node(id: string): GroupNode {
    return remembered(this.nodes, id, () => rowWithKey(this.table, id) ?? fold(id));
  }

  keyOf(node: GroupNode): string {
    return typeof node === 'number' ? keyAt(this.table, node) : node;
  }

  /** A group converted to assigned keeps its old rule, so the type decides where it is exported. */
  isDynamic(row: number): boolean {
    const types = this.table.cell('groupTypes', row);
    if (isList(types))
      return types.some((type) => typeof type === 'string' && fold(type) === 'dynamicmembership');
    const membershipType = this.table.text('membershipType', row);
    return membershipType ? /dynamic/i.test(membershipType) : Boolean(this.table.text('membershipRule', row));
  }

  isPaused(row: number): boolean {
    return fold(this.table.text('membershipRuleProcessingState', row) ?? '') === 'paused';
  }

  dynamicRows(): number[] {
    return Array.from({ length: this.table.size }, (_, row) => row).filter((row) => this.isDynamic(row));
  }

  ruleText(row: number): string | undefined {
    return this.isDynamic(row) ? this.table.text('membershipRule', row) : undefined;
  }

  rule(row: number): Rule | undefined {
    const known = this.rulesByRow.get(row);
    if (known) return known;
    const text = this.ruleText(row);
    if (!text) return undefined;
    const rule = remembered(this.rules, text, () => compileRule('group', text));
    this.rulesByRow.set(row, rule);
    return rule;
  }

  /** The kind of object that a dynamic group's rule selects. */
  kindOf(row: number): MemberKind | undefined {
    return this.rule(row)?.entity.target as MemberKind | undefined;
  }

  usesMemberOf(node: GroupNode): boolean {
    const rule = typeof node === 'number' ? this.rule(node) : undefined;
    return rule?.lexemes.some(({ text }) => /^\w+\.memberOf$/i.test(text)) ?? false;
  }

  /** Reads the rules ahead of need, one at each step. The first question about one user needs them all. */
  *readRules(): Generator<void> {
    for (let row = 0; row < this.table.size; row++) yield void this.rule(row);
  }

  listState(row: number): 'complete' | 'partial' | 'absent' {
    if (!this.table.listColumn('members')?.present.has(row)) return 'absent';
    return this.table.text('membersPartial', row) === 'true' ? 'partial' : 'complete';
  }

  /** Whether the export has every group that is nested in this one. A dynamic group holds none. */
  isNestingKnown(start: GroupNode): boolean {
    return this.reachable(start).every(
      ({ node }) => typeof node === 'number' && (this.listState(node) === 'complete' || this.isDynamic(node)),
    );
  }

  /** The keys of the exported members that are not groups. */
  listedMembers(row: number): string[] {
    return (this.table.cell('members', row) ?? []) as string[];
  }

  /** The groups whose exported list has this member. */
  listing(key: string, field: 'members' | 'memberGroups' = 'members'): Set<number> {
    const column = this.table.listColumn(field);
    if (!column) return new Set();
    return new Set(
      column.elements.find(SELF, key).flatMap((element) => [...column.postings.rowsOf(element)]),
    );
  }

  /** The folded ids of a group and of all that hold it, at any depth. */
  withOuter(id: string): Set<string> {
    const ids = new Set([fold(id)]);
    for (const one of ids)
      for (const outer of this.listing(one, 'memberGroups')) ids.add(fold(this.keyOf(outer)));
    return ids;
  }

  children(node: GroupNode): GroupNode[] {
    if (typeof node === 'string') return [];
    return ((this.table.cell('memberGroups', node) ?? []) as string[]).map((id) => this.node(id));
  }

  /** The group and all that are nested in it, nearest first. Each is visited once, so cycles end. */
  reachable(start: GroupNode): readonly Reached[] {
    let reached = this.reach.get(start);
    if (reached) return reached;
    reached = [{ node: start }];
    const seen = new Set([start]);
    for (const parent of reached) {
      for (const node of this.children(parent.node)) {
        if (!seen.has(node)) reached.push({ node, parent });
        seen.add(node);
      }
    }
    this.reach.set(start, reached);
    return reached;
  }
}
