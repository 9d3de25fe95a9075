import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeFileSync } from 'atomically';
import { LowSync } from 'lowdb';
import { z } from 'zod';
import { InputError, messageOf } from '../errors';
import { readWithin } from '../importers/files/bounded-read';
import { DamagedFile, DurableFile } from './durable-file';

export interface OpenedDocument {
  /** Stands for the path, which the window never gets to choose. */
  handle: string;
  name: string;
  base64: string;
}

const MOST_RECENT = 10;
/** 5 MB, as a literal, so that the window's copy can be held equal by its type. */
export const LARGEST_WORKBOOK = 5_242_880;

function digest(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function holds(path: string, expected: string): boolean {
  const bytes = readWithin(path, LARGEST_WORKBOOK);
  return bytes !== undefined && digest(bytes) === expected;
}

/** A small file of conveniences. If it is damaged it starts afresh. */
export function openSettings<T>(path: string, schema: z.ZodType<T>, defaults: T): LowSync<T> {
  const db = new LowSync(new DurableFile(path, schema), defaults);
  try {
    db.read();
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
  }
  return db;
}

/** The workbook files that the user has chosen, and what each held when we last saw it. */
export class Documents {
  private readonly open = new Map<string, { path: string; digest: string }>();

  constructor(private readonly dataDir: string) {}

  recent(): string[] {
    return this.withRecent(({ data }) => data.filter((path) => existsSync(path))) ?? [];
  }

  read(path: string): OpenedDocument {
    try {
      const bytes = readWithin(path, LARGEST_WORKBOOK);
      if (!bytes) throw new Error('it is larger than 5 MB');
      return { ...this.remember(path, bytes), base64: bytes.toString('base64') };
    } catch (error) {
      throw new InputError(`${basename(path)} cannot be opened: ${messageOf(error)}`);
    }
  }

  /** Refuses where the file is no longer what was opened. */
  save(handle: string, bytes: Uint8Array): Omit<OpenedDocument, 'base64'> {
    const known = this.open.get(handle);
    if (!known) throw new InputError('This workbook has no file yet. Use Save as.');
    if (existsSync(known.path) && !holds(known.path, known.digest)) {
      throw new InputError(
        `${basename(known.path)} has changed on disk since it was opened, so it was not overwritten. Use Save as, or open it again.`,
      );
    }
    return this.saveAs(known.path, bytes);
  }

  saveAs(path: string, bytes: Uint8Array): Omit<OpenedDocument, 'base64'> {
    try {
      writeFileSync(path, bytes, { fsync: true });
    } catch (error) {
      throw new InputError(`${basename(path)} cannot be saved: ${messageOf(error)}`);
    }
    return this.remember(path, bytes);
  }

  /** The list is a convenience, so a data folder that cannot be used does not stop a file from opening or saving. */
  private withRecent<T>(use: (recent: LowSync<string[]>) => T): T | undefined {
    try {
      mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
      return use(openSettings(join(this.dataDir, 'recent.json'), z.array(z.string()), []));
    } catch {
      return undefined;
    }
  }

  private remember(path: string, bytes: Uint8Array): Omit<OpenedDocument, 'base64'> {
    const handle = randomUUID();
    this.open.set(handle, { path, digest: digest(bytes) });
    this.withRecent((recent) => {
      recent.data = [path, ...recent.data.filter((other) => other !== path)].slice(0, MOST_RECENT);
      recent.write();
    });
    return { handle, name: basename(path) };
  }
}
