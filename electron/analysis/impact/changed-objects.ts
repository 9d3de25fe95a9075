/** What was added, removed and changed between two snapshots, in names and sentences. */
import { effectText, ENFORCEMENT_LABELS } from '../../access/explain/describe-policy';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Cell } from '../../table/cell';
import { sameCells } from '../../table/same-cells';
import { keyAt, plainText, type Ref, rowWithKey } from '../../tenant/directory';
import { type Assignment, type Document, type Kind, KIND_NOUNS, sizeOf } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { listed } from '../../words';
import { paired, type Report } from './consequences';

export interface ChangedObject {
  subject: Ref;
  change: 'added' | 'removed' | 'changed';
  details: string[];
}

export interface ChangedObjects {
  objects: ChangedObject[];
  /** What could not be compared. */
  notes: string[];
}

const TABLES = ['groups', 'users', 'devices', 'managedDevices', 'servicePrincipals'] as const;
const DOCUMENTS = [
  'namedLocations',
  'filters',
  'intunePolicies',
  'authenticationStrengths',
  'authenticationContexts',
] as const;
/** Fields that move by themselves, or that the memberships already tell. */
const QUIET = /^(key|source|members|membersPartial|.*Key|.*(last|modified).*DateTime)$/i;

function shown(value: unknown): string {
  if (value === null || value === '') return 'empty';
  return typeof value === 'object' ? Object.values(value).filter(Boolean).join(' ') : `"${String(value)}"`;
}

function listChanges(label: string, was: readonly string[], is: readonly string[]): string[] {
  const only = (these: readonly string[], those: readonly string[]): string[] => {
    const others = new Set(those);
    return these.filter((item) => !others.has(item));
  };
  return (
    [
      ['gains', only(is, was)],
      ['loses', only(was, is)],
    ] as const
  ).flatMap(([verb, items]) => (items.length > 0 ? `${label} ${verb} ${listed(items, 'and', 8)}.` : []));
}

/** A field that one export does not have is not a change. */
function fieldChanges(field: string, was: unknown, is: unknown): string[] {
  if (was === is || was === undefined || is === undefined || QUIET.test(field)) return [];
  if (Array.isArray(was) || Array.isArray(is))
    return listChanges(
      field,
      ...([was, is].map((list) => [list ?? []].flat().map(shown)) as [string[], string[]]),
    );
  return shown(was) === shown(is) ? [] : [`${field} was ${shown(was)}, and is now ${shown(is)}.`];
}

function policyChanges(was: CompiledPolicy, is: CompiledPolicy): string[] {
  const sides = (['include', 'exclude'] as const).flatMap((side) =>
    [...new Set([...is.conditions, ...was.conditions].map(({ definition }) => definition.label))].flatMap(
      (label) => {
        const [a, b] = [was, is].map(({ conditions }) =>
          conditions
            .filter(({ definition }) => definition.label === label)
            .flatMap((condition) => condition[side]),
        );
        return paired(a!, b!, ({ fact }) => fact).flatMap(([old, fresh]) =>
          old && fresh
            ? []
            : `${label}: ${fresh ? 'now' : 'no longer'} ${side}s ${plainText((fresh ?? old)!.label)}.`,
        );
      },
    ),
  );
  return [
    ...fieldChanges('The name', was.ref.name, is.ref.name),
    ...fieldChanges('The state', ENFORCEMENT_LABELS[was.enforcement], ENFORCEMENT_LABELS[is.enforcement]),
    ...sides,
    ...(effectText(was) === effectText(is) ? [] : [`It now ${effectText(is)}. Before: ${effectText(was)}.`]),
  ];
}

