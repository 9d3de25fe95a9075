import { InputError, messageOf } from '../../errors';
import { KIND_NOUNS } from '../../tenant/snapshot';
import { counted, listed } from '../../words';
import type { Batch, FileAnswers, FileContext } from '../recognise/batch';
import { Collector } from '../link/collect';
import { RecordFinder } from '../recognise/find-records';
import { FileError } from './file-error';
import { gunzip, isGzip, isZip, unzip } from '../formats/archive';
import { parseCsv, type Sheet } from '../formats/csv';
import { parseJson } from '../formats/json';
import { BadPiece, openLongJson } from '../formats/long-json';
import { decodeText } from '../formats/text';
import { isWorkbook, parseWorkbook } from '../formats/xlsx';
import { looksLikeYaml, parseYaml } from '../formats/yaml';
import type { Gathered } from '../link/gathered';
import { inMemory, type InputFile, isClutter } from './input';
import { placeOf } from './layout';
import { LIMITS, megabytes } from './limits';
import { headerScore, readSheet } from '../recognise/sheets';

const MOST_PROBLEMS_PER_FILE = 25;
const LONG_JSON_BYTES = 1024 * 1024;

const NOUNS: Record<Batch['kind'], readonly [string, string]> = {
  ...KIND_NOUNS,
  members: ['member', 'members'],
  roleAssignments: ['role assignment', 'role assignments'],
  eligibleRoleAssignments: ['eligible role assignment', 'eligible role assignments'],
  assignments: ['assignment', 'assignments'],
  assignedGroups: ['assigned group', 'assigned groups'],
  names: ['table of names', 'tables of names'],
};

type Content = { format: string; batches: Batch[] } | { skipped: string };

/** Reads files of any kind into what has been gathered. A file that fails is reported, and nothing else is affected. */
export class FileReader {
  /** How far into a long file the reader is. */
  onProgress?: (fraction: number) => void;
  private bytesRead = 0;

  constructor(
    private readonly gathered: Gathered,
    private readonly answersFor: (file: string) => FileAnswers,
  ) {}

  read(file: InputFile, depth = 0): void {
    const context = this.contextFor(file.path);
    try {
      const content = this.contentOf(file, context, depth);
      if (content && 'skipped' in content)
        this.gathered.log.skipped.push({ file: file.path, message: content.skipped });
      else if (content) this.collect(content, context);
    } catch (error) {
      if (error instanceof FileError) this.gathered.problem(file.path, error.message, error.line);
      else
        this.gathered.problem(
          file.path,
          error instanceof InputError ? error.message : `It cannot be read: ${messageOf(error)}`,
        );
    }
  }

  private contextFor(file: string): FileContext {
    const { gathered } = this;
    let problems = 0;
    return {
      file,
      answers: this.answersFor(file),
      problem(message, line) {
        if (++problems <= MOST_PROBLEMS_PER_FILE) gathered.problem(file, message, line);
        else if (problems === MOST_PROBLEMS_PER_FILE + 1)
          gathered.problem(file, 'It has more problems, which are not listed.');
      },
      ask(question) {
        if (!gathered.questions.some((other) => other.file === file && other.kind === question.kind))
          gathered.questions.push(question);
      },
    };
  }

  private collect({ format, batches }: { format: string; batches: Batch[] }, context: FileContext): void {
    const collector = new Collector(this.gathered, context, placeOf(context.file));
    const counts = new Map<Batch['kind'], number>();
    for (const batch of batches) {
      collector.collect(batch);
      counts.set(batch.kind, (counts.get(batch.kind) ?? 0) + (batch.reader?.count ?? batch.records.length));
    }
    const read = listed([...counts].map(([kind, count]) => counted(count, ...NOUNS[kind])));
    const written = batches.some((batch) => batch.powerShell) ? `PowerShell ${format}` : format;
    this.gathered.log.files.push({ file: context.file, format: written, read });
  }

