import { existsSync, readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../../errors';
import { LARGEST_WORKBOOK, readWorkbook } from '../../workbook/file';
import type { Workbook } from '../../workbook/format';

export function openWorkbook(path: string): Workbook {
  try {
    if (!existsSync(path)) throw new InputError('There is no such file.');
    if (statSync(path).size > LARGEST_WORKBOOK)
      throw new InputError('It is larger than 5 MB, the limit for a workbook.');
    return readWorkbook(readFileSync(path));
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}
