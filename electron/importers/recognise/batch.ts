import type { JsonObject } from '../records/json-shape';
import type { RecordKind } from './kinds';
import type { RowReader } from '../records/rows';

/** Records of one kind from one file. */
export interface Batch {
  /** `members` is a list of mixed objects that belongs to a group or role. */
  kind: RecordKind | 'members';
  records: JsonObject[];
  /** Holds the records in place of `records`, where each was turned into a row as it was found. */
  reader?: RowReader;
  /** The records are rows of a sheet, so every value is text and a blank one is null. */
  fromSheet?: boolean;
  /** Written by PowerShell, which prints null for whatever was not asked for. */
  powerShell?: boolean;
  /** Graph's @odata.context. */
  context?: string;
  /** For a page of a Graph list: the link to the next one, or null for the last. */
  nextLink?: string | null;
}

export type DateOrder = 'dayFirst' | 'monthFirst';

/** What the admin tells us about one file that it does not say itself. */
export interface FileAnswers {
  /** Header to field name. */
  columns?: Record<string, string>;
  /** The id or name of the group or role that a member list belongs to. */
  group?: string;
  dateOrder?: DateOrder;
  /** The code page of a file that is not Unicode. */
  encoding?: string;
}

export type Question = { file: string } & (
  | {
      kind: 'columns';
      recognisedAs?: string;
      columns: { header: string; example: string }[];
      fields: string[];
    }
  | { kind: 'group'; members: number; groups: { key: string; name: string }[]; suggested?: string }
  | { kind: 'dateOrder'; example: string }
  | { kind: 'encoding'; encoding: string; example: string }
);

/** Where a reader reports on the file in hand. */
export interface FileContext {
  file: string;
  answers: FileAnswers;
  problem(message: string, line?: number): void;
  ask(question: Question): void;
}
