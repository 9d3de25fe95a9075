/** How two versions of a directory object, a document or a role differ. */
import { RESTRICTION_NAMES, restrictionText } from '../../intune/restriction-wording';
import { fold } from '../../table/cell';
import { isComplete } from '../../tenant/completeness';
import type { Document, IntunePolicy, RestrictionName, TableKind } from '../../tenant/snapshot';
import type { Comparison, SideName } from './comparison';
import {
  type Difference,
  type Entry,
  fieldDifferences,
  type ListChange,
  listChange,
  listDifferences,
  notCompared,
} from './difference';

/** The importer's own links, the times that move by themselves, and member lists, which are compared apart. */
const LEFT_OUT = new Set([
  'id',
  'key',
  'source',
  'deviceKey',
  'managedDeviceKey',
  'lastSyncDateTime',
  'approximateLastSignInDateTime',
  'members',
  'memberGroups',
  'membersPartial',
  'assignments',
  'restrictions',
  'lostRestrictions',
]);

/** Exports write "no value" as null or as empty text. */
function valueDifferences(field: string, was: unknown, is: unknown): Difference[] {
  return [was, is].every((value) => value === null || value === '') ? [] : fieldDifferences(field, was, is);
}

function memberDifferences(comparison: Comparison, old: number, row: number): Difference[] {
  const { before, after } = comparison;
  const lists = { before: before.groups.listState(old), after: after.groups.listState(row) };
  const followsRule = before.groups.ruleText(old) && after.groups.ruleText(row);
  if (lists.before === 'absent' && lists.after === 'absent' && followsRule) return [];
  const path = ['members'];
  if (lists.before === 'absent' || lists.after === 'absent') return [notCompared(path)];
  return [
    ...listDifferences(path, comparison.memberChange(old, row), (side) => lists[side] === 'complete'),
    ...(lists.before === 'partial' || lists.after === 'partial' ? [notCompared(path)] : []),
  ];
}

export function rowComparer(
  comparison: Comparison,
  kind: TableKind,
): (old: number, row: number) => Difference[] {
  const [older, newer] = [comparison.before.snapshot[kind], comparison.after.snapshot[kind]];
  const differing = comparison
    .fieldsOf(kind)
    .filter((field) => !LEFT_OUT.has(field))
    .map((field) => ({ field, rows: comparison.rowsDiffering(kind, field) }))
    .filter(({ rows }) => !rows.isEmpty());
  return (old, row) => [
    ...differing.flatMap(({ field, rows }) =>
      rows.has(row) ? valueDifferences(field, older.cell(field, old), newer.cell(field, row)) : [],
    ),
    ...(kind === 'groups' ? memberDifferences(comparison, old, row) : []),
  ];
}

export function documentDifferences(was: Document, is: Document): Difference[] {
  const [older, newer] = [new Map(Object.entries(was)), new Map(Object.entries(is))];
  return [...new Set([...newer.keys(), ...older.keys()])]
    .filter((field) => !LEFT_OUT.has(field))
    .flatMap((field) => valueDifferences(field, older.get(field), newer.get(field)));
}

export function assignmentChange(comparison: Comparison, was: IntunePolicy, is: IntunePolicy): ListChange {
  const entries = (side: SideName, { assignments = [], category }: IntunePolicy): Entry[] =>
    assignments.map((assignment) => {
      const entry = comparison.assignmentEntry(side, assignment);
      return category === 'app' && !assignment.intent ? { ...entry, vague: true } : entry;
    });
  return listChange(entries('before', was), entries('after', is));
}

function restrictionDifferences(was: IntunePolicy, is: IntunePolicy): Difference[] {
  const path = ['restrictions'];
  const sidesThatSay = (name: RestrictionName): number =>
    [was, is].filter(({ restrictions }) => restrictions?.[name] !== undefined).length;
  const entries = (policy: IntunePolicy): Entry[] =>
    RESTRICTION_NAMES.filter((name) => sidesThatSay(name) === 2)
      .flatMap((name) => restrictionText(policy, name) ?? [])
      .map((text) => ({ key: text, name: text }));
  const isLacking =
    RESTRICTION_NAMES.some((name) => sidesThatSay(name) === 1) ||
    [was, is].some(({ lostRestrictions }) => lostRestrictions);
  return [
    ...listDifferences(path, listChange(entries(was), entries(is))),
    ...(isLacking ? [notCompared(path)] : []),
  ];
}

export function intuneDifferences(comparison: Comparison, was: IntunePolicy, is: IntunePolicy): Difference[] {
  const path = ['assignments'];
  const assignments =
    was.assignments && is.assignments
      ? listDifferences(path, assignmentChange(comparison, was, is))
      : [notCompared(path)];
  return [...documentDifferences(was, is), ...restrictionDifferences(was, is), ...assignments];
}

/** Eligible assignments are an export of their own, and a role's member list has the tenant-wide ones only. */
export function holderDifferences(comparison: Comparison, roleIds: Record<SideName, string>): Difference[] {
  const wouldShow = new Map<Entry, (side: SideName) => boolean>();
  const entries = (side: SideName): Entry[] =>
    comparison[side].roles.assignmentsOf(roleIds[side]).map(({ principalId, scope, eligible }) => {
      const holder = comparison.principalEntry(side, principalId);
      const terms = [eligible && 'eligible', scope !== '/' && `scoped to ${scope}`].filter(Boolean);
      const entry = {
        key: JSON.stringify([holder.key, fold(scope), eligible]),
        name: terms.length > 0 ? `${holder.name} (${terms.join(', ')})` : holder.name,
        vague: holder.vague,
      };
      wouldShow.set(entry, (other) => {
        const { snapshot, roles } = comparison[other];
        if (eligible) return snapshot.roleAssignments.some((assignment) => assignment.eligible);
        return scope === '/'
          ? roles.areAllHoldersKnown(roleIds[other])
          : isComplete(snapshot, 'roleAssignments');
      });
      return entry;
    });
  const change = listChange(entries('before'), entries('after'));
  return listDifferences(['holders'], change, (side, entry) => wouldShow.get(entry)?.(side) ?? false);
}
