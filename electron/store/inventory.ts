import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LowSync } from 'lowdb';
import lockfile from 'proper-lockfile';
import { z } from 'zod';
import { InputError, messageOf } from '../errors';
import type { Snapshot } from '../tenant/snapshot';
import { DamagedFile, DurableFile, syncFolder } from './durable-file';
import { entrySchema, type SnapshotEntry, SnapshotFiles } from './snapshot-files';

const catalogueSchema = z.object({ snapshots: z.array(entrySchema) });

type Catalogue = z.infer<typeof catalogueSchema>;

const ABANDONED_AFTER_MS = 24 * 3_600_000;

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
    return new SnapshotFiles(join(this.prepare('staging'), randomUUID()));
  }

  discard(staged: SnapshotFiles): void {
    rmSync(staged.folder, { recursive: true, force: true });
  }

  /** A name that is taken gets a number, so that no import replaces another. */
  commit(staged: SnapshotFiles, details: Omit<SnapshotEntry, 'id'>): Promise<SnapshotEntry> {
    return this.change(({ snapshots }) => {
      let name = details.name;
      for (let n = 2; snapshots.some((other) => sameName(other.name, name)); n++)
        name = `${details.name} (${n})`;
      const entry = { ...details, name, id: randomUUID() };
      staged.entry.write(entry);
      const parent = this.prepare('snapshots');
      renameSync(staged.folder, this.files(entry.id).folder);
      syncFolder(parent);
      snapshots.push(entry);
      return entry;
    });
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
    // Without its entry, what a crash leaves of the folder is not taken for a snapshot.
    rmSync(this.files(id).entry.path, { force: true });
    rmSync(this.files(id).folder, { recursive: true, force: true });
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

  private async change<T>(edit: (catalogue: Catalogue) => T): Promise<T> {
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
      await release();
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

  /** Removes what an interrupted import left in staging, once it is too old to be still running. */
  private sweep(): void {
    for (const name of this.foldersIn('staging')) {
      const path = join(this.folder, 'staging', name);
      const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - modified > ABANDONED_AFTER_MS) rmSync(path, { recursive: true, force: true });
    }
  }
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function entryOf(entries: readonly SnapshotEntry[], id: string): SnapshotEntry {
  const entry = entries.find((candidate) => candidate.id === id);
  if (!entry) throw new InputError('That snapshot no longer exists.');
  return entry;
}
