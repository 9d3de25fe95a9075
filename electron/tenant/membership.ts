import type { Rule } from '../rules/compile';
import { evaluateAll, type Population } from '../rules/evaluate/columns';
import { NO, unknown, type Verdict, YES } from '../rules/verdict';
import { VerdictSet } from '../rules/verdict-set';
import { Bitset } from '../table/bitset';
import { type Directory, rowOf } from './directory';
import type { GroupNode, Groups } from './groups';

export type MemberKind = 'users' | 'devices';

export const MEMBER_OF_LOOP = unknown('A memberOf group cannot feed another memberOf group.');

/** What decides for an object that is not on a group's exported list. */
export type Fallback = { verdict: Verdict } | { rule: Rule };

/** Who is in each group, for all users or all devices at once. */
export class Membership {
  private readonly ruleResults = new Map<number, VerdictSet>();
  private readonly transitiveResults = new Map<string, VerdictSet>();

  constructor(
    private readonly directory: Directory,
    private readonly groups: Groups,
    private readonly now: number,
  ) {}

  /** Exported members are what policies see, so the rule counts only where the list is absent or cut short. */
  fallback(node: GroupNode, kind: MemberKind | 'servicePrincipals'): Fallback {
    if (typeof node === 'number' && this.groups.listState(node) === 'complete') return { verdict: NO };
    const rule = typeof node === 'number' ? this.groups.rule(node) : undefined;
    if (rule && rule.entity.target !== kind && rule.expression) return { verdict: NO };
    if (rule && !this.groups.isPaused(node as number)) return { rule };

    const { name } =
      typeof node === 'number' ? this.directory.refAt('groups', node) : this.directory.ref('groups', node);
    if (typeof node === 'string')
      return { verdict: unknown(`"${name}" is not in the export, so its members are not known.`) };
    let reason = `The export has no member list for "${name}".`;
    if (rule)
      reason = `"${name}" is paused, so its members may not follow its rule, and they are not exported.`;
    else if (this.groups.listState(node) === 'partial')
      reason = `The member list of "${name}" is incomplete.`;
    return { verdict: unknown(reason) };
  }

  population(kind: MemberKind): Population {
    const table = this.directory.snapshot[kind];
    const membersOf = (id: string): VerdictSet => {
      const node = this.groups.node(id);
      if (this.usesMemberOf(node)) return VerdictSet.uniform(table.size, MEMBER_OF_LOOP);
      const direct = this.direct(node, kind);
      const nested = this.groups
        .reachable(node)
        .slice(1)
        .filter((entry) => !this.usesMemberOf(entry.node));
      return direct.weigh(
        nested.reduce((set, entry) => set.or(this.direct(entry.node, kind)), direct),
        'member-of-direct',
      );
    };
    return { table, membersOf };
  }

  usesMemberOf(node: GroupNode): boolean {
    return (
      typeof node === 'number' &&
      (this.groups.rule(node)?.lexemes.some(({ text }) => /^\w+\.memberOf$/i.test(text)) ?? false)
    );
  }

  /** The kind of object that a dynamic group's rule selects. */
  kindOf(row: number): MemberKind | undefined {
    return this.groups.rule(row)?.entity.target as MemberKind | undefined;
  }

  /** Who the rule of a dynamic group selects, whatever the exported list says. */
  byRule(row: number): VerdictSet | undefined {
    const rule = this.groups.rule(row);
    if (!rule) return undefined;
    let result = this.ruleResults.get(row);
    if (!result)
      this.ruleResults.set(row, (result = evaluateAll(rule, this.population(this.kindOf(row)!), this.now)));
    return result;
  }

  listed(row: number, kind: MemberKind): Bitset {
    const table = this.directory.snapshot[kind];
    return Bitset.of(
      table.size,
      this.groups.listedMembers(row).flatMap((key) => rowOf(table, key) ?? []),
    );
  }

  direct(node: GroupNode, kind: MemberKind): VerdictSet {
    const { size } = this.directory.snapshot[kind];
    const fallback = this.fallback(node, kind);
    const rest =
      'rule' in fallback ? this.byRule(node as number)! : VerdictSet.uniform(size, fallback.verdict);
    return typeof node === 'number' ? VerdictSet.where(this.listed(node, kind), YES).or(rest) : rest;
  }

  /** Members at any depth, as Conditional Access and Intune count them. */
  transitive(node: GroupNode, kind: MemberKind): VerdictSet {
    const key = `${kind} ${typeof node} ${node}`;
    let result = this.transitiveResults.get(key);
    if (!result) {
      result = this.groups
        .reachable(node)
        .map((entry) => this.direct(entry.node, kind))
        .reduce((all, set) => all.or(set));
      this.transitiveResults.set(key, result);
    }
    return result;
  }

  /** Where a dynamic group's exported members and its rule definitely disagree. */
  drift(row: number): { onlyExported: Bitset; onlyByRule: Bitset } | undefined {
    const byRule = this.byRule(row);
    const state = this.groups.listState(row);
    if (!byRule || state === 'absent') return undefined;
    const listed = this.listed(row, this.kindOf(row)!);
    return {
      onlyExported: listed.and(byRule.no),
      onlyByRule: state === 'complete' ? byRule.yes.minus(listed) : new Bitset(listed.size),
    };
  }
}
