/** The sign-in log records in a pasted text, whatever stands around them. */
import { type ParseError, parseTree } from 'jsonc-parser';
import type { Table } from '../table/table';
import { importFiles } from '.';
import { inMemory } from './files/input';

const OBJECT_START = /\{\s*"/g;
const DELIMITERS = [',', ';', '	'];
const FEWEST_COLUMNS = 5;
const MOST_FALSE_STARTS = 20;

/** Undefined where no whole object starts the text. */
function lengthOfObject(text: string): number | undefined {
  const errors: ParseError[] = [];
  try {
    const length = parseTree(text, errors, { allowTrailingComma: true })?.length ?? 0;
    const isWhole = text[length - 1] === '}' && errors.every(({ offset }) => offset >= length);
    return isWhole ? length : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function objectsIn(text: string): string[] {
  const objects: string[] = [];
  let end = 0;
  let falseStarts = 0;
  for (const { index } of text.matchAll(OBJECT_START)) {
    if (index < end) continue;
    const length = lengthOfObject(text.slice(index));
    if (length) objects.push(text.slice(index, (end = index + length)));
    else if (++falseStarts === MOST_FALSE_STARTS) break;
  }
  return objects;
}

/** The portal's CSV: from its header to the last line that has enough cells to be a row. */
function sheetIn(text: string): string | undefined {
  const lines = text.split('\n');
  const hasCells = (line: string, delimiter: string): boolean =>
    line.split(delimiter, FEWEST_COLUMNS).length === FEWEST_COLUMNS;
  const start = lines.findIndex(
    (line) => /request id/i.test(line) && /sign-in error code/i.test(line) && !/\d{4}/.test(line),
  );
  const delimiter = DELIMITERS.find((one) => hasCells(lines[start] ?? '', one));
  if (!delimiter) return undefined;
  const end = lines.findLastIndex((line) => hasCells(line, delimiter));
  return lines.slice(start, end + 1).join('\n');
}

function signInsOf(name: string, content: string): Table {
  return importFiles([inMemory(name, Buffer.from(content))]).snapshot.signIns;
}

/** An empty table where there are none. */
export function recordsIn(text: string): Table {
  const sheet = sheetIn(text);
  if (sheet) return signInsOf('pasted.csv', sheet);
  // Mail programs curl the quotes.
  const objects = objectsIn(/\{\s*[“”]/.test(text) ? text.replace(/[“”]/g, '"') : text);
  return signInsOf('pasted.json', `[${objects.join()}]`);
}
