import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { z } from 'zod';
import { removeFile, removeFolder } from './busy-files';
import { DurableFile } from './durable-file';

const MOST_KEPT = 100;
const LARGEST_BYTES = 32 * 1024 * 1024;

/** `from` and `until` are the values of the clock between which it holds. */
const keptSchema = z.object({ from: z.number(), until: z.number().optional(), base64: z.string() });

export type Period = Omit<z.infer<typeof keptSchema>, 'base64'>;

/** The results of analyses, under all that they rest on. Any of them can be worked out again, so no fault here is an error. */
export class KeptResults {
  private readonly folder: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, 'results');
  }

  read(key: string, now: number): { output: unknown } | undefined {
    try {
      const { from, until = Infinity, base64 } = this.file(key).require();
      return from <= now && now < until ? { output: deserialize(Buffer.from(base64, 'base64')) } : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, output: unknown, period: Period): void {
    try {
      const bytes = serialize(output);
      if (bytes.length > LARGEST_BYTES) return;
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.file(key).write({ ...period, base64: bytes.toString('base64') });
      this.removeOldest();
    } catch {
      // The disk may be full, or another process may have cleared the folder.
    }
  }

  clear(): void {
    removeFolder(this.folder);
  }

  private removeOldest(): void {
    const files = readdirSync(this.folder).map((name) => join(this.folder, name));
    const newestFirst = files
      .map((path) => ({ path, at: statSync(path).mtimeMs }))
      .sort((a, b) => b.at - a.at);
    for (const { path } of newestFirst.slice(MOST_KEPT)) removeFile(path);
  }

  /** V8 may read another version's bytes differently, so its version is a part of the key. */
  private file(key: string): DurableFile<z.infer<typeof keptSchema>> {
    const name = createHash('sha256').update(`${process.versions.v8} ${key}`).digest('hex');
    return new DurableFile(join(this.folder, `${name}.json`), keptSchema);
  }
}
