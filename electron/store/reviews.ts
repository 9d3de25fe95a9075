import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import { z } from 'zod';
import { DurableFile } from './durable-file';
import { readOrSetAside } from './recovery';

const schema = z.array(z.tuple([z.string(), z.string()]));

/** The findings that an admin has dismissed and the exclusions that are intended, each with its reason. They outlast any one snapshot. */
export class Reviews {
  private readonly file: DurableFile<z.infer<typeof schema>>;

  constructor(private readonly dataDir: string) {
    this.file = new DurableFile(join(dataDir, 'reviews.json'), schema);
  }

  all(): Map<string, string> {
    return new Map(readOrSetAside(this.file));
  }

  /** Without a reason, the mark is taken back. */
  async set(id: string, reason: string | null): Promise<void> {
    mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
    const release = await lockfile.lock(this.file.path, {
      realpath: false,
      retries: { retries: 60, factor: 1, minTimeout: 200 },
    });
    try {
      const all = this.all();
      if (reason === null) all.delete(id);
      else all.set(id, reason);
      this.file.write([...all]);
    } finally {
      await release();
    }
  }
}
