import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { uptime } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { ZodType } from 'zod';
import { InputError, messageOf } from '../errors';
import { removeFile, renameFile } from './busy-files';
import { DamagedFile, DurableFile } from './durable-file';
import { isRunning } from './processes';

/** A damaged file is reported once, and moved out of the way. */
export function readOrSetAside<T>(file: DurableFile<T>): T | null {
  try {
    return file.read();
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    const aside = `${file.path}.damaged-${Date.now()}`;
    renameFile(file.path, aside);
    throw new InputError(`${error.message} It was kept as ${aside}.`);
  }
}

/** The one slot that a caller without a slot of its own uses. */
export const COMMON_SLOT = 'unsaved-workbook';

const SLOT_FILE = /^[0-9a-f-]{36}\.json$/;

/**
 * Work that has not been saved, kept until it is, so that neither a crash nor a closed window loses it.
 * Each window has a slot of its own. `pid` is the host that served it.
 */
export class Recovery<T extends { pid?: number }> {
  private readonly folder: string;

  constructor(
    private readonly dataDir: string,
    private readonly schema: ZodType<T>,
    private readonly hostPid = process.pid,
  ) {
    this.folder = join(dataDir, 'unsaved');
  }

  read(slot: string): T | null {
    return readOrSetAside(this.file(slot));
  }

  keep(slot: string, data: T | null): void {
    const file = this.file(slot);
    if (!data) return removeFile(file.path);
    this.makeFolderFor(file);
    file.write(slot === COMMON_SLOT ? data : { ...data, pid: this.hostPid });
  }

  /** The latest first, without those of another running app. `problems` names each that cannot be read. */
  list(): { slots: { slot: string; keptAt: number; data: T }[]; problems: string[] } {
    const names = existsSync(this.folder)
      ? readdirSync(this.folder).filter((name) => SLOT_FILE.test(name))
      : [];
    const startedAt = Date.now() - uptime() * 1000;
    const problems: string[] = [];
    const slots = [COMMON_SLOT, ...names.map((name) => basename(name, '.json'))].flatMap((slot) => {
      try {
        const keptAt = statSync(this.file(slot).path, { throwIfNoEntry: false })?.mtimeMs;
        const data = keptAt === undefined ? null : this.read(slot);
        if (!data || keptAt === undefined) return [];
        // After the computer has restarted, the same number is another process.
        const isInUse =
          data.pid !== undefined && data.pid !== this.hostPid && keptAt > startedAt && isRunning(data.pid);
        return isInUse ? [] : { slot, keptAt, data };
      } catch (error) {
        problems.push(messageOf(error));
        return [];
      }
    });
    return { slots: slots.sort((a, b) => b.keptAt - a.keptAt), problems };
  }

  /** Moves work to another slot. Of two windows that try at once, one gets null. */
  take(from: string, to: string): T | null {
    const [source, target] = [this.file(from), this.file(to)];
    this.makeFolderFor(target);
    try {
      renameFile(source.path, target.path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
      throw error;
    }
    const data = this.read(to);
    this.keep(to, data);
    return data;
  }

  private file(slot: string): DurableFile<T> {
    return new DurableFile(
      join(slot === COMMON_SLOT ? this.dataDir : this.folder, `${slot}.json`),
      this.schema,
    );
  }

  private makeFolderFor({ path }: DurableFile<T>): void {
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new InputError(`The data folder cannot be used: ${messageOf(error)}.`);
    }
  }
}
