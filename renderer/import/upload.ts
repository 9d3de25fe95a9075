import type { Progress } from '../../electron/importers';
import type { ArgsOf, ResultOf } from '../../electron/workbench/api';
import { call, messageOf } from '../state/api';
import { number } from '../state/labels';
import { base64Of, type ChosenFile } from './chosen-files';

const PART_BYTES = 6 * 1024 * 1024;
const MOST_PARTS = 2000;

type Opened = ResultOf<'beginImport'>;

const megabytes = (bytes: number): string => `${number(Math.ceil(bytes / 1024 / 1024))} MB`;

const bytesToSend = ({ size }: File, to: Opened): number => (size > to.largestFile ? 0 : size);

/** Sends the files in parts. One that is too large, or cannot be read, goes as its name and the cause. */
export async function upload(
  to: Opened,
  files: readonly ChosenFile[],
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  if (files.length > to.mostFiles)
    throw new Error(
      `An import takes at most ${number(to.mostFiles)} files, and these are ${number(files.length)}.`,
    );
  const total = files.reduce((sum, { file }) => sum + bytesToSend(file, to), 0);
  if (total > to.largestImport)
    throw new Error(
      `An import takes at most ${megabytes(to.largestImport)}, and these files have ${megabytes(total)}.`,
    );

  const refused = new Set<number>();
  let parts: ArgsOf<'sendParts'>['parts'] = [];
  let done = 0;
  let sent = 0;
  const flush = async (): Promise<void> => {
    signal.throwIfAborted();
    const answer = await call('sendParts', { id: to.id, parts });
    for (const index of answer?.refused ?? []) refused.add(index);
    [parts, sent] = [[], done];
    onProgress({ done, total, label: 'Loading the files' });
  };

  for (const [index, { path, file }] of files.entries()) {
    const length = bytesToSend(file, to);
    for (let start = 0; start === 0 || start < length; start += PART_BYTES) {
      const blob = file.slice(start, Math.min(length, start + PART_BYTES));
      const content = await base64Of(blob).then(
        (base64) => ({ base64 }),
        (error: unknown) => ({ base64: '', failure: messageOf(error) }),
      );
      parts.push({ file: index, path, size: file.size, ...content });
      done += blob.size;
      if (done - sent >= PART_BYTES || parts.length >= MOST_PARTS) await flush();
      if (refused.has(index)) break;
    }
  }
  await flush();
}
