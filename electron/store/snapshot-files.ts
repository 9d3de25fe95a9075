import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { type Column, Table } from '../table/table';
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
import { DamagedFile, DurableFile } from './durable-file';
import { type Format1Details, fromFormat1 } from './format-1';
import { decodeTable, encodeTable, type StoredTable, storedTableSchema } from './table-codec';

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

function required<T>(file: DurableFile<T>): T {
  const data = file.read();
  if (data === null) throw new DamagedFile(file.path, 'it is missing');
  return data;
}

/** The folder of one snapshot: a file per table or part of one, one for the rest, and a copy of its catalogue entry. */
export class SnapshotFiles {
  constructor(readonly folder: string) {}

  get entry(): DurableFile<SnapshotEntry> {
    return new DurableFile(join(this.folder, 'entry.json'), entrySchema);
  }

  private details(olderSchemas?: Record<number, z.ZodType<Details>>): DurableFile<Details> {
    return new DurableFile(join(this.folder, 'details.json'), detailsSchema, olderSchemas);
  }

  private table(kind: TableKind, part: number): DurableFile<StoredTable> {
    return new DurableFile(join(this.folder, `${kind}${part > 0 ? `-${part}` : ''}.json`), storedTableSchema);
  }

  write(snapshot: Snapshot): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    for (const kind of TABLE_KINDS) {
      let part = 0;
      for (const stored of encodeTable(snapshot[kind])) this.table(kind, part++).write(stored);
    }
    const details = Object.entries(snapshot).filter(([key]) => !isTableKind(key));
    this.details().write(Object.fromEntries(details) as unknown as Details);
  }

  private readTable(kind: TableKind): Table {
    const columns = new Map<string, Column>();
    for (let part = 0; ; part++) {
      const stored = required(this.table(kind, part));
      for (const [field, column] of decodeTable(stored).columns) columns.set(field, column);
      if (!stored.continued) return new Table(stored.size, columns);
    }
  }

  read(): Snapshot {
    const tables = Object.fromEntries(TABLE_KINDS.map((kind) => [kind, this.readTable(kind)])) as Record<
      TableKind,
      Table
    >;
    const format1 = format1Schema.transform((old) =>
      fromFormat1(old, (kind) => (isTableKind(kind) ? tables[kind].size : old[kind].length)),
    );
    return { ...required(this.details({ 1: format1 })), ...tables };
  }
}
