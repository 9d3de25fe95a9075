/** Where the exports could hide a consequence that is not counted. */
import { criteriaOf } from '../../access/policy/conditions';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { leavesOf } from '../../rules/condition';
import type { Property } from '../../rules/dialects/types';
import { readProperty } from '../../rules/evaluate/subject';
import type { Table } from '../../table/table';
import { completenessOf, isComplete } from '../../tenant/completeness';
import { KIND_NOUNS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { counted, listed } from '../../words';
import type { Comparison } from './comparison';
import type { MovingKind } from './movement';

function missingObjects({ before, after, isDraft }: Comparison, kind: MovingKind): string[] {
  const lacking = [before.snapshot, after.snapshot].filter((snapshot) => !isComplete(snapshot, kind));
  const without = lacking.filter((snapshot) => snapshot[kind].size === 0);
  const [, many] = KIND_NOUNS[kind];
  if (lacking.length === 0) return [];
  if (without.length === 0)
    return [`Some ${many} were not exported, so the counts of ${many} may be too low.`];
  if (isDraft) return [`The export has no ${many} to count. Export them to see which the draft affects.`];
  if (without.length === 2)
    return [`Neither snapshot has ${many}, so it is not known whether any of them changed.`];
  return [
    `The ${without[0] === before.snapshot ? 'older' : 'newer'} snapshot has no ${many}, so none are counted.`,
  ];
}

/** An object is paired without its id, but what names it by that id can no longer be followed. */
function missingIds(comparison: Comparison): string[] {
  return (['users', 'groups', 'devices', 'namedLocations', 'filters'] as const).flatMap((kind) => {
    const lacking = { older: 0, newer: 0 };
    for (const { was, is } of comparison.pairs(kind)) {
      if (was === undefined || is === undefined) continue;
      const [older, newer] = [comparison.lacksId('before', kind, was), comparison.lacksId('after', kind, is)];
      if (older !== newer) lacking[older ? 'older' : 'newer']++;
    }
    return Object.entries(lacking)
      .filter(([, count]) => count > 0)
      .map(
        ([side, count]) =>
          `The ${side} snapshot has no id for ${counted(count, ...KIND_NOUNS[kind])}, so it is not known which groups, roles and policies name them. Export them with id.`,
      );
  });
}

/** Devices count only where a group or Intune has a use for them. */
function missingDevices(comparison: Comparison): string[] {
  const tenants = [comparison.before, comparison.after];
  const countsDevices = ({ snapshot, groups }: Tenant): boolean =>
    completenessOf(snapshot, 'devices') === 'cutShort' ||
    groups.dynamicRows().some((row) => groups.kindOf(row) === 'devices');
  const hasIntune = tenants.some(({ snapshot }) => snapshot.intunePolicies.length > 0);
  const devices = missingObjects(comparison, 'devices');
  return [
    ...(devices.length > 0 && tenants.some(countsDevices) ? devices : []),
    ...(hasIntune ? missingObjects(comparison, 'managedDevices') : []),
  ];
}

/** A draft rule's group or filter may be used by something of which the export lacks that part. */
function hiddenUsesOfRule(comparison: Comparison): string[] {
  const { snapshot, groups } = comparison.after;
  const { policies } = comparison.sets.after;
  const hidesMembers = (row: number): boolean =>
    !snapshot.groups.text('id', row) || (groups.listState(row) !== 'complete' && !groups.isDynamic(row));
  const unlisted = [...Array(snapshot.groups.size).keys()].filter(hidesMembers).length;
  const unread = policies.filter(({ users }) =>
    [...users.include, ...users.exclude].some(({ lost }) => lost),
  );
  const namesRoles = criteriaOf(policies, IDENTITY).some(({ kind }) => kind === 'role');
  const isGroupRule = snapshot.groups !== comparison.before.snapshot.groups;
  const usesIntune = snapshot.managedDevices.size > 0 || snapshot.intunePolicies.length > 0;
  const lacksAssignments =
    (usesIntune && !isComplete(snapshot, 'intunePolicies')) ||
    snapshot.intunePolicies.some(
      ({ assignments }) => assignments?.some(({ target }) => target === 'other') ?? true,
    );
  const ofGroupRule = [
    completenessOf(snapshot, 'groups') === 'cutShort' && 'some groups',
    unlisted > 0 && `the members or the id of ${counted(unlisted, 'group')}`,
    unread.length > 0 && `the users of ${counted(unread.length, 'policy', 'policies')}`,
    namesRoles && !isComplete(snapshot, 'roleAssignments') && 'role assignments',
  ];
  const lacks = [...(isGroupRule ? ofGroupRule : []), lacksAssignments && 'some Intune assignments'].filter(
    (lack) => lack !== false,
  );
  return lacks.length > 0
    ? [
        `The export lacks ${listed(lacks)}. If the rule is used there too, more are affected than are counted.`,
      ]
    : [];
}

function someLack(table: Table, property: Property): boolean {
  if (!property.read) return table.missingCount(property.fields[0]!) > 0;
  for (let row = 0; row < table.size; row++)
    if (readProperty(property, table.fields(row)) === undefined) return true;
  return false;
}

/** What one export alone lacks is counted as "may change". What both lack could have changed unseen. */
function missingProperties({ before, after }: Comparison): string[] {
  const { groups } = after;
  const read = { users: new Set<Property>(), devices: new Set<Property>() };
  for (const row of groups.dynamicRows()) {
    const [rule, kind] = [groups.rule(row), groups.kindOf(row)];
    if (!rule || !kind || groups.listState(row) === 'complete') continue;
    for (const { property } of leavesOf(rule.root.condition)) read[kind].add(property);
  }
  return (['users', 'devices'] as const).flatMap((kind) => {
    const names = [...read[kind]]
      .filter((property) => [before, after].every(({ snapshot }) => someLack(snapshot[kind], property)))
      .map(({ name }) => name);
    return names.length > 0
      ? `Both exports lack ${listed(names, 'and', 5)} for some ${kind}, so dynamic groups may have changed unseen.`
      : [];
  });
}

function missingPolicies({ snapshot }: Tenant): string[] {
  if (isComplete(snapshot, 'policies')) return [];
  const lack =
    completenessOf(snapshot, 'policies') === 'notExported'
      ? 'The Conditional Access policies were not exported'
      : 'Some Conditional Access policies are missing from the export';
  return [
    `${lack}. The draft is taken to leave the missing ones as they are, and any of them could block a sign-in.`,
  ];
}

export function blindSpotsOf(comparison: Comparison): string[] {
  const { before, after, isDraft } = comparison;
  const users = missingObjects(comparison, 'users');
  if (!isDraft)
    return [
      ...users,
      ...missingDevices(comparison),
      ...missingIds(comparison),
      ...missingProperties(comparison),
    ];
  const hasDraftRule = before !== after;
  const ofRule = hasDraftRule ? [...missingDevices(comparison), ...hiddenUsesOfRule(comparison)] : [];
  return [...users, ...ofRule, ...missingPolicies(after)];
}
