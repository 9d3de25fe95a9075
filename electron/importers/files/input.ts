import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError, messageOf } from '../../errors';
import { readStart, readWithin } from './bounded-read';
import { LIMITS, megabytes } from './limits';
import { sizeRefusal, START_BYTES } from './size-checks';

export interface InputFile {
  /** With forward slashes, starting at what the user chose. Some layouts keep relationships only here. */
  path: string;
  size: number;
  /** The user named this very file, and not a folder above it. */
  chosen?: boolean;
  read(): Uint8Array;
}

export function inMemory(path: string, bytes: Uint8Array): InputFile {
  return { path: path.replaceAll('\\', '/'), size: bytes.length, read: () => bytes };
}

/** Folders that tools leave beside an export. */
export function isClutter(name: string): boolean {
  return /^(\.git|\.github|node_modules|__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini|\._.*|~\$.*)$/i.test(
    name,
  );
}

function onDisk(path: string, location: string, size: number): InputFile {
  const read = (): Uint8Array => {
    const refusal = sizeRefusal(path, size, () => readStart(location, START_BYTES));
    if (refusal) throw new InputError(refusal);
    return readFileSync(location);
  };
  return { path, size, read };
}

/** A pipe such as /dev/stdin has no size until it is read. */
function piped(path: string, location: string): InputFile {
  const bytes = readWithin(location, LIMITS.fileBytes);
  return bytes
    ? inMemory(path, bytes)
    : unreadable(
        path,
        `It is past the limit for one file, ${megabytes(LIMITS.fileBytes)}. Export it in pages.`,
      );
}

/** Lists files and the contents of folders. Each is taken once, even through links. */
export function filesAt(paths: readonly string[]): InputFile[] {
  const files: InputFile[] = [];
  const seen = new Set<string>();

  const visit = (location: string, path: string, chosen = false): void => {
    try {
      const real = realpathSync(location);
      if (seen.has(real)) return;
      seen.add(real);
      const stats = statSync(real);
      if (stats.isFile()) files.push({ ...onDisk(path, real, stats.size), chosen });
      if (!stats.isDirectory() || files.length > LIMITS.files) return;
      for (const name of readdirSync(real).sort())
        if (!isClutter(name)) visit(join(real, name), `${path}/${name}`);
    } catch (error) {
      files.push(unreadable(path, `It cannot be opened: ${messageOf(error)}`));
    }
  };

  for (const path of paths) {
    const stats = existsSync(path) ? statSync(path) : undefined;
    const shown = stats?.isDirectory() ? basename(resolve(path)) : path.replaceAll('\\', '/');
    if (stats?.isFile() || stats?.isDirectory()) visit(path, shown, true);
    else if (stats?.isFIFO()) files.push(piped(shown, path));
    else files.push(unreadable(shown, 'There is no such file or folder.'));
  }
  return files;
}

export function unreadable(path: string, cause: string): InputFile {
  const read = (): never => {
    throw new InputError(cause);
  };
  return { path, size: 0, read };
}
