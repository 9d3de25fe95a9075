import type { Row } from '../../table/cell';
import {
  type Assignment,
  type Document,
  type DocumentKind,
  type Documents,
  type ImportLog,
  TABLE_KINDS,
  type TableKind,
} from '../../tenant/snapshot';
import type { Question } from '../recognise/batch';
import type { Place } from '../files/layout';
import type { ReadRole, ReadRoleAssignment } from '../records/roles';
import { RowCollection } from '../records/row-collection';

export interface Stub {
  kind?: TableKind;
  row: Row;
}

export interface MemberList {
  file: string;
  /** An id or, from the admin's answer or a column, a name. Absent where nothing says whose list it is. */
  parent?: string;
  parentKind?: Place['parentKind'];
  members: Stub[];
  /** There are, or may be, more members than these. */
  partial: boolean;
  /** It is a page of a Graph list, and the last. */
  lastPage?: boolean;
  filePerMember?: boolean;
  /** For members written inside the group's own record. */
  parentRow?: Row;
}

/** Everything that was read, before it is linked. */
export class Gathered {
  readonly tables = Object.fromEntries(TABLE_KINDS.map((kind) => [kind, new RowCollection(kind)])) as Record<
    TableKind,
    RowCollection
  >;
  readonly documents: { [K in Exclude<DocumentKind, 'roles'>]: Omit<Documents[K][number], 'key'>[] } = {
    policies: [],
    templates: [],
    namedLocations: [],
    filters: [],
    intunePolicies: [],
    authenticationStrengths: [],
    authenticationContexts: [],
  };
  readonly roles: (ReadRole & Pick<Document, 'source'>)[] = [];
  readonly roleAssignments: (ReadRoleAssignment & Pick<Document, 'source'>)[] = [];
  readonly memberLists: MemberList[] = [];
  /** Assignments that a backup keeps apart from their policy. */
  readonly looseAssignments: { file: string; context?: string; assignments: Assignment[] }[] = [];
  /** Groups that a backup names without an id. */
  readonly namedGroups: Row[] = [];
  readonly names = new Map<string, string>();
  /** By collection: the file whose page points to a next one, and whether any list of it ended. */
  readonly paging = new Map<string, { unfinished?: string; finished?: boolean }>();
  readonly questions: Question[] = [];
  readonly log: ImportLog = { files: [], skipped: [], problems: [] };

  problem(file: string, message: string, line?: number): void {
    this.log.problems.push({ file, line, message: line ? `Line ${line}: ${message}` : message });
  }

  /** Some list of this collection was read to its end. */
  isComplete(collection: string): boolean {
    const state = this.paging.get(collection);
    return state !== undefined && (state.finished === true || state.unfinished === undefined);
  }
}
