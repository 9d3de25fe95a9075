/** What can be refused before it is read. */
import { InputError } from '../../errors';
import { isGzip, isZip } from '../formats/archive';
import { JSON_START } from '../formats/json';
import { startsLongJson } from '../formats/long-json';
import { decodeText } from '../formats/text';
import { LIMITS, megabytes, TOO_MUCH_YAML, tooLargeFile, tooMuchText } from './limits';

/** How much of a file's start tells which limit it falls under. */
export const START_BYTES = 64 * 1024;

/** A file past the limit for one file is left out, and adds nothing to the import's size. */
export function countedSize(size: number): number {
  return size > LIMITS.fileBytes ? 0 : size;
}

export function requireImportWithinLimits(files: number, bytes: number): void {
  if (files > LIMITS.files)
    throw new InputError(`An import takes at most ${LIMITS.files.toLocaleString('en-US')} files.`);
  if (bytes > LIMITS.totalBytes)
    throw new InputError(
      `An import takes at most ${megabytes(LIMITS.totalBytes)}, and these files have ${megabytes(bytes)}.`,
    );
}

/** Why a file is too large for its kind, if it is. Its start is asked for only where the size alone does not tell. */
export function sizeRefusal(path: string, size: number, readStart: () => Uint8Array): string | undefined {
  if (size > LIMITS.fileBytes) return tooLargeFile(size);
  const isLargeYaml = size > LIMITS.yamlBytes && /\.ya?ml$/i.test(path);
  if (size <= LIMITS.textBytes && !isLargeYaml) return undefined;
  const start = readStart();
  if (isZip(start) || isGzip(start) || startsLongJson(start)) return undefined;
  if (size > LIMITS.textBytes) return tooMuchText(size);
  return JSON_START.test(decodeText(start)?.text ?? '') ? undefined : TOO_MUCH_YAML;
}
