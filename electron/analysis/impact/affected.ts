/** Whose answers rest on something that differs between the sides. For all others, unknown and unknown are one answer. */
import { userReachOf } from '../../access/bulk/reach';
import type { Criterion, PolicyCondition } from '../../access/policy/conditions/condition';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { isNamed, type Named } from '../../access/policy/conditions/users';
import type { CompiledPolicy } from '../../access/policy/policy';
import { ruleOfFilter } from '../../intune/filters';
import { ENTRA_DEVICE_FIELDS, MANAGED_DEVICE_FIELDS } from '../../intune/managed-device';
import { fieldsRestrictedBy } from '../../intune/restrictions';
import { isSoftDeleted } from '../../intune/targets';
import type { Rule } from '../../rules/compile';
import { clausesOf, type Condition, leavesOf } from '../../rules/condition';
import { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';
import { rowWithKey } from '../../tenant/directory';
import type { GroupNode } from '../../tenant/groups';
import type { MemberKind } from '../../tenant/identifiers';
import { primaryUserOf } from '../../tenant/ownership';
import type { Assignment, IntunePolicy, TableKind } from '../../tenant/snapshot';
import { type Comparison, type Pair, remembered, type SideName } from './comparison';
import { type CriterionPair, criterionPairs, pairedBy } from './criteria';
import { fingerprint } from './difference';
import { assignmentChange } from './object-differences';

export interface Affected {
  /** Rows of the newer side. */
  rows: Bitset;
  /** Whether it also affects those who are in neither export. */
  outsiders: boolean;
  /** Those whose answers may differ only because one side has a group's member list, and the other just its rule. */
  incomparable?: Bitset;
}

const AGENT_FIELDS = ['agentType', 'identityParentId', 'agentIdentityBlueprintId'];
export const USER_KIND_FIELDS = [
  'userType',
  'userPrincipalName',
  'identities',
  'identityIssuer',
  ...AGENT_FIELDS,
];
const MANAGED_LINKS = ['deviceKey', 'azureADDeviceId', 'userId', 'userPrincipalName'];

/** All but its assignments that decides whom an Intune policy reaches. */
function natureOf(policy: IntunePolicy): string {
  const { type, platforms, technologies, template, category, restrictions, lostRestrictions } = policy;
  const hasAssignments = policy.assignments !== undefined;
  return fingerprint({
    type,
    platforms,
    technologies,
    template,
    category,
    restrictions,
    lostRestrictions,
    hasAssignments,
  });
}

export function isNobody({ rows, outsiders }: Affected): boolean {
  return !outsiders && rows.isEmpty();
}

function groupsReadBy(condition: Condition): readonly string[] {
  if (condition.kind === 'memberOf') return condition.groupIds;
  if (condition.kind === 'not') return groupsReadBy(condition.operand);
  if (condition.kind === 'readings') return [condition.main, condition.other].flatMap(groupsReadBy);
  return 'operands' in condition ? condition.operands.flatMap(groupsReadBy) : [];
}

/** A rule without its spacing. */
function wordsOf(rule: Rule | undefined): string {
  if (!rule?.expression) return rule?.text ?? '';
  return JSON.stringify(rule.lexemes.map(({ text }) => text).filter((text) => text.trim()));
}

export class Dependencies {
  private readonly byGroup = new Map<string, Affected>();
  private readonly byNesting = new Map<string, Affected>();

  constructor(readonly comparison: Comparison) {}

  nobody(kind: TableKind): Affected {
    return { rows: new Bitset(this.comparison.after.snapshot[kind].size), outsiders: false };
  }

  everybody(kind: TableKind): Affected {
    return { rows: Bitset.full(this.comparison.after.snapshot[kind].size), outsiders: true };
  }

  byFields(kind: TableKind, fields: readonly string[]): Affected {
    const each = fields.map((field) => ({
      rows: this.comparison.rowsDiffering(kind, field),
      outsiders: false,
    }));
    return this.anyOf(kind, each);
  }

  /** By the fields that a rule reads. One that does not parse may read any. */
  byRule(kind: TableKind, { root, expression }: Rule): Affected {
    if (!expression) return this.byFields(kind, this.comparison.fieldsOf(kind));
    const properties = [
      ...clausesOf(root).flatMap(({ reads }) => reads),
      ...leavesOf(root.condition).map(({ property }) => property),
    ];
    return this.byFields(kind, [...new Set(properties.flatMap(({ fields }) => fields))]);
  }

  /** Whether one object is affected, given its row on each side. One that only one side has always is. */
  includes(kind: TableKind, { rows, outsiders }: Affected, old?: number, row?: number): boolean {
    if (row === undefined) return old !== undefined || outsiders;
    return old === undefined || this.comparison.pairing(kind).olderOf(row) !== old || rows.has(row);
  }

  /** Membership of a group at any depth. */
  byMembership(kind: MemberKind, was: GroupNode, is: GroupNode): Affected {
    const { before, after } = this.comparison;
    if (before === after && was === is) return this.nobody(kind);
    const key = JSON.stringify([kind, was, is]);
    return remembered(this.byNesting, key, () => {
      // A memberOf rule may lead back to its own group.
      this.byNesting.set(key, this.nobody(kind));
      const nested = (side: SideName, start: GroupNode): GroupNode[] =>
        this.comparison[side].groups.reachable(start).map(({ node }) => node);
      const pairs = this.groupPairs(nested('before', was), nested('after', is));
      return this.anyOf(
        kind,
        pairs.map((pair) => this.byDirectMembership(kind, pair)),
      );
    });
  }

  /** A policy's condition on who signs in. */
  byUsersCondition(was: CompiledPolicy, is: CompiledPolicy): Affected {
    const pairs = criterionPairs(this.comparison, IDENTITY, was, is);
    return this.anyOf(
      'users',
      pairs.map((pair) => this.byUserCriterion(pair)),
    );
  }

  byUserCriterion({ was, is, isRewritten }: CriterionPair): Affected {
    const named = (side: SideName, criterion?: Criterion): VerdictSet | undefined => {
      const alone: PolicyCondition = {
        definition: IDENTITY,
        include: criterion ? [criterion] : [],
        exclude: [],
      };
      return userReachOf(this.comparison[side]).reachedBy(alone);
    };
    let suspected = this.byFields('users', is?.kind === 'guests' ? USER_KIND_FIELDS : AGENT_FIELDS);
    if (!was || !is || isRewritten) suspected = this.everybody('users');
    else if (isNamed(was) && isNamed(is)) suspected = this.anyOf('users', [suspected, this.byName(was, is)]);
    return this.narrowed('users', suspected, () => [named('before', was), named('after', is)]);
  }

  byIntunePolicy(was: IntunePolicy, is: IntunePolicy): Affected {
    const kind = 'managedDevices';
    const { gained, lost } = assignmentChange(this.comparison, was, is);
    if (gained.length + lost.length > 0 || natureOf(was) !== natureOf(is)) return this.everybody(kind);
    const keyOf = (side: SideName, one: Assignment): string => this.comparison.assignmentEntry(side, one).key;
    const assignments = pairedBy(was.assignments ?? [], is.assignments ?? [], keyOf);
    return this.anyOf(kind, [
      this.byFields(kind, [...MANAGED_LINKS, ...MANAGED_DEVICE_FIELDS, ...fieldsRestrictedBy(is)]),
      this.throughLink('devices', this.byFields('devices', ENTRA_DEVICE_FIELDS)),
      ...assignments.flatMap(({ was: older, is: newer }) => [
        this.byAssignedGroup(older?.groupId, newer?.groupId),
        this.byFilter(older?.filterId, newer?.filterId),
      ]),
    ]);
  }

  private anyOf(kind: TableKind, all: readonly Affected[]): Affected {
    return all.reduce(
      (sum, { rows, outsiders, incomparable }) => ({
        rows: sum.rows.or(rows),
        outsiders: sum.outsiders || outsiders,
        incomparable: incomparable ? (sum.incomparable?.or(incomparable) ?? incomparable) : sum.incomparable,
      }),
      this.nobody(kind),
    );
  }

  /** Leaves out those who get the same definite answer on both sides. A side without answers says no. */
  private narrowed(
    kind: MemberKind,
    suspected: Affected,
    answers: () => (VerdictSet | undefined)[],
  ): Affected {
    if (suspected.rows.isEmpty()) return suspected;
    const { before, after } = this.comparison;
    const pairing = this.comparison.pairing(kind);
    const [
      was = VerdictSet.none(before.snapshot[kind].size),
      is = VerdictSet.none(after.snapshot[kind].size),
    ] = answers();
    const wasYes = pairing.carried(was.yes);
    const open = pairing
      .carried(was.unknown)
      .or(is.unknown)
      .or(wasYes.minus(is.yes))
      .or(is.yes.minus(wasYes));
    return { ...suspected, rows: suspected.rows.and(open) };
  }

  private groupPairs(was: readonly GroupNode[], is: readonly GroupNode[]): Pair<GroupNode>[] {
    const { comparison } = this;
    return pairedBy(
      was,
      is,
      (side, node) => comparison.entry(side, 'groups', comparison[side].groups.keyOf(node)).key,
    );
  }

  private byDirectMembership(kind: MemberKind, { was, is }: Pair<GroupNode>): Affected {
    const { before, after } = this.comparison;
    return remembered(this.byGroup, JSON.stringify([kind, was, is]), () => {
      const affected = this.narrowed(kind, this.byDefinition(kind, was, is), () => [
        was === undefined ? undefined : before.all(kind).direct(was),
        is === undefined ? undefined : after.all(kind).direct(is),
      ]);
      const rule = this.ruleAgainstList(was, is);
      return rule
        ? { ...affected, incomparable: affected.rows.minus(this.byRule(kind, rule).rows) }
        : affected;
    });
  }

  /** A group's rule, where it is unchanged and only one side has the member list. */
  private ruleAgainstList(was?: GroupNode, is?: GroupNode): Rule | undefined {
    if (typeof was !== 'number' || typeof is !== 'number') return undefined;
    const [older, newer] = [this.comparison.before.groups, this.comparison.after.groups];
    const hasOneList = (older.listState(was) === 'complete') !== (newer.listState(is) === 'complete');
    if (!hasOneList || older.isPaused(was) !== newer.isPaused(is)) return undefined;
    return wordsOf(older.rule(was)) === wordsOf(newer.rule(is)) ? newer.rule(is) : undefined;
  }

  /** By a group's own list and rule. */
  private byDefinition(kind: MemberKind, was?: GroupNode, is?: GroupNode): Affected {
    if (typeof was !== 'number' || typeof is !== 'number')
      return was === is ? this.nobody(kind) : this.everybody(kind);
    const [older, newer] = [this.comparison.before.groups, this.comparison.after.groups];
    const { gained, lost } = this.comparison.memberChange(was, is);
    const list = newer.listState(is);
    if (gained.length + lost.length > 0 || older.listState(was) !== list) return this.everybody(kind);
    const byId = this.byFields(kind, ['id']);
    if (list === 'complete') return byId;

    const rule = newer.rule(is);
    const isRewritten = older.ruleText(was) !== rule?.text && wordsOf(older.rule(was)) !== wordsOf(rule);
    if (isRewritten || older.isPaused(was) !== newer.isPaused(is)) return this.everybody(kind);
    if (!rule || (rule.expression && rule.entity.target !== kind)) return byId;
    const byOtherGroups = groupsReadBy(rule.root.condition).map((id) =>
      this.byMembership(kind, older.node(id), newer.node(id)),
    );
    return this.anyOf(kind, [byId, this.byRule(kind, rule), ...byOtherGroups]);
  }

  private byName(was: Named, is: Named): Affected {
    const { before, after } = this.comparison;
    if (is.kind === 'user') return this.byFields('users', ['id']);
    if (is.kind === 'role') return this.byRole(was.id, is.id);
    if (!is.unresolved)
      return this.byMembership('users', before.groups.node(was.id), after.groups.node(is.id));
    return this.byGroups(before.directory.named('groups', was.id), after.directory.named('groups', is.id));
  }

  private byGroups(older: readonly GroupNode[], newer: readonly GroupNode[]): Affected {
    const each = this.groupPairs(older, newer).map(({ was, is }) =>
      was === undefined || is === undefined ? this.everybody('users') : this.byMembership('users', was, is),
    );
    return this.anyOf('users', each);
  }

  private byRole(oldId: string, id: string): Affected {
    const { comparison } = this;
    const [was, is] = [comparison.before.roles.holdersOf(oldId), comparison.after.roles.holdersOf(id)];
    const keysOf = (side: SideName, keys: string[]): string =>
      fingerprint(keys.map((key) => comparison.principalEntry(side, key).key));
    if (was.others.answer !== is.others.answer || keysOf('before', was.keys) !== keysOf('after', is.keys))
      return this.everybody('users');
    return this.anyOf('users', [this.byFields('users', ['id']), this.byGroups(was.groups, is.groups)]);
  }

  private byFilter(oldId?: string, id?: string): Affected {
    const kind = 'managedDevices';
    const was = this.comparison.before.directory.document('filters', oldId ?? '');
    const is = this.comparison.after.directory.document('filters', id ?? '');
    if (!was || !is) return was === is ? this.nobody(kind) : this.everybody(kind);
    const isSame = was.platform === is.platform && wordsOf(ruleOfFilter(was)) === wordsOf(ruleOfFilter(is));
    return isSame ? this.byRule(kind, ruleOfFilter(is)) : this.everybody(kind);
  }

  /** An assignment to a group arrives through a managed device's Entra record, or through its primary user. */
  private byAssignedGroup(oldId?: string, id?: string): Affected {
    const { before, after } = this.comparison;
    if (oldId === undefined || id === undefined) return this.nobody('managedDevices');
    if (isSoftDeleted(before, oldId) !== isSoftDeleted(after, id)) return this.everybody('managedDevices');
    const [was, is] = [before.groups.node(oldId), after.groups.node(id)];
    const each = (['users', 'devices'] as const).map((kind) =>
      this.throughLink(kind, this.byMembership(kind, was, is)),
    );
    return this.anyOf('managedDevices', each);
  }

  /** The managed devices whose Entra record or primary user is affected. */
  private throughLink(kind: MemberKind, linked: Affected): Affected {
    const affected = { ...this.nobody('managedDevices'), incomparable: this.nobody('managedDevices').rows };
    if (isNobody(linked) && this.comparison.pairing(kind).isTotal) return affected;
    for (const pair of this.comparison.pairs('managedDevices')) {
      if (pair.was === undefined || pair.is === undefined) continue;
      const [old, row] = [this.linkedRow('before', kind, pair.was), this.linkedRow('after', kind, pair.is)];
      if (this.includes(kind, linked, old, row)) affected.rows.add(pair.is);
      if (row !== undefined && linked.incomparable?.has(row)) affected.incomparable.add(pair.is);
    }
    return affected;
  }

  private linkedRow(side: SideName, kind: MemberKind, managedRow: number): number | undefined {
    const { snapshot } = this.comparison[side];
    if (kind === 'users') return primaryUserOf(snapshot, managedRow);
    return rowWithKey(snapshot.devices, snapshot.managedDevices.text('deviceKey', managedRow) ?? '');
  }
}
