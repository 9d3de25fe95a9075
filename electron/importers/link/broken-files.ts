/** Tells which list a file that could not be read was a part of. */
import { folderOf, parentInLink, type Place, placeOf } from '../files/layout';
import type { RecordBatch } from '../recognise/batch';
import { kindMentioned, kindOfFileName, kindOfFolder, seriesOf } from '../recognise/file-names';
import type { Gathered } from './gathered';
import type { Part } from './paging';

export interface BrokenFile {
  file: string;
  /** What its readable start holds. Empty where that is of no use to Rulebench, and absent where it does not tell. */
  start?: RecordBatch[];
  /** The group or role whose members the admin says that it lists. */
  group?: string;
}

/** A file that was read. */
export interface Neighbour {
  kind: RecordBatch['kind'];
  file: string;
  size: number;
}

/** A picture or a script is no export, whatever it is called. */
export function isDataFile(file: string): boolean {
  return /\.(jsonl?|ndjson|ya?ml|csv|tsv|xlsx?|gz|zip)$/i.test(file);
}

/** For a file whose content does not tell. `neighbours` are the files that were read from its folder. */
export function kindsByPlace(file: string, neighbours: readonly Neighbour[]): RecordBatch['kind'][] {
  const named = kindOfFileName(file);
  // A folder that cannot be opened has no extension.
  if (named && (isDataFile(file) || !/\.\w+$/.test(file))) return [named];
  if (!isDataFile(file)) return [];

  const series = seriesOf(file);
  const otherPages = neighbours.filter((other) => seriesOf(other.file) === series);
  const singleObjects = neighbours.filter(
    (other) => other.size === 1 && other.file.endsWith(file.slice(-4)) && !kindOfFileName(other.file),
  );
  const siblings = otherPages.length > 0 ? otherPages : singleObjects;
  if (siblings.length > 0) return [...new Set(siblings.map(({ kind }) => kind))];

  const suggested = kindOfFolder(file) ?? kindMentioned(file);
  if (suggested) return [suggested];
  // A name such as page2.json says only that it continues some list.
  return seriesOf(file) === folderOf(file) ? [...new Set(neighbours.map(({ kind }) => kind))] : [];
}

/** Adds each broken file, as a damaged part, to the lists that it belonged to. */
export function attributeBrokenFiles(gathered: Gathered): void {
  if (gathered.brokenFiles.length === 0) return;
  const byFolder = new Map<string, Neighbour[]>();
  for (const [kind, parts] of gathered.parts) {
    for (const { file, size } of parts) {
      if (!byFolder.has(folderOf(file))) byFolder.set(folderOf(file), []);
      byFolder.get(folderOf(file))!.push({ kind, file, size });
    }
  }

  for (const { file, start, group } of gathered.brokenFiles) {
    const context = start?.[0]?.context;
    const part: Part = { file, size: 0, context, damaged: true };
    const owner: Partial<Place> | undefined = placeOf(file) ?? parentInLink(context);
    if (owner?.relation === 'scopedMembers') continue;
    if (owner || group) {
      const parent = group ?? owner?.parentId;
      gathered.memberLists.push({ file, parent, parentKind: owner?.parentKind, members: [], part });
      continue;
    }
    const kinds = start?.map(({ kind }) => kind) ?? kindsByPlace(file, byFolder.get(folderOf(file)) ?? []);
    for (const kind of kinds) {
      if (kind === 'assignments') gathered.looseAssignments.push({ part, assignments: [] });
      else gathered.addPart(kind, part);
    }
  }
}
