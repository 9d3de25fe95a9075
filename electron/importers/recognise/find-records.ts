import { isTableKind } from '../../tenant/snapshot';
import type { Batch, FileContext } from './batch';
import { FileError } from '../files/file-error';
import { LongList } from '../formats/long-json';
import { get, isObject, type JsonObject, stringOf } from '../records/json-shape';
import { LIMITS, TOO_DEEP } from '../files/limits';
import { collectionOf, kindOfCollection, Recogniser, type RecordKind } from './kinds';
import { RowReader } from '../records/rows';

interface Surroundings {
  context?: string;
  /** The kind that Graph declares. */
  declared?: RecordKind | 'members';
  /** The kind that the key above suggests, for records too thin to tell. */
  suggested?: RecordKind;
  nextLink?: string | null;
}

const MEMBER_LIST = /^directoryObjects$|\/(transitiveM|m)embers$/;

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof LongList;
}

/** Finds the records in a parsed document, however they are wrapped. */
export class RecordFinder {
  readonly batches: Batch[] = [];
  unrecognised = 0;
  private readonly recogniser = new Recogniser();
  private readonly open = new Map<string, Batch>();

  /** With `members`, the file's place says that it is a member list. */
  constructor(
    document: unknown,
    members: boolean,
    private readonly file: FileContext,
  ) {
    this.visit(document, members ? { declared: 'members' } : {}, 0);
    if (members && this.batches.length === 0) this.batchFor('members', {});
  }

  private visit(value: unknown, around: Surroundings, depth: number): void {
    if (depth > LIMITS.nesting) throw new FileError(TOO_DEEP);
    if (isList(value)) for (const item of value) this.visit(item, around, depth + 1);
    else if (isObject(value)) this.visitObject(value, around, depth);
    else if (typeof value === 'string' && around.declared === 'members')
      this.add('members', { id: value }, around);
  }

  private visitObject(object: JsonObject, outer: Surroundings, depth: number): void {
    const around = this.within(object, outer);
    if (!around) return void this.unrecognised++;

    const items = object['value'] ?? object['Value'];
    if (isList(items)) {
      const link = object['@odata.nextLink'] ?? object['odata.nextLink'];
      const page = { ...around, nextLink: typeof link === 'string' && link ? link : null };
      this.open.clear();
      if (page.declared) this.batchFor(page.declared, page);
      this.visit(items, page, depth + 1);
      return this.open.clear();
    }
    if (around.declared === 'members' || isBareDirectoryObject(object))
      return this.add('members', object, around);

    // A diagnostic log wraps each sign-in.
    const inner = object['properties'];
    if (isObject(inner) && this.recogniser.kindOf(inner) === 'signIns')
      return this.add('signIns', { createdDateTime: object['time'], ...inner }, around);

    const wrapper = !around.declared && isWrapper(object);
    const kind = wrapper
      ? undefined
      : (this.recogniser.kindOf(object, around.declared) ??
        (get(object, 'id') ? around.suggested : undefined));
    if (kind) this.add(kind, object, around);
    else this.visitContents(object, depth);
  }

  /** Undefined where Graph says that the object is of a kind that Rulebench has no use for. */
  private within(object: JsonObject, outer: Surroundings): Surroundings | undefined {
    const context = object['@odata.context'];
    if (typeof context !== 'string') return outer;
    const collection = collectionOf(context);
    if (outer.declared === 'members' || MEMBER_LIST.test(collection))
      return { ...outer, context, declared: 'members' };
    const declared = kindOfCollection(collection);
    return declared || /^Collection|^$/.test(collection) ? { ...outer, context, declared } : undefined;
  }

  private visitContents(object: JsonObject, depth: number): void {
    const before = this.batches.length + this.unrecognised;
    // The rest of a ScubaGear export repeats the policies as prose.
    const scuba = object['conditional_access_policies'];
    if (scuba) return this.visit(scuba, {}, depth + 1);
    const rows = tabular(object);
    if (rows) return this.visit(rows, {}, depth + 1);

    for (const [key, child] of Object.entries(object)) {
      const mayHoldRecords = get(object, 'id') === undefined || key === 'body';
      if (mayHoldRecords && typeof child === 'object')
        this.visit(child, { suggested: kindOfCollection(key) }, depth + 1);
    }
    if (this.batches.length + this.unrecognised === before && this.open.size === 0) this.unrecognised++;
  }

  private batchFor(kind: Batch['kind'], { context, nextLink }: Surroundings): Batch {
    let batch = this.open.get(kind);
    if (!batch || batch.context !== context) {
      batch = { kind, records: [], context, nextLink };
      this.open.set(kind, batch);
      this.batches.push(batch);
    }
    return batch;
  }

  private add(kind: Batch['kind'], record: JsonObject, around: Surroundings): void {
    const batch = this.batchFor(kind, around);
    batch.powerShell ??= ['Id', 'ObjectId', 'DisplayName', 'UserPrincipalName'].some((key) => key in record);
    // A row is far smaller than its record. A group's record is kept for its members.
    if (isTableKind(kind) && kind !== 'groups')
      (batch.reader ??= new RowReader(kind, batch, this.file)).addObject(record);
    else batch.records.push(record);
  }
}

/** What Get-MgGroupMember writes. */
function isBareDirectoryObject(object: JsonObject): boolean {
  return (
    'AdditionalProperties' in object &&
    Object.keys(object).every((key) => ['Id', 'DeletedDateTime', 'AdditionalProperties'].includes(key))
  );
}

/** An object such as `{ "users": [...], "assignments": [...] }`, whose keys might pass for those of a record. */
function isWrapper(object: JsonObject): boolean {
  for (const key in object) if (typeof object[key] !== 'object') return false;
  return get(object, 'conditions') === undefined && get(object, 'target') === undefined;
}

/** Log Analytics and Intune reports answer with column names and rows of values. */
function tabular(object: JsonObject): JsonObject[] | undefined {
  const columns = get(object, 'columns') ?? get(object, 'schema');
  const rows = get(object, 'rows') ?? get(object, 'values');
  if (!Array.isArray(columns) || !Array.isArray(rows) || !rows.every(Array.isArray)) return undefined;
  const names = columns.map((column) =>
    stringOf(isObject(column) ? (get(column, 'name') ?? get(column, 'column')) : column),
  );
  return rows.map((row: unknown[]) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
}
