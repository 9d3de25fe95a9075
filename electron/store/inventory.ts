import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { LowSync } from 'lowdb';
import lockfile from 'proper-lockfile';
import { z } from 'zod';
import { InputError, messageOf } from '../errors';
import type { Snapshot } from '../tenant/snapshot';
import { isBusy, removeFile, removeFolder, whenFree } from './busy-files';
import { copyFolder } from './copy-folder';
import { DamagedFile, DurableFile, syncFolder } from './durable-file';
import { entrySchema, type SnapshotEntry, SnapshotFiles } from './snapshot-files';
import { StagedUpload } from './staged-upload';
import { discardStaged, stagingName, sweep } from './staging';

const catalogueSchema = z.object({ snapshots: z.array(entrySchema) });

export const SNAPSHOT_GONE = 'That snapshot no longer exists.';

type Catalogue = z.infer<typeof catalogueSchema>;

/**
 * The saved snapshots. A snapshot's files are written under staging/ and moved under snapshots/
 * whole; it exists from the moment that the catalogue lists it. Changes take a lock, so that the
 * app and the command line can run at once.
 */
export class Inventory {
  /** Damage that was found and worked around, for the user to hear of. */
  readonly notices: string[] = [];
  private readonly catalogueFile: DurableFile<Catalogue>;

  constructor(readonly folder: string) {
    this.catalogueFile = new DurableFile(join(folder, 'catalogue.json'), catalogueSchema);
  }

  async list(): Promise<SnapshotEntry[]> {
    this.sweep();
    try {
      const catalogue = this.catalogueFile.read();
      if (catalogue || this.foldersIn('snapshots').length === 0) return catalogue?.snapshots ?? [];
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
    }
    return this.change((catalogue) => catalogue.snapshots);
  }

  async find(idOrName: string): Promise<SnapshotEntry | undefined> {
    const entries = await this.list();
    return entries.find(({ id }) => id === idOrName) ?? entries.find(({ name }) => sameName(name, idOrName));
  }

  open(entry: SnapshotEntry): Snapshot {
    return this.files(entry.id).read();
  }

  /** A new place for a snapshot's files. Nothing there counts until `commit`. */
  stage(): SnapshotFiles {
    return new SnapshotFiles(join(this.prepare('staging'), stagingName()));
  }

  /** A new place for the files that a window sends. */
  stageUpload(): StagedUpload {
    this.sweep();
    const upload = new StagedUpload(join(this.prepare('staging'), stagingName()));
    upload.create();
    return upload;
  }

  discard(staged: SnapshotFiles | StagedUpload): void {
    discardStaged(staged.folder);
  }

  /** A name that is taken gets a number, so that no import replaces another. */
  async commit(staged: SnapshotFiles, details: Omit<SnapshotEntry, 'id'>): Promise<SnapshotEntry> {
    const wanted = { ...details, id: randomUUID() };
    try {
      return await this.add(staged, wanted);
    } catch (error) {
      if (!isBusy(error)) throw error;
      return this.addCopy(staged, wanted);
    }
  }

  rename(id: string, name: string): Promise<SnapshotEntry> {
    return this.change(({ snapshots }) => {
      const entry = entryOf(snapshots, id);
      if (snapshots.some((other) => other !== entry && sameName(other.name, name))) {
        throw new InputError(`Another snapshot is already called "${name}".`);
      }
      entry.name = name;
      if (existsSync(this.files(id).folder)) this.files(id).entry.write(entry);
      return entry;
    });
  }

  async delete(id: string): Promise<void> {
    await this.change(({ snapshots }) => snapshots.splice(snapshots.indexOf(entryOf(snapshots, id)), 1));
    const { entry, folder } = this.files(id);
    try {
      // Without its entry, what a crash leaves of the folder is not taken for a snapshot.
      removeFile(entry.path);
      removeFolder(folder);
    } catch (error) {
      throw new InputError(
        `The snapshot is off the list, but its files are still in ${folder}: ${messageOf(error)}`,
      );
    }
  }

