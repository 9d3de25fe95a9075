import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

const CHUNK_BYTES = 1024 * 1024;

export function withOpenFile<T>(path: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Undefined where there is more than the limit. A file is then not read at all, and a pipe, which has no size, no further. */
export function readWithin(path: string, limit: number): Buffer | undefined {
  return withOpenFile(path, (descriptor) => {
    const stats = fstatSync(descriptor);
    if (stats.isFile()) return stats.size > limit ? undefined : readFileSync(descriptor);
    const chunks: Buffer[] = [];
    const chunk = Buffer.alloc(CHUNK_BYTES);
    for (let total = 0; total <= limit;) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    return undefined;
  });
}

export function readStart(path: string, length: number): Buffer {
  const start = Buffer.alloc(length);
  return start.subarray(
    0,
    withOpenFile(path, (descriptor) => readSync(descriptor, start)),
  );
}
