import { existsSync } from 'node:fs';
import { InputError, messageOf } from '../../errors';
import type { Answers } from '../../importers';
import { readWithin } from '../../importers/files/bounded-read';
import type { FileAnswers } from '../../importers/recognise/batch';
import { decodeText } from '../../importers/formats/text';
import { instantOf } from '../../rules/ordered-values';
import type { Snapshot } from '../../tenant/snapshot';
import { Session } from '../../workbench/session';
import { dataFolder } from '../places';
import { printable, warn } from './output';

export interface GlobalFlags {
  json?: boolean;
  dataDir?: string;
  now?: string;
  allOn?: boolean;
}

export interface SourceFlags extends GlobalFlags {
  from?: string[];
  dateOrder?: 'day-first' | 'month-first';
  encoding?: string;
  map?: string[];
  membersOf?: string[];
}

const MOST_WARNINGS = 10;
const LARGEST_DOCUMENT = 50 * 1024 * 1024;

export function openSession({ dataDir, now, allOn }: GlobalFlags): Session {
  const instant = now === undefined ? undefined : instantOf(now);
  if (now !== undefined && instant === undefined)
    throw new InputError(`--now takes a date such as 2026-01-31T09:00:00Z, not "${now}".`);
  const session = new Session({ dataDir: dataFolder(dataDir), now: instant, allOn });
  if (process.stderr.isTTY) {
    let shown = '';
    session.onProgress = ({ done, total, label }) => {
      const line = `${Math.floor((100 * done) / total)}% ${label}`;
      if (line !== shown) process.stderr.write(`\x1b[K${printable((shown = line)).slice(0, 70)}\r`);
    };
  }
  return session;
}

function pair(flag: string, written: string, form: string): [string, string] {
  const [, left, right] = /^(.+?)=(.+)$/s.exec(written) ?? [];
  if (!left || !right) throw new InputError(`${flag} takes ${form}, not "${written}".`);
  return [left, right];
}

function answersOf({ dateOrder, encoding, map = [], membersOf = [] }: SourceFlags): Answers {
  const everywhere: FileAnswers = {
    encoding,
    dateOrder: dateOrder && (dateOrder === 'day-first' ? 'dayFirst' : 'monthFirst'),
    columns: Object.fromEntries(map.map((written) => pair('--map', written, 'HEADER=FIELD'))),
  };
  const groups = membersOf
    .map((written) => pair('--members-of', written, 'FILE=GROUP'))
    .map(([file, group]) => [file.replaceAll('\\', '/'), { group }]);
  return { '*': everywhere, ...Object.fromEntries(groups) } as Answers;
}

/** Reads files and folders. The word "demo", where no such file exists, is the demo tenant. */
export async function readPaths(
  session: Session,
  paths: readonly string[],
  flags: SourceFlags,
  saved?: Snapshot,
): Promise<Snapshot> {
  const [{ requireContent }, { filesAt }, { demoFiles, readFiles }] = await Promise.all([
    import('../../importers'),
    import('../../importers/files/input'),
    import('../../workbench/operations/imports'),
  ]);
  const isDemo = (path: string): boolean => path === 'demo' && !existsSync(path);
  const files = [
    ...filesAt(paths.filter((path) => !isDemo(path))),
    ...(paths.some(isDemo) ? demoFiles(session.now) : []),
  ];
  const { snapshot } = readFiles(session, files, answersOf(flags), saved);
  requireContent(snapshot);
  return snapshot;
}

/** The id of the snapshot that some sources stand for: one saved snapshot, files that are read and not saved, or both. */
export async function openSources(
  session: Session,
  sources: readonly string[],
  flags: SourceFlags,
): Promise<string> {
  let saved: { source: string; id: string } | undefined;
  for (const source of new Set(sources.filter((path) => !existsSync(path)))) {
    const entry = await session.inventory.find(source);
    if (entry && saved)
      throw new InputError(
        `"${saved.source}" and "${source}" are both saved snapshots. One can be combined with files, and not with another.`,
      );
    if (entry) saved = { source, id: entry.id };
    else if (source !== 'demo')
      throw new InputError(`${source}: there is no such file, folder or saved snapshot.`);
  }
  const paths = sources.filter((source) => source !== saved?.source);
  if (saved && paths.length === 0) return saved.id;
  const earlier = saved && (await session.tenant(saved.id, false)).snapshot;
  const snapshot = await readPaths(session, paths, flags, earlier);
  const problems = snapshot.log.problems.slice(earlier?.log.problems.length);
  for (const { file, message } of problems.slice(0, MOST_WARNINGS)) warn(`${file}: ${message}`);
  if (problems.length > MOST_WARNINGS)
    warn(`And ${problems.length - MOST_WARNINGS} more problems, which "rulebench import" lists.`);
  return session.adopt(snapshot);
}

/** For a command whose --from is required. */
export async function openFrom(flags: SourceFlags): Promise<{ session: Session; snapshot: string }> {
  const session = openSession(flags);
  return { session, snapshot: await openSources(session, flags.from!, flags) };
}

export async function openOptionalFrom(flags: SourceFlags): Promise<{ session: Session; snapshot?: string }> {
  return flags.from ? openFrom(flags) : { session: openSession(flags) };
}

/** A text file, however it was saved. Any error names it. */
export async function withTextOf<T>(path: string, use: (text: string) => T | Promise<T>): Promise<T> {
  try {
    if (!existsSync(path)) throw new InputError('There is no such file.');
    const bytes = readWithin(path, LARGEST_DOCUMENT);
    if (!bytes) throw new InputError('It is larger than 50 MB.');
    const decoded = decodeText(bytes);
    if (!decoded) throw new InputError('It is not text.');
    return await use(decoded.text);
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}
