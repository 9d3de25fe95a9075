import { InputError, messageOf } from '../../errors';
import { KIND_NOUNS } from '../../tenant/snapshot';
import { counted, listed } from '../../words';
import { type RecordBatch, type FileAnswers, type FileContext, sizeOfBatch } from '../recognise/batch';
import { Collector } from '../link/collect';
import { gunzip, isGzip, isZip, unzip } from '../formats/archive';
import { isWorkbook, parseWorkbook } from '../formats/xlsx';
import type { Gathered } from '../link/gathered';
import { type Content, longJsonContent, readableStart, sheetContent, textContent } from './content';
import { readExportRecord } from './export-record';
import { FileError } from './file-error';
import { inMemory, type InputFile, isClutter } from './input';
import { placeOf } from './layout';
import { LIMITS, megabytes, tooLargeFile } from './limits';
import { isArchived, isProse } from './not-live';

const MOST_PROBLEMS_PER_FILE = 25;

const NOUNS: Record<Exclude<RecordBatch['kind'], 'deleted'>, readonly [string, string]> = {
  ...KIND_NOUNS,
  members: ['member', 'members'],
  roleAssignments: ['role assignment', 'role assignments'],
  eligibleRoleAssignments: ['eligible role assignment', 'eligible role assignments'],
  assignments: ['assignment', 'assignments'],
  assignedGroups: ['assigned group', 'assigned groups'],
  names: ['table of names', 'tables of names'],
};

/** Reads files of any kind into what has been gathered. A file that fails is reported, and the import goes on. */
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
    const reason = reasonToSkip(file);
    if (reason) return this.gathered.skip(file.path, reason);

    let bytes: Uint8Array | undefined;
    try {
      bytes = this.bytesOf(file);
      for (; isGzip(bytes); depth++)
        bytes = this.bytesOf(inMemory(file.path, gunzip(withinDepth(bytes, depth))));
      const record = readExportRecord(file.path, bytes);
      if (record) return void this.gathered.exportRecords.push(record);
      const content = isZip(bytes)
        ? this.zipContent(bytes, context, depth)
        : (longJsonContent(bytes, context, this.onProgress) ?? textContent(bytes, context));
      if (!content) return;
      if ('batches' in content) return this.collect(content, context);
      this.gathered.skip(file.path, content.skipped);
      if (content.failed || context.damaged) this.noteBroken(context);
    } catch (error) {
      const line = error instanceof FileError ? error.line : undefined;
      const message = error instanceof InputError ? error.message : `It cannot be read: ${messageOf(error)}`;
      this.gathered.problem(file.path, message, line);
      this.noteBroken(context, bytes && readableStart(bytes, context, line));
    }
  }

  private noteBroken({ file, answers }: FileContext, start?: RecordBatch[]): void {
    if (!isProse(file)) this.gathered.brokenFiles.push({ file, start, group: answers.group });
  }

  private contextFor(file: string): FileContext {
    const { gathered } = this;
    const answers = this.answersFor(file);
    let problems = 0;
    return {
      file,
      answers,
      listsMembers: placeOf(file) !== undefined || answers.group !== undefined,
      damaged: false,
      problem(message, line) {
        if (++problems <= MOST_PROBLEMS_PER_FILE) gathered.problem(file, message, line);
        else if (problems === MOST_PROBLEMS_PER_FILE + 1)
          gathered.problem(file, 'It has more problems, which are not listed.');
      },
      lose(message, line) {
        this.damaged = true;
        this.problem(message, line);
      },
      ask(question) {
        if (!gathered.questions.some((other) => other.file === file && other.kind === question.kind))
          gathered.questions.push(question);
      },
    };
  }

  private collect(
    { format, batches }: { format: string; batches: RecordBatch[] },
    context: FileContext,
  ): void {
    const collector = new Collector(this.gathered, context, placeOf(context.file));
    const counts = new Map<keyof typeof NOUNS, number>();
    for (const batch of batches) {
      collector.collect(batch);
      if (batch.kind !== 'deleted')
        counts.set(batch.kind, (counts.get(batch.kind) ?? 0) + sizeOfBatch(batch));
    }
    collector.finish();
    if (counts.size === 0) return;
    const read = listed([...counts].map(([kind, count]) => counted(count, ...NOUNS[kind])));
    const written = batches.some((batch) => batch.powerShell) ? `PowerShell ${format}` : format;
    this.gathered.log.files.push({ file: context.file, format: written, read });
  }

  private bytesOf(file: InputFile): Uint8Array {
    if (file.size > LIMITS.fileBytes) throw new FileError(tooLargeFile(file.size));
    if ((this.bytesRead += file.size) > LIMITS.totalBytes)
      throw new FileError(`The import is past its limit of ${megabytes(LIMITS.totalBytes)}.`);
    return file.read();
  }

  /** Undefined for a zip whose files speak for themselves. */
  private zipContent(bytes: Uint8Array, context: FileContext, depth: number): Content | undefined {
    const entries = unzip(withinDepth(bytes, depth));
    if (isWorkbook(entries)) return sheetContent('Excel', parseWorkbook(entries), context);
    for (const [name, data] of entries) {
      if (!name.split('/').some(isClutter)) this.read(inMemory(`${context.file}/${name}`, data), depth + 1);
    }
    return entries.size === 0 ? { skipped: 'The zip is empty.' } : undefined;
  }
}

function reasonToSkip(file: InputFile): string | undefined {
  if (isArchived(file))
    return "It is in IntuneCD's archive of deleted objects. To read it, import that folder.";
  return placeOf(file.path)?.relation === 'other'
    ? 'It lists owners or other related objects, and not members.'
    : undefined;
}

function withinDepth(archive: Uint8Array, depth: number): Uint8Array {
  if (depth < LIMITS.archiveDepth) return archive;
  throw new FileError(`It is an archive inside ${LIMITS.archiveDepth} others, which is past the limit.`);
}
