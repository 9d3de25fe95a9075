/** Brings a snapshot of inventory format 1 up to date. It did not record what is complete, so that is read from its log. */
import { folderOf, placeOf } from '../importers/files/layout';
import { isProse } from '../importers/files/not-live';
import { isDataFile, kindsByPlace, type Neighbour } from '../importers/link/broken-files';
import { findCut } from '../importers/link/paging';
import { lostFromExport } from '../importers/records/policies';
import { COLLECTION_NOUNS } from '../tenant/completeness';
import {
  type Collection,
  type Completeness,
  type Details,
  type ImportLog,
  KINDS,
  type Kind,
  type Policy,
} from '../tenant/snapshot';

export type Format1Details = Omit<Details, 'completeness'> & { allRoleHoldersKnown: boolean };

/** The problems, in format 1's words, after which a file that was read lacks some objects. */
const LOST_OBJECTS = /The export is incomplete|left out\.$|as if the file was cut off|It has more problems/;
const HARMLESS = /of no known kind left out|looks like a note/;

/** The log says what a file held as "1,200 users and 1 group". */
function listsRead({ files }: ImportLog): Neighbour[] {
  const patterns = Object.entries(COLLECTION_NOUNS).map(([kind, [one, many]]) => ({
    kind: kind as Collection,
    pattern: new RegExp(`(\\d[\\d,]*) (?:${many}|${one})(?:$|, | and )`),
  }));
  return files
    .filter(({ file }) => !isProse(file))
    .flatMap(({ file, read }) =>
      patterns.flatMap(({ kind, pattern }) => {
        const count = pattern.exec(read)?.[1];
        return count === undefined ? [] : { kind, file, size: Number(count.replaceAll(',', '')) };
      }),
    );
}

/** What a broken file began with was not kept. Where its name and place do not tell, it may be a part of any list beside it. */
function kindsOfBroken(file: string, lists: readonly Neighbour[]): string[] {
  const place = placeOf(file);
  if (place) return place.parentKind === 'roles' ? ['roleAssignments'] : [];
  const neighbours = lists.filter((other) => folderOf(other.file) === folderOf(file));
  const kinds = kindsByPlace(file, neighbours);
  return kinds.length > 0 || !isDataFile(file) ? kinds : neighbours.map(({ kind }) => kind);
}

function kindsCutShort(log: ImportLog, lists: readonly Neighbour[]): Set<string> {
  const read = new Set(log.files.map(({ file }) => file));
  const blank = log.skipped.filter(({ message }) => message === 'It is empty.');
  const broken = new Set(
    [...log.problems, ...blank].map(({ file }) => file).filter((file) => !read.has(file)),
  );
  const losses = log.problems.filter(({ message }) => LOST_OBJECTS.test(message) && !HARMLESS.test(message));
  const damaged = new Set(losses.map(({ file }) => file));
  return new Set([
    ...[...broken].flatMap((file) => kindsOfBroken(file, lists)),
    ...lists.filter(({ file }) => damaged.has(file)).map(({ kind }) => kind),
  ]);
}

function withLosses(policy: Policy): Policy {
  return { ...policy, lost: lostFromExport(policy, { ...policy }) };
}

/** `sizeOf` counts the objects that the snapshot holds, with those that it knows only as members. */
export function fromFormat1(
  { allRoleHoldersKnown, ...details }: Format1Details,
  sizeOf: (kind: Kind) => number,
): Details {
  const lists = listsRead(details.log);
  const cutShort = kindsCutShort(details.log, lists);
  const isCut = (collection: Collection): boolean =>
    cutShort.has(collection) || findCut(lists.filter(({ kind }) => kind === collection)) !== undefined;

  const judge = (collection: Kind): Completeness => {
    const own = lists.filter(({ kind }) => kind === collection);
    if (isCut(collection)) return 'cutShort';
    if (own.length === 0) return 'notExported';
    if (own.some(({ size }) => size > 0)) return 'whole';
    return sizeOf(collection) > 0 ? 'cutShort' : 'empty';
  };
  const judgeHolders = (): Completeness => {
    const someHolder = details.roleAssignments.some(({ eligible }) => !eligible);
    if (isCut('roleAssignments')) return 'cutShort';
    if (allRoleHoldersKnown) return someHolder ? 'whole' : 'empty';
    return someHolder || details.roles.some((role) => role.holdersKnown) ? 'cutShort' : 'notExported';
  };
  return {
    ...details,
    policies: details.policies.map(withLosses),
    completeness: {
      ...Object.fromEntries(KINDS.map((kind) => [kind, judge(kind)])),
      roleAssignments: judgeHolders(),
    },
  };
}
