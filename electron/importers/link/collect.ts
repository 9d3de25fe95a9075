import type { Row } from '../../table/cell';
import { isTableKind, type TableKind } from '../../tenant/snapshot';
import { listed } from '../../words';
import type { Batch, FileContext } from '../recognise/batch';
import type { Gathered, MemberList, Stub } from './gathered';
import { foldKey, get, getList, getText, isObject, type JsonObject, odataType } from '../records/json-shape';
import { idInFileName, parentInLink, type Place } from '../files/layout';
import { collectionOf } from '../recognise/kinds';
import { readLocation, readNamed, readStrength } from '../records/access';
import { groupByName, readAssignment, readFilter, readIntunePolicy, targetOf } from '../records/intune';
import { readPolicy } from '../records/policies';
import { principalKind, readRole, readRoleAssignment } from '../records/roles';
import { RowReader } from '../records/rows';

/** Graph's $expand returns at most this many members, and does not say that there are more. */
const EXPAND_LIMIT = 20;

/** Reads the batches of one file into what has been gathered. */
export class Collector {
  constructor(
    private readonly gathered: Gathered,
    private readonly context: FileContext,
    private readonly place: Place | undefined,
  ) {}

  collect(batch: Batch): void {
    const { gathered } = this;
    const { kind, records } = batch;
    const source = this.context.file;
    const sourced = <T extends { id?: string }>(
      read: (record: JsonObject) => T,
    ): (T & { source: string })[] =>
      records.map(read).map((document) => ({ ...document, id: document.id ?? idInFileName(source), source }));
    const append = <T>(list: T[], items: T[]): void => items.forEach((item) => list.push(item));

    if (kind === 'members') return this.collectMembers(batch);
    this.notePaging(batch);
    if (isTableKind(kind)) return this.collectRows(kind, batch);
    switch (kind) {
      case 'policies':
      case 'templates':
        for (const policy of sourced(readPolicy)) {
          gathered.documents[kind].push(policy);
          if (policy.lost.length === 0) continue;
          this.context.problem(
            `"${policy.displayName}" has lost ${listed(policy.lost, 'and', 3)}, so results that need them are unknown. In PowerShell, export with ConvertTo-Json -Depth 20.`,
          );
        }
        return;
      case 'namedLocations':
        return append(gathered.documents[kind], sourced(readLocation));
      case 'filters':
        return append(gathered.documents[kind], sourced(readFilter));
      case 'authenticationStrengths':
        return append(gathered.documents[kind], sourced(readStrength));
      case 'authenticationContexts':
        return append(gathered.documents[kind], sourced(readNamed));
      case 'intunePolicies':
        this.collectNamedGroups(
          records.flatMap((record) => getList(record, 'assignments') ?? []).map(targetOf),
        );
        return append(
          gathered.documents[kind],
          sourced((record) => readIntunePolicy(record, collectionOf(batch.context ?? ''))),
        );
      case 'assignments':
        this.collectNamedGroups(records.map(targetOf));
        return void gathered.looseAssignments.push({
          file: source,
          context: batch.context,
          assignments: records.map(readAssignment),
        });
      case 'assignedGroups':
        return this.collectNamedGroups(records);
      case 'roles':
        for (const record of records) {
          const role = readRole(record);
          gathered.roles.push({ ...role, source });
          this.collectInlineMembers(record, batch, { parent: role.id, parentKind: 'roles' });
        }
        return;
      case 'roleAssignments':
      case 'eligibleRoleAssignments':
        return append(
          gathered.roleAssignments,
          records
            .flatMap((record) => readRoleAssignment(record, kind !== 'roleAssignments') ?? [])
            .map((read) => ({ ...read, source })),
        );
      case 'names':
        for (const object of records.flatMap((record) => getList(record, 'objects') ?? []).filter(isObject)) {
          const { id, displayName } = readNamed(object);
          if (id) gathered.names.set(id, displayName);
        }
    }
  }

  private notePaging({ kind, nextLink, context }: Batch): void {
    // Intune has many lists of policies, each paged on its own.
    const collection = kind === 'intunePolicies' && context ? collectionOf(context) : kind;
    const state = this.gathered.paging.get(collection) ?? {};
    if (nextLink) state.unfinished = this.context.file;
    if (nextLink === null) state.finished = true;
    this.gathered.paging.set(collection, state);
  }

  private collectRows(kind: TableKind, batch: Batch): void {
    const reader = batch.reader ?? new RowReader(kind, batch, this.context);
    for (const record of batch.records) reader.addObject(record);
    reader.finish().forEach((row, i) => {
      const parentRow = this.gathered.tables[kind].add(row);
      if (kind === 'groups')
        this.collectInlineMembers(batch.records[i]!, batch, { parentRow, parentKind: 'groups' });
    });
  }

