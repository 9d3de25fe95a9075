import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { DEMO_NAME, demoExport } from '../../../resources/demo';
import { InputError } from '../../errors';
import { type Answers, type Imported, importFiles, requireContent } from '../../importers';
import { inMemory, type InputFile } from '../../importers/files/input';
import { LIMITS } from '../../importers/files/limits';
import { type SnapshotEntry, SnapshotFiles } from '../../store/snapshot-files';
import { StagedUpload, UPLOAD_GONE } from '../../store/staged-upload';
import { type Counts, countsOf, type Snapshot } from '../../tenant/snapshot';
import { job, operation } from '../calls/operation';
import { name } from '../calls/schemas';
import type { Session } from '../session';
import { Upload } from '../upload';

const createUploads = (): Map<string, Upload> => new Map();

function uploadOf(session: Session, id: string): Upload {
  const upload = session.own(createUploads).get(id);
  if (!upload) throw new InputError(UPLOAD_GONE);
  return upload;
}

function drop(session: Session, id: string): void {
  session.own(createUploads).get(id)?.discard();
  session.own(createUploads).delete(id);
}

export function readFiles(
  session: Session,
  files: readonly InputFile[],
  answers?: Answers,
  saved?: Snapshot,
): Imported {
  return importFiles(files, answers, session.onProgress, saved);
}

export function demoFiles(now: number): InputFile[] {
  return demoExport(now).map(({ path, text }) => inMemory(`demo/${path}`, Buffer.from(text)));
}

function commit(
  session: Session,
  staged: SnapshotFiles,
  title: string,
  counts: Counts,
): Promise<SnapshotEntry> {
  return session.inventory.commit(staged, {
    name: title.trim() || 'Export',
    importedAt: new Date().toISOString(),
    counts,
  });
}

export async function saveSnapshot(
  session: Session,
  snapshot: Snapshot,
  title: string,
): Promise<SnapshotEntry> {
  const staged = session.inventory.stage();
  try {
    staged.write(snapshot);
    return await commit(session, staged, title, countsOf(snapshot));
  } finally {
    session.inventory.discard(staged);
  }
}

export const openDemo = operation(
  {},
  async (session) =>
    (await session.inventory.find(DEMO_NAME)) ??
    saveSnapshot(session, readFiles(session, demoFiles(session.now)).snapshot, DEMO_NAME),
);

export const beginImport = operation({}, (session) => {
  // A window that was closed or reloaded leaves its upload behind.
  const uploads = session.own(createUploads);
  for (const old of [...uploads.keys()].slice(0, -1)) drop(session, old);
  const id = randomUUID();
  uploads.set(id, new Upload(session.inventory));
  return { id, largestFile: LIMITS.fileBytes, largestImport: LIMITS.totalBytes, mostFiles: LIMITS.files };
});

const part = z.object({
  file: z.int().nonnegative(),
  path: z.string().min(1).max(4096),
  size: z.number().nonnegative(),
  base64: z.string(),
  /** Why the window could not read the file. */
  failure: name.optional(),
});

/** Parts with the same number are joined, in order, into one file. The answer may name files of which no more is needed. */
export const sendParts = operation({ id: name, parts: z.array(part) }, (session, { id, parts }) => {
  const upload = uploadOf(session, id);
  try {
    const refused = upload.receive(parts);
    return refused.length > 0 ? { refused } : null;
  } catch (error) {
    drop(session, id);
    throw error;
  }
});

export const answersSchema = z.record(
  z.string(),
  z.object({
    columns: z.record(z.string(), z.string()).optional(),
    group: name.optional(),
    encoding: name.optional(),
    dateOrder: z.enum(['dayFirst', 'monthFirst']).optional(),
  }),
);

/** Reads the upload and stages the snapshot, with all of the saved one `into`. The inventory changes only in `saveImport`. */
export const readImport = job({
  schema: z.object({ id: name, answers: answersSchema.default({}), into: name.optional() }),
  prepare(session, { id, answers, into }) {
    const upload = uploadOf(session, id);
    return { id, answers, into, uploadFolder: upload.files.folder, folder: upload.restage().folder };
  },
  async work(session, { answers, into, uploadFolder, folder }) {
    const saved = into === undefined ? undefined : (await session.tenant(into, false)).snapshot;
    const inputs = new StagedUpload(uploadFolder).files();
    const { snapshot, questions } = readFiles(session, inputs, answers, saved);
    if (questions.length === 0) requireContent(snapshot);
    session.onProgress({ done: 1, total: 1, label: 'Saving' });
    new SnapshotFiles(folder).write(snapshot);
    return { counts: countsOf(snapshot), questions, readAnything: snapshot.log.files.length > 0 };
  },
  finish(session, output, { id }) {
    if (output.readAnything) uploadOf(session, id).counts = output.counts;
    return output;
  },
});

export const saveImport = operation({ id: name, name }, async (session, args) => {
  const { staged, counts } = uploadOf(session, args.id);
  if (!staged || !counts) throw new InputError('Nothing could be read from these files.');
  const entry = await commit(session, staged, args.name, counts);
  drop(session, args.id);
  return entry;
});

export const discardImport = operation({ id: name }, (session, { id }) => {
  drop(session, id);
  return null;
});
