import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ZodType } from 'zod';
import { InputError } from '../errors';
import { DamagedFile, DurableFile } from './durable-file';

/** A damaged file is reported once, and moved out of the way. */
export function readOrSetAside<T>(file: DurableFile<T>): T | null {
  try {
    return file.read();
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    const aside = `${file.path}.damaged-${Date.now()}`;
    renameSync(file.path, aside);
    throw new InputError(`${error.message} It was kept as ${aside}.`);
  }
}

/** Work that has not been saved, kept until it is, so that neither a crash nor a closed window loses it. */
export class Recovery<T> {
  private readonly file: DurableFile<T>;

  constructor(
    private readonly dataDir: string,
    schema: ZodType<T>,
  ) {
    this.file = new DurableFile(join(dataDir, 'unsaved-workbook.json'), schema);
  }

  read(): T | null {
    return readOrSetAside(this.file);
  }

  keep(data: T | null): void {
    mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
    if (data) this.file.write(data);
    else rmSync(this.file.path, { force: true });
  }
}
