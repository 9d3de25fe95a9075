import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { writeFileSync } from 'atomically';
import type { SyncAdapter } from 'lowdb';
import type { ZodType } from 'zod';
import { InputError, messageOf } from '../errors';

export const FORMAT_VERSION = 3;

export class DamagedFile extends InputError {
  constructor(path: string, cause: string) {
    super(`${path} is damaged: ${cause}.`);
  }
}

/** The envelope is written by hand so that the checksum can cover the exact bytes of `data`. */
const ENVELOPE = /^\{"formatVersion":(\d+),"sha256":"([0-9a-f]{64})","data":/;

function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Makes a rename in this folder survive a power cut. Windows cannot open a folder, and needs no such step. */
export function syncFolder(path: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A lowdb adapter that writes atomically, durably and for the owner only, and checks all that it reads. */
export class DurableFile<T> implements SyncAdapter<T> {
  /** `olderSchemas` read the format versions in which this file had another shape. */
  constructor(
    readonly path: string,
    private readonly schema: ZodType<T>,
    private readonly olderSchemas: Readonly<Record<number, ZodType<T>>> = {},
  ) {}

  read(): T | null {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
      throw new InputError(`${this.path} cannot be read: ${messageOf(error)}`);
    }

    const head = bytes.toString('utf8', 0, 128);
    const version = Number(/"formatVersion":\s*(\d+)/.exec(head)?.[1]);
    if (version > FORMAT_VERSION)
      throw new InputError(`${this.path} was written by a newer Rulebench. Update to open it.`);
    const [prefix, , checksum] = ENVELOPE.exec(head) ?? [];
    if (!prefix) throw new DamagedFile(this.path, 'it does not start as a Rulebench file does');
    const data = bytes.subarray(prefix.length, -1);
    if (sha256(data) !== checksum)
      throw new DamagedFile(this.path, 'its content does not match its checksum');

    const schema = this.olderSchemas[version] ?? this.schema;
    const parsed = schema.safeParse(JSON.parse(data.toString('utf8')));
    if (!parsed.success) throw new DamagedFile(this.path, 'its content has the wrong shape');
    return parsed.data;
  }

  /** For a file that must be there. */
  require(): T {
    const data = this.read();
    if (data === null) throw new DamagedFile(this.path, 'it is missing');
    return data;
  }

  write(data: T): void {
    try {
      const json = JSON.stringify(data);
      const content = `{"formatVersion":${FORMAT_VERSION},"sha256":"${sha256(json)}","data":${json}}`;
      writeFileSync(this.path, content, { mode: 0o600, fsync: true });
      syncFolder(dirname(this.path));
    } catch (error) {
      throw new InputError(`${this.path} cannot be written: ${messageOf(error)}`);
    }
  }
}