  /** Undefined for an archive, whose files speak for themselves. */
  private contentOf(file: InputFile, context: FileContext, depth: number): Content | undefined {
    const place = placeOf(file.path);
    if (place?.relation === 'other')
      return { skipped: 'It lists owners or other related objects, and not members.' };
    if (file.size > LIMITS.fileBytes)
      throw new FileError(
        `It has ${megabytes(file.size)}, and the limit for one file is ${megabytes(LIMITS.fileBytes)}. Export it in pages.`,
      );
    if ((this.bytesRead += file.size) > LIMITS.totalBytes)
      throw new FileError(`The import is past its limit of ${megabytes(LIMITS.totalBytes)}.`);

    const bytes = file.read();
    const members = place !== undefined || context.answers.group !== undefined;
    if (!isZip(bytes) && !isGzip(bytes))
      return this.longJsonContent(bytes, context, members) ?? textContent(bytes, context, members);
    if (depth >= LIMITS.archiveDepth)
      throw new FileError(`It is an archive inside ${LIMITS.archiveDepth} others, which is past the limit.`);
    if (isGzip(bytes)) return this.contentOf(inMemory(file.path, gunzip(bytes)), context, depth + 1);

    const entries = unzip(bytes);
    if (isWorkbook(entries)) return sheetContent('Excel', parseWorkbook(entries), context, members);
    for (const [name, data] of entries) {
      if (!name.split('/').some(isClutter)) this.read(inMemory(`${file.path}/${name}`, data), depth + 1);
    }
    return entries.size === 0 ? { skipped: 'The zip is empty.' } : undefined;
  }

  /** Undefined where the file is short, or is anything but a strict JSON list. It is then read whole. */
  private longJsonContent(bytes: Uint8Array, context: FileContext, members: boolean): Content | undefined {
    const long = bytes.length >= LONG_JSON_BYTES ? openLongJson(bytes) : undefined;
    if (!long) return undefined;
    long.list.onProgress = this.onProgress;
    try {
      return documentContent('JSON', long.document, context, members);
    } catch (error) {
      if (!(error instanceof BadPiece)) throw error;
      if (bytes.length <= LIMITS.textBytes) return undefined;
      throw new FileError(
        `It is not valid JSON, shortly after byte ${error.offset.toLocaleString('en-US')}.`,
      );
    }
  }
}

function textContent(bytes: Uint8Array, context: FileContext, members: boolean): Content {
  if (bytes.length > LIMITS.textBytes)
    throw new FileError(
      `It has ${megabytes(bytes.length)}. Past ${megabytes(LIMITS.textBytes)}, a file must be one complete JSON list in UTF-8. Export it in pages.`,
    );
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === 'd0cf11e0') {
    throw new FileError(
      'It is an old or protected Office file. Save it as CSV, or as .xlsx without a password or label.',
    );
  }
  const decoded = decodeText(bytes, context.answers.encoding);
  const isJsonName = /\.(jsonl?|ndjson)$/i.test(context.file);
  if (!decoded && isJsonName) throw new FileError('It is not text.');
  if (!decoded) return { skipped: 'It is not text.' };
  const { text, doubtful } = decoded;
  if (!/\S/.test(text)) return { skipped: 'It is empty.' };

  let content: Content;
  if (/^\s*(\{|\[\s*([[{"\]]|$)|\/[/*])/.test(text)) {
    const { value, format, badLines } = parseJson(text);
    for (const { message, line } of badLines) context.problem(message, line);
    content = documentContent(format, value, context, members);
  } else {
    const yaml = /\.ya?ml$/i.test(context.file);
    content = yaml ? { skipped: '' } : sheetContent('CSV', [parseCsv(text, headerScore)], context, members);
    if ('skipped' in content && (yaml || (looksLikeYaml(text) && !/\.(md|txt)$/i.test(context.file))))
      content = documentContent('YAML', parseYaml(text), context, members);
    else if ('skipped' in content && isJsonName) parseJson(text);
  }
  if (doubtful && 'batches' in content) {
    context.problem(
      `It is not valid UTF-8, and was read as ${doubtful.encoding}: "${doubtful.example}". If that looks wrong, name the encoding (--encoding).`,
    );
    context.ask({ file: context.file, kind: 'encoding', ...doubtful });
  }
  return content;
}

function documentContent(format: string, document: unknown, context: FileContext, members: boolean): Content {
  const { batches, unrecognised } = new RecordFinder(document, members, context);
  if (batches.length === 0)
    return { skipped: 'It holds no users, devices, groups, policies or anything else that Rulebench reads.' };
  if (unrecognised > 0) context.problem(`${counted(unrecognised, 'object')} of no known kind left out.`);
  return { format, batches };
}

function sheetContent(
  format: string,
  sheets: readonly Sheet[],
  context: FileContext,
  members: boolean,
): Content {
  const batches = sheets.flatMap((sheet) => readSheet(sheet, context, members) ?? []);
  return batches.length > 0
    ? { format, batches }
    : { skipped: 'It is not JSON, and has no header that Rulebench recognises.' };
}
