import { copyFile, mkdir, open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { syncFolder } from './durable-file';

/** Copies the files of a flat folder, but for one, into a new folder, and flushes them. */
export async function copyFolder(from: string, to: string, except: string): Promise<void> {
  await mkdir(to, { mode: 0o700 });
  for (const name of await readdir(from)) {
    if (join(from, name) === except) continue;
    await copyFile(join(from, name), join(to, name));
    const copy = await open(join(to, name), 'r+');
    await copy.sync().finally(() => copy.close());
  }
  syncFolder(to);
}
