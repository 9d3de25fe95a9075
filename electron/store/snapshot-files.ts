import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Table } from '../table/table';
import {
  type Counts,
  type Details,
  DOCUMENT_KINDS,
  isTableKind,
  KINDS,
  type Snapshot,
  TABLE_KINDS,
  type TableKind,
} from '../tenant/snapshot';
import { DurableFile } from './durable-file';
import { type Format1Details, fromFormat1 } from './format-1';
import { TableFiles } from './table-files';

export const entrySchema = z.object({
  id: z.uuid(),
  name: z.string(),
  importedAt: z.string(),
  counts: z.record(z.string(), z.number()) as unknown as z.ZodType<Counts>,
});

export type SnapshotEntry = z.infer<typeof entrySchema>;

const documents = z.array(z.looseObject({ key: z.string(), displayName: z.string(), source: z.string() }));

const problems = z.array(z.looseObject({ file: z.string(), message: z.string() }));

const sharedDetails = z.looseObject({
  ...Object.fromEntries(DOCUMENT_KINDS.map((kind) => [kind, documents])),
  roleAssignments: z.array(z.looseObject({ roleId: z.string(), principalId: z.string() })),
  names: z.array(z.tuple([z.string(), z.string()])),
  log: z.looseObject({
    files: z.array(z.looseObject({ file: z.string(), read: z.string() })),
    skipped: problems,
    problems,
  }),
});

const detailsSchema = sharedDetails.extend({
  completeness: z.partialRecord(
    z.enum([...KINDS, 'roleAssignments']),
    z.enum(['notExported', 'empty', 'cutShort', 'whole']),
  ),
}) as unknown as z.ZodType<Details>;

const format1Schema = sharedDetails.extend({
  allRoleHoldersKnown: z.boolean(),
}) as unknown as z.ZodType<Format1Details>;

/** The folder of one snapshot: the files of each table, one for the rest, and a copy of its catalogue entry. */
export class SnapshotFiles {
  constructor(readonly folder: string) {}

  get entry(): DurableFile<SnapshotEntry> {
    return new DurableFile(join(this.folder, 'entry.json'), entrySchema);
  }

  private details(olderSchemas?: Record<number, z.ZodType<Details>>): DurableFile<Details> {
    return new DurableFile(join(this.folder, 'details.json'), detailsSchema, olderSchemas);
  }

  write(snapshot: Snapshot): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    for (const kind of TABLE_KINDS) new TableFiles(this.folder, kind).write(snapshot[kind]);
    const details = Object.entries(snapshot).filter(([key]) => !isTableKind(key));
    this.details().write(Object.fromEntries(details) as unknown as Details);
  }

  read(): Snapshot {
    const tables = Object.fromEntries(
      TABLE_KINDS.map((kind) => [kind, new TableFiles(this.folder, kind).read()]),
    ) as Record<TableKind, Table>;
    const format1 = format1Schema.transform((old) =>
      fromFormat1(old, (kind) => (isTableKind(kind) ? tables[kind].size : old[kind].length)),
    );
    return { ...this.details({ 1: format1 }).require(), ...tables };
  }
}