  private collectNamedGroups(records: readonly JsonObject[]): void {
    for (const record of records) {
      const group = groupByName(record);
      if (group)
        this.gathered.namedGroups.push({
          ...group,
          id: getText(record, 'groupId'),
          source: this.context.file,
        });
    }
  }

  private collectInlineMembers(record: JsonObject, batch: Batch, parent: Partial<MemberList>): void {
    const members = batch.fromSheet
      ? undefined
      : (getList(record, 'members') ?? getList(record, 'members@delta'));
    if (!members) return;
    const capped =
      members.length === EXPAND_LIMIT &&
      (batch.powerShell === true || /[(,]members\(/.test(batch.context ?? ''));
    const partial = capped || get(record, 'members@odata.nextLink') !== undefined;
    if (partial)
      this.context.problem(
        `The members of "${readNamed(record).displayName}" may be incomplete: $expand returns ${EXPAND_LIMIT} at most.`,
      );
    const records = members.map((member) => (isObject(member) ? member : { id: member }));
    this.gathered.memberLists.push({
      file: this.context.file,
      ...parent,
      members: this.stubs({ ...batch, context: undefined, records }),
      partial,
    });
  }

  private collectMembers(batch: Batch): void {
    const { file, answers } = this.context;
    const { place } = this;
    if (place?.relation === 'scopedMembers') {
      for (const record of batch.records) {
        const read = readRoleAssignment(
          { scope: 'an administrative unit', ...record, roleId: place.parentId },
          false,
        )!;
        this.gathered.roleAssignments.push({ ...read, source: file });
      }
      return;
    }

    const located = place ?? parentInLink(batch.context) ?? parentInLink(batch.nextLink);
    const stubs = this.stubs(batch);
    const lists = new Map<string | undefined, Stub[]>(
      stubs.length === 0 ? [[answers.group ?? located?.parentId, []]] : [],
    );
    stubs.forEach((stub, i) => {
      const named = batch.fromSheet
        ? getText(folded(batch.records[i]!), 'groupid', 'groupobjectid', 'groupname', 'groupdisplayname')
        : undefined;
      const parent = answers.group ?? named ?? located?.parentId;
      if (!lists.has(parent)) lists.set(parent, []);
      lists.get(parent)!.push(stub);
    });
    // A cast such as /members/microsoft.graph.user leaves the other kinds out.
    const oneKindOnly = /#(users|groups|devices)\b(?!\(')/.test(batch.context ?? '');
    for (const [parent, members] of lists) {
      const paging = {
        partial: Boolean(batch.nextLink) || oneKindOnly,
        lastPage: batch.nextLink === null && !oneKindOnly,
      };
      this.gathered.memberLists.push({
        file,
        parent,
        parentKind: located?.parentKind,
        members,
        ...paging,
        filePerMember: place?.filePerMember,
      });
    }
  }

  private stubs(batch: Batch): Stub[] {
    const sources = batch.records.map((written) => {
      const record = batch.fromSheet ? memberColumns(written) : written;
      const type = odataType(record) ?? getText(record, 'objectType');
      const evident = getText(record, 'userPrincipalName')
        ? 'users'
        : getText(record, 'deviceId')
          ? 'devices'
          : undefined;
      return { record, kind: principalKind(type) ?? evident, contact: /contact/i.test(type ?? '') };
    });
    return (['users', 'devices', 'groups', 'servicePrincipals', undefined] as const).reduce<Stub[]>(
      (stubs, kind) => {
        const positions = sources.flatMap((entry, i) => (entry.kind === kind ? i : []));
        if (positions.length === 0) return stubs;
        const rows = new RowReader(kind ?? 'groups', batch, this.context).read(
          positions.map((i) => sources[i]!.record),
        );
        positions.forEach(
          (position, i) =>
            (stubs[position] = { kind, row: sources[position]!.contact ? {} : trustworthy(rows[i]!) }),
        );
        return stubs;
      },
      [],
    );
  }
}

function folded(record: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [foldKey(key), value]));
}

function memberColumns(written: JsonObject): JsonObject {
  const record = folded(written);
  return {
    id: getText(record, 'memberid', 'memberobjectid'),
    userPrincipalName: getText(record, 'userprincipalname', 'upn', 'memberupn'),
    objectType: getText(record, 'objecttype', 'membertype', 'type', 'odatatype'),
    ...Object.fromEntries(
      Object.entries(record).filter(([key]) => !/^(group|userprincipalname|objecttype)/.test(key)),
    ),
  };
}

/** Graph fills an object that the caller may not read with nulls, its name included. */
function trustworthy(row: Row): Row {
  return row['displayName']
    ? row
    : Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== null));
}