function assignmentText(
  { directory }: Tenant,
  { target, groupId, exclude, filterId, filterMode, intent }: Assignment,
): string {
  const whom = groupId
    ? directory.ref('groups', groupId).name
    : target === 'allUsers'
      ? 'all users'
      : target === 'allDevices'
        ? 'all devices'
        : 'another target';
  return [
    exclude && 'an exclusion of',
    whom,
    intent && `as ${intent}`,
    filterId && `with the ${filterMode ?? ''} filter ${directory.ref('filters', filterId).name}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function entry(subject: Ref, was: unknown, is: unknown, details: () => string[]): ChangedObject[] {
  if (was === undefined || is === undefined)
    return [{ subject, change: is === undefined ? 'removed' : 'added', details: [] }];
  const found = details();
  return found.length > 0 ? [{ subject, change: 'changed', details: found }] : [];
}

function tableChanges(
  kind: (typeof TABLES)[number],
  before: Tenant,
  after: Tenant,
  report?: Report,
): ChangedObject[] {
  const [a, b] = [before.snapshot[kind], after.snapshot[kind]];
  const fields = [...b.columns.keys()].filter((field) => a.columns.has(field) && !QUIET.test(field));
  const named = (tenant: Tenant, field: string, cell: Cell): Cell =>
    field === 'memberGroups' && Array.isArray(cell)
      ? cell.map((id) => tenant.directory.ref('groups', String(id)).name)
      : cell;
  // A group's name may have changed where its id has not.
  const same = fields.map((field) =>
    field === 'memberGroups' ? undefined : sameCells(a.columns.get(field)!, b.columns.get(field)!),
  );
  const changes: ChangedObject[] = [];
  for (let row = 0; row < b.size; row++) {
    if (row % 2000 === 0) report?.(`Comparing ${KIND_NOUNS[kind][1]}`, row, b.size);
    const old = rowWithKey(a, keyAt(b, row));
    changes.push(
      ...entry(after.directory.refAt(kind, row), old, row, () =>
        fields
          .filter((_, i) => !same[i]?.(old!, row))
          .flatMap((field) =>
            fieldChanges(
              field,
              named(before, field, a.cell(field, old!)),
              named(after, field, b.cell(field, row)),
            ),
          ),
      ),
    );
  }
  for (let row = 0; row < a.size; row++)
    if (rowWithKey(b, keyAt(a, row)) === undefined)
      changes.push({ subject: before.directory.refAt(kind, row), change: 'removed', details: [] });
  return changes;
}

function documentChanges(kind: (typeof DOCUMENTS)[number], before: Tenant, after: Tenant): ChangedObject[] {
  const flat = (tenant: Tenant, document: Document): Record<string, unknown> => ({
    ...document,
    assignments: (document as { assignments?: Assignment[] }).assignments?.map((one) =>
      assignmentText(tenant, one),
    ),
  });
  return paired<Document>(before.snapshot[kind], after.snapshot[kind], ({ key }) => key).flatMap(
    ([was, is]) =>
      entry((is ? after : before).directory.ref(kind, (is ?? was)!.key), was, is, () => {
        const old = flat(before, was!);
        return Object.entries(flat(after, is!)).flatMap(([field, value]) =>
          fieldChanges(field, old[field], value),
        );
      }),
  );
}

function roleChanges(before: Tenant, after: Tenant): ChangedObject[] {
  if (before.snapshot.roleAssignments.length === 0 || after.snapshot.roleAssignments.length === 0) return [];
  return [...new Set([...after.roles.assignedRoleIds(), ...before.roles.assignedRoleIds()])].flatMap((id) => {
    const pairs = paired(
      before.roles.assignmentsOf(id),
      after.roles.assignmentsOf(id),
      ({ principalId, scope, eligible }) => `${principalId} ${scope} ${eligible}`,
    );
    return entry(after.directory.ref('roles', id), id, id, () =>
      pairs.flatMap(([was, is]) =>
        was && is
          ? []
          : `${(is ? after : before).directory.principal((is ?? was)!.principalId).name} ${is ? 'now' : 'no longer'} ${(is ?? was)!.eligible ? 'is eligible for' : 'holds'} it.`,
      ),
    );
  });
}

export function changedObjects(before: PolicySet, after: PolicySet, report?: Report): ChangedObjects {
  const notes: string[] = [];
  const comparable = (kind: Kind): boolean => {
    const [a, b] = [before, after].map(({ tenant }) => sizeOf(tenant.snapshot, kind) > 0);
    if (a !== b)
      notes.push(
        `Only the ${a ? 'older' : 'newer'} snapshot has ${KIND_NOUNS[kind][1]}, so they are not compared.`,
      );
    return a! && b!;
  };
  const objects = [
    ...(comparable('policies')
      ? paired(before.policies, after.policies, ({ policy }) => policy.key)
      : []
    ).flatMap(([was, is]) => entry((is ?? was)!.ref, was, is, () => policyChanges(was!, is!))),
    ...DOCUMENTS.filter(comparable).flatMap((kind) => documentChanges(kind, before.tenant, after.tenant)),
    ...roleChanges(before.tenant, after.tenant),
    ...TABLES.filter(comparable).flatMap((kind) => tableChanges(kind, before.tenant, after.tenant, report)),
  ];
  return { objects, notes };
}
