import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { messageOf } from '../../errors';
import { FileError } from '../files/file-error';
import { LIMITS, megabytes } from '../files/limits';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function expansionLimit(packed: number): number {
  return Math.min(LIMITS.expandedBytes, Math.max(LIMITS.smallExpansion, packed * LIMITS.expansionRatio));
}

function tooLarge(limit: number): FileError {
  return new FileError(
    `It would expand to more than ${megabytes(limit)}, the limit for an archive of its size. If it is a real export, unpack it first.`,
  );
}

/** The files of a zip, in memory only: its paths never touch the disk. Sizes are checked before anything is unpacked. */
export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  const limit = expansionLimit(bytes.length);
  let total = 0;
  let count = 0;
  try {
    unzipSync(bytes, {
      filter: ({ originalSize }) => {
        total += originalSize;
        if (total > limit) throw tooLarge(limit);
        if (++count > LIMITS.files)
          throw new FileError(`It holds more than ${LIMITS.files.toLocaleString('en-US')} files.`);
        return false;
      },
    });
    // Bit 0 of the first entry's flags marks encryption.
    if (count > 0 && bytes[6]! & 1) throw new FileError('The zip has a password. Unpack it first.');
    const entries = Object.entries(unzipSync(bytes, { filter: ({ name }) => !/[/\\]$/.test(name) }));
    return new Map(
      entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, data]) => [name.replaceAll('\\', '/'), data]),
    );
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(`The zip is damaged or cut short (${messageOf(error)}).`);
  }
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const limit = expansionLimit(bytes.length);
  try {
    return gunzipSync(bytes, { maxOutputLength: limit });
  } catch (error) {
    throw error instanceof RangeError
      ? tooLarge(limit)
      : new FileError(`The gzip file is damaged (${messageOf(error)}).`);
  }
}