  /** Lists a snapshot, and moves its files into place unless they are there. */
  private add(files: SnapshotFiles, wanted: SnapshotEntry): Promise<SnapshotEntry> {
    let writtenName: string | undefined;
    return this.change(({ snapshots }) => {
      const entry = { ...wanted, name: freeName(wanted.name, snapshots) };
      // Writing it on every attempt would give a virus scanner a new file to hold each time.
      if (entry.name !== writtenName) files.entry.write(entry);
      writtenName = entry.name;
      const parent = this.prepare('snapshots');
      const { folder } = this.files(entry.id);
      if (files.folder !== folder) renameSync(files.folder, folder);
      syncFolder(parent);
      snapshots.push(entry);
      return entry;
    });
  }

  /** Files that are held can still be read. The copy has no entry, and so is no snapshot, until it is listed. */
  private async addCopy(staged: SnapshotFiles, wanted: SnapshotEntry): Promise<SnapshotEntry> {
    const copy = this.files(wanted.id);
    try {
      await copyFolder(staged.folder, copy.folder, staged.entry.path);
      return await this.add(copy, wanted);
    } catch (error) {
      discardStaged(copy.folder);
      throw new InputError(`The snapshot cannot be saved in ${this.folder}: ${messageOf(error)}`);
    }
  }

  private files(id: string): SnapshotFiles {
    return new SnapshotFiles(join(this.folder, 'snapshots', id));
  }

  private prepare(part: string): string {
    const path = join(this.folder, part);
    try {
      mkdirSync(path, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new InputError(`The data folder ${this.folder} cannot be used: ${messageOf(error)}`);
    }
    return path;
  }

  private foldersIn(part: string): string[] {
    return existsSync(join(this.folder, part)) ? readdirSync(join(this.folder, part)) : [];
  }

  /** Where a file is busy, the lock is given up for the wait, so that it cannot go stale. `edit` then runs again. */
  private change<T>(edit: (catalogue: Catalogue) => T): Promise<T> {
    return whenFree(() => this.changeOnce(edit));
  }

  private async changeOnce<T>(edit: (catalogue: Catalogue) => T): Promise<T> {
    this.prepare('.');
    const release = await lockfile
      .lock(this.folder, {
        lockfilePath: join(this.folder, 'lock'),
        stale: 5000,
        retries: { retries: 100, minTimeout: 20, maxTimeout: 200 },
      })
      .catch((error: unknown) => {
        throw new InputError(`The data folder ${this.folder} cannot be locked: ${messageOf(error)}`);
      });
    try {
      const db = this.openCatalogue();
      const result = edit(db.data);
      db.write();
      this.sweep();
      return result;
    } finally {
      // The change is made. A lock that cannot be removed goes stale.
      await release().catch(() => undefined);
    }
  }

  /** A damaged catalogue is set aside, and a damaged or missing one is rebuilt from the snapshots' own entries. */
  private openCatalogue(): LowSync<Catalogue> {
    const absent: Catalogue = { snapshots: [] };
    const db = new LowSync(this.catalogueFile, absent);
    try {
      db.read();
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      const aside = `${this.catalogueFile.path}.damaged-${Date.now()}`;
      renameSync(this.catalogueFile.path, aside);
      this.notices.push(`${error.message} It was kept as ${aside}, and the list of snapshots was rebuilt.`);
    }
    if (db.data === absent) db.data = { snapshots: this.recoverEntries() };
    return db;
  }

  private recoverEntries(): SnapshotEntry[] {
    const entries = this.foldersIn('snapshots').flatMap((id) => {
      try {
        return this.files(id).entry.read() ?? [];
      } catch (error) {
        this.notices.push(messageOf(error));
        return [];
      }
    });
    return entries.sort((a, b) => a.importedAt.localeCompare(b.importedAt));
  }

  private sweep(): void {
    sweep(join(this.folder, 'staging'));
  }
}

function freeName(wanted: string, entries: readonly SnapshotEntry[]): string {
  let name = wanted;
  for (let n = 2; entries.some((other) => sameName(other.name, name)); n++) name = `${wanted} (${n})`;
  return name;
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function entryOf(entries: readonly SnapshotEntry[], id: string): SnapshotEntry {
  const entry = entries.find((candidate) => candidate.id === id);
  if (!entry) throw new InputError(SNAPSHOT_GONE);
  return entry;
}
