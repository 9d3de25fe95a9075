/** What lies in or beside an export, but is no part of the tenant as it stands. */
import { foldKey, isObject, type JsonObject } from '../records/json-shape';
import type { InputFile } from './input';
import { stemOf } from './layout';

const PROSE =
  /\.(md|markdown|mdx|rst|adoc|rtf|html?)$|(^|\/)(readme|licen[sc]e|changelog|notice|contributing)(\.txt)?$/i;

export function isProse(file: string): boolean {
  return PROSE.test(file);
}

/** IntuneCD moves what was deleted from the tenant to `__archive__`. An admin who chooses that folder means it. */
export function isArchived({ path, chosen }: InputFile): boolean {
  const archiveChosen = chosen === true || /^__archive__\/|__archive__\.zip\//i.test(path);
  return !archiveChosen && /\/__archive__\//i.test(path);
}

/** Graph's list of deleted users looks like any other, so its file or folder may be all that tells. */
export function holdsDeleted(file: string): boolean {
  if (!/deleted/i.test(file)) return false;
  const folder = file.split('/').at(-2) ?? '';
  return [stemOf(file), folder].some((name) =>
    /^(directory)?deleted(items\w*|users|groups|devices|policies)\d*$/.test(foldKey(name)),
  );
}

/** Some tools write the year 1 for "never". */
export function isDeletionDate(written: unknown): boolean {
  const date = isObject(written) ? written['value'] : written;
  return typeof date === 'string' && /\d/.test(date) && !/\b0001\b|Date\(-/.test(date);
}

/** In the recycle bin, or reported as gone by a delta query. */
export function isDeleted(record: JsonObject): boolean {
  const date = record['deletedDateTime'] ?? record['DeletedDateTime'] ?? record['DeletionTimestamp'];
  return Boolean(record['@removed']) || isDeletionDate(date);
}
