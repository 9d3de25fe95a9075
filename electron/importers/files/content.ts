/** Finds the records in the bytes of one file, whatever its format. */
import { parse as parseAsFarAsPossible } from 'jsonc-parser';
import { counted } from '../../words';
import { parseCsv, type Sheet } from '../formats/csv';
import { looksLikeDsc, parseDsc } from '../formats/dsc';
import { JSON_START, parseJson } from '../formats/json';
import { BadPiece, openLongJson } from '../formats/long-json';
import { decodeText } from '../formats/text';
import { looksLikeYaml, parseYaml } from '../formats/yaml';
import type { RecordBatch, FileContext } from '../recognise/batch';
import { RecordFinder } from '../recognise/find-records';
import { headerScore, readSheet } from '../recognise/sheets';
import { isObject } from '../records/json-shape';
import { batchesOfResources, kindsMentionedIn } from '../tools/dsc-resources';
import { unreadBinary, unreadDocument, unreadText } from '../tools/unread';
import { FileError } from './file-error';
import { LIMITS, tooMuchText } from './limits';
import { isProse } from './not-live';
import { START_BYTES } from './size-checks';

const LONG_JSON_BYTES = 1024 * 1024;
const JSON_RECORD_START = /^[\s[]*\{\s*"/;

/** With `failed`, a skipped file is what a failed export leaves in place of its objects. */
export type Content = { format: string; batches: RecordBatch[] } | { skipped: string; failed?: boolean };

/** Undefined where the file is short, or is anything but a strict JSON list. It is then read whole. */
export function longJsonContent(
  bytes: Uint8Array,
  context: FileContext,
  onProgress?: (fraction: number) => void,
): Content | undefined {
  const long = bytes.length >= LONG_JSON_BYTES ? openLongJson(bytes) : undefined;
  if (!long) return undefined;
  long.list.onProgress = onProgress;
  try {
    return documentContent('JSON', long.document, context);
  } catch (error) {
    if (!(error instanceof BadPiece)) throw error;
    if (bytes.length <= LIMITS.textBytes) return undefined;
    throw new FileError(`It is not valid JSON, shortly after byte ${error.offset.toLocaleString('en-US')}.`);
  }
}

export function textContent(bytes: Uint8Array, context: FileContext): Content {
  if (bytes.length > LIMITS.textBytes) throw new FileError(tooMuchText(bytes.length));
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === 'd0cf11e0') {
    throw new FileError(
      'It is an old or protected Office file. Save it as CSV, or as .xlsx without a password or label.',
    );
  }
  const unreadBytes = unreadBinary(bytes, context.file);
  if (unreadBytes) return { skipped: unreadBytes };
  const decoded = decodeText(bytes, context.answers.encoding);
  if (!decoded && isJsonName(context.file)) throw new FileError('It is not text.');
  if (!decoded) return { skipped: 'It is not text.', failed: true };
  const { doubtful } = decoded;
  const text = isProse(context.file) ? decoded.text : withoutFence(decoded.text);
  if (!/\S/.test(text)) return { skipped: 'It is empty.', failed: true };
  const unread = unreadText(text, context.file);
  if (unread) return { skipped: unread };
  if (isProse(context.file) && !JSON_RECORD_START.test(text))
    return { skipped: 'It is a document for people to read, and not an export.' };

  const content = contentOf(text, context);
  if (doubtful && 'batches' in content) {
    context.problem(
      `It is not valid UTF-8, and was read as ${doubtful.encoding}: "${doubtful.example}". If that looks wrong, name the encoding (--encoding).`,
    );
    context.ask({ file: context.file, kind: 'encoding', ...doubtful });
  }
  return content;
}

/** What is copied from a chat or a wiki comes between the marks of a block of code. */
function withoutFence(text: string): string {
  const opening = /^\s*```\w*[ \t]*(?=\r?\n)/.exec(text)?.[0];
  return opening ? text.slice(opening.length).trimEnd().replace(/```$/, '') : text;
}

function contentOf(text: string, context: FileContext): Content {
  if (JSON_START.test(text)) return jsonContent(text, context);
  if (!looksLikeDsc(text)) return csvOrYamlContent(text, context);
  const batches = batchesOfResources('Microsoft365DSC', parseDsc(text), context);
  return batches.length > 0
    ? { format: 'Microsoft365DSC configuration', batches }
    : {
        skipped: 'It is a DSC configuration without policies, groups, named locations or Intune assignments.',
      };
}

function formatOf(format: string, batches: readonly RecordBatch[]): string {
  const tool = batches.find((batch) => batch.tool)?.tool;
  return tool ? `${tool} ${format}` : format;
}

function isJsonName(file: string): boolean {
  return /\.(jsonl?|ndjson)$/i.test(file);
}

function jsonContent(text: string, context: FileContext): Content {
  const { value, format, badLines } = parseJson(text);
  for (const { message, line } of badLines) context.lose(message, line);
  return documentContent(format, value, context);
}

function csvOrYamlContent(text: string, context: FileContext): Content {
  const { file } = context;
  if (/\.ya?ml$/i.test(file)) return documentContent('YAML', parseYaml(text), context);
  const content = sheetContent('CSV', [parseCsv(text, headerScore)], context);
  if ('batches' in content) return content;
  if (looksLikeYaml(text) && !/\.txt$/i.test(file)) return documentContent('YAML', parseYaml(text), context);
  // The parser names the fault of a file that is called JSON and is not.
  if (isJsonName(file)) parseJson(text);
  return content;
}

function documentContent(format: string, document: unknown, context: FileContext): Content {
  const unread = isObject(document) && unreadDocument(document);
  if (unread) return { skipped: unread };
  const { batches, unrecognised, unreadable } = new RecordFinder(document, context);
  if (unreadable > 0)
    context.lose(
      `In place of ${counted(unreadable, 'object or page', 'objects or pages')}, it holds an error or a text.`,
    );
  if (batches.length === 0)
    return { skipped: 'It holds no users, devices, groups, policies or anything else that Rulebench reads.' };
  if (unrecognised > 0) context.problem(`${counted(unrecognised, 'object')} of no known kind left out.`);
  return { format: formatOf(format, batches), batches };
}

export function sheetContent(format: string, sheets: readonly Sheet[], context: FileContext): Content {
  const batches = sheets.flatMap((sheet) => readSheet(sheet, context));
  return batches.length > 0
    ? { format: formatOf(format, batches), batches }
    : { skipped: 'It is not JSON, and has no header that Rulebench recognises.' };
}

/** What the start of a broken file holds: nothing where Graph says that it is of another kind, and undefined where it does not tell. */
export function readableStart(
  bytes: Uint8Array,
  context: FileContext,
  faultAt?: number,
): RecordBatch[] | undefined {
  try {
    const text = decodeText(bytes.subarray(0, START_BYTES))?.text ?? '';
    if (looksLikeDsc(text))
      return kindsMentionedIn(decodeText(bytes)?.text ?? '').map((kind) => ({ kind, records: [] }));
    const linesBeforeFault = text.split('\n').slice(0, (faultAt ?? 1) - 1);
    const document: unknown = JSON_START.test(text)
      ? parseAsFarAsPossible(text)
      : parseYaml(linesBeforeFault.join('\n'));
    const { batches } = new RecordFinder(document, context);
    return batches.length > 0 || /"@odata\.context"\s*:\s*"[^"]*#\w[^"]*"/.test(text) ? batches : undefined;
  } catch {
    return undefined;
  }
}
