import { existsSync } from 'node:fs';
import { InputError, messageOf } from '../../errors';
import { readWithin } from '../../importers/files/bounded-read';
import { LARGEST_WORKBOOK, readWorkbook } from '../../workbook/file';
import type { Workbook } from '../../workbook/format';

export function openWorkbook(path: string): Workbook {
  try {
    if (!existsSync(path)) throw new InputError('There is no such file.');
    const bytes = readWithin(path, LARGEST_WORKBOOK);
    if (!bytes) throw new InputError('It is larger than 5 MB, the limit for a workbook.');
    return readWorkbook(bytes);
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}
