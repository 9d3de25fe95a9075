import { appendFileSync, existsSync, mkdirSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors';
import { withOpenFile } from '../importers/files/bounded-read';
import { type InputFile, unreadable } from '../importers/files/input';

export interface Part {
  /** Parts with the same number are one file. */
  file: number;
  path: string;
  /** Of the whole file. */
  size: number;
  bytes: Uint8Array;
  /** Why the file cannot be read. */
  failure?: string;
}

type ListedPart = Omit<Part, 'bytes'> & { length: number };

interface StagedFile extends Omit<Part, 'file' | 'bytes'> {
  pieces: { offset: number; length: number }[];
}

const NEW_LINE = 0x0a;

export const UPLOAD_GONE = 'This import is no longer open. Choose the files again.';

/**
 * The files of one upload, in a folder under staging/. However many they are, their bytes follow each other in one file,
 * and a second lists them. So many small files cost little, and no name from the window becomes a path.
 */
export class StagedUpload {
  private readonly bytesPath: string;
  private readonly listPath: string;

  constructor(readonly folder: string) {
    this.bytesPath = join(folder, 'bytes');
    this.listPath = join(folder, 'parts.jsonl');
  }

  create(): void {
    this.writing(() => mkdirSync(this.folder, { mode: 0o700 }));
    this.append([]);
  }

  /** After a failure, the upload is of no more use. */
  append(parts: readonly Part[]): void {
    const listed = parts.map(({ bytes, ...part }): ListedPart => ({ ...part, length: bytes.length }));
    this.writing(() => {
      appendFileSync(this.bytesPath, Buffer.concat(parts.map(({ bytes }) => bytes)), { mode: 0o600 });
      appendFileSync(this.listPath, `${JSON.stringify(listed)}\n`, { mode: 0o600 });
    });
  }

  /** Each is read from the disk only when its turn comes. */
  files(): InputFile[] {
    const files = new Map<number, StagedFile>();
    let offset = 0;
    for (const { file: number, path, size, length, failure } of this.listedParts()) {
      const file = files.get(number) ?? { path, size, pieces: [] };
      files.set(number, file);
      file.size = size;
      file.failure ??= failure;
      file.pieces.push({ offset, length });
      offset += length;
    }
    return [...files.values()].map((file) =>
      file.failure
        ? unreadable(file.path, file.failure)
        : { path: file.path, size: file.size, read: () => this.read(file) },
    );
  }

  private *listedParts(): Generator<ListedPart> {
    if (!existsSync(this.listPath)) throw new InputError(UPLOAD_GONE);
    const list = readFileSync(this.listPath);
    for (let start = 0, end; (end = list.indexOf(NEW_LINE, start)) !== -1; start = end + 1)
      yield* JSON.parse(list.toString('utf8', start, end)) as ListedPart[];
  }

  private read({ size, pieces }: StagedFile): Uint8Array {
    const bytes = Buffer.alloc(pieces.reduce((sum, { length }) => sum + length, 0));
    let filled = 0;
    withOpenFile(this.bytesPath, (descriptor) => {
      for (const { offset, length } of pieces) filled += readSync(descriptor, bytes, filled, length, offset);
    });
    // A table that ends early would pass for a whole one.
    if (filled < size)
      throw new InputError(
        `Only ${filled.toLocaleString('en-US')} of its ${size.toLocaleString('en-US')} bytes arrived.`,
      );
    return bytes;
  }

  private writing(step: () => void): void {
    try {
      step();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(
        code === 'ENOSPC' || code === 'EDQUOT'
          ? `The disk is full. An import needs room for a copy of its files in ${this.folder}. Free some space, and choose the files again.`
          : `The files cannot be copied to ${this.folder}: ${messageOf(error)}`,
      );
    }
  }
}
