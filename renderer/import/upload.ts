import type { Progress } from '../../electron/importers';
import type { ArgsOf } from '../../electron/workbench/api';
import { call, messageOf } from '../state/api';
import { base64Of, type ChosenFile } from './chosen-files';

const PART_BYTES = 6 * 1024 * 1024;
const MOST_PARTS = 2000;

/** Sends the files in parts. One that is too large, or cannot be read, goes as its name and the cause. */
export async function upload(
  to: { id: string; largestFile: number },
  files: readonly ChosenFile[],
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const total = files.reduce((sum, { file }) => sum + file.size, 0);
  let parts: ArgsOf<'sendParts'>['parts'] = [];
  let done = 0;
  let sent = 0;
  const flush = async (): Promise<void> => {
    signal.throwIfAborted();
    await call('sendParts', { id: to.id, parts });
    [parts, sent] = [[], done];
    onProgress({ done, total, label: 'Loading the files' });
  };

  for (const [index, { path, file }] of files.entries()) {
    const length = file.size > to.largestFile ? 0 : file.size;
    for (let start = 0; start === 0 || start < length; start += PART_BYTES) {
      const blob = file.slice(start, Math.min(length, start + PART_BYTES));
      const content = await base64Of(blob).then(
        (base64) => ({ base64 }),
        (error: unknown) => ({ base64: '', failure: messageOf(error) }),
      );
      parts.push({ file: index, path, size: file.size, ...content });
      done += blob.size;
      if (done - sent >= PART_BYTES || parts.length >= MOST_PARTS) await flush();
    }
  }
  await flush();
}
