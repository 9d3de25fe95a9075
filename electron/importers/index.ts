import { InputError } from '../errors';
import { KINDS, sizeOf, type Snapshot } from '../tenant/snapshot';
import { assemble } from './link/assemble';
import type { FileAnswers, Question } from './recognise/batch';
import { Earlier } from './link/earlier';
import { Gathered } from './link/gathered';
import type { InputFile } from './files/input';
import { FileReader } from './files/read-file';
import { countedSize, requireImportWithinLimits } from './files/size-checks';

/** By file path or its ending; "*" answers for every file. */
export type Answers = Readonly<Record<string, FileAnswers>>;

export interface Progress {
  done: number;
  total: number;
  label: string;
}

export interface Imported {
  snapshot: Snapshot;
  /** What the admin could tell us to get more out of the files. */
  questions: Question[];
}

function answersFor(answers: Answers, file: string): FileAnswers {
  const matching = Object.entries(answers).filter(
    ([name]) => name === '*' || file === name || file.endsWith(`/${name}`) || name.endsWith(`/${file}`),
  );
  return Object.assign({}, ...matching.map(([, given]) => given)) as FileAnswers;
}

/** Reads any mix of exports into one linked snapshot, which also has all of a saved one. */
export function importFiles(
  files: readonly InputFile[],
  answers: Answers = {},
  onProgress?: (progress: Progress) => void,
  saved?: Snapshot,
): Imported {
  requireImportWithinLimits(
    files.length,
    files.reduce((sum, { size }) => sum + countedSize(size), 0),
  );
  const gathered = new Gathered();
  const reader = new FileReader(gathered, (file) => answersFor(answers, file));
  files.forEach((file, done) => {
    reader.onProgress = (fraction) =>
      onProgress?.({ done: done + fraction, total: files.length + 1, label: `Reading ${file.path}` });
    reader.onProgress(0);
    reader.read(file);
  });
  onProgress?.({ done: files.length, total: files.length + 1, label: 'Linking' });
  // Where nothing could be read, the result shows that, and not the saved files.
  const earlier = saved && gathered.log.files.length > 0 ? new Earlier(saved, gathered) : undefined;
  earlier?.gather();
  const linked = assemble(gathered);
  return { snapshot: earlier?.join(linked) ?? linked, questions: gathered.questions };
}

/** Throws, naming each file and its fault, unless the files gave some object, or said that there is none of a kind. */
export function requireContent(snapshot: Snapshot): void {
  const { log, roleAssignments, completeness } = snapshot;
  const hasObjects = roleAssignments.length > 0 || KINDS.some((kind) => sizeOf(snapshot, kind) > 0);
  if (log.files.length > 0 && (hasObjects || Object.values(completeness).includes('empty'))) return;
  const causes = [
    ...log.problems,
    ...log.skipped,
    ...log.files.map(({ file, read }) => ({ file, message: `It has only ${read}.` })),
  ]
    .slice(0, 10)
    .map(({ file, message }) => `\n${file}: ${message}`);
  throw new InputError(`Nothing could be read.${causes.join('') || ' There are no files there.'}`);
}
