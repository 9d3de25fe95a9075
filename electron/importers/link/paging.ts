/** Tells whether the files of one list hold all of it. Collections, member lists and assignments are judged alike. */
import { stemOf } from '../files/layout';
import { type RecordBatch, type FileContext, type Page, sizeOfBatch } from '../recognise/batch';
import { kindNamed, seriesOf } from '../recognise/file-names';

/** What one file, or one page in it, gives of a list. */
export interface Part {
  file: string;
  size: number;
  /** Graph's @odata.context, which all pages of one list share. */
  context?: string;
  page?: Page;
  /** Some or all of the file could not be read. */
  damaged?: boolean;
  /** It holds a selection. That does no harm where another part holds the whole list. */
  selection?: boolean;
}

export function partOf(batch: RecordBatch, { file, damaged }: FileContext): Part {
  return { file, size: sizeOfBatch(batch), context: batch.context, page: batch.page, damaged };
}

export interface Cut {
  file: string;
  cause: 'damaged' | 'selection' | 'filtered' | 'nextPage' | 'earlierPage' | 'count';
}

/** Damage is reported where it is found, and a selection is no fault. */
export const CUT_MESSAGES: Partial<Record<Cut['cause'], string>> = {
  filtered: 'The export is incomplete: this list was requested with a $filter or another restriction.',
  nextPage:
    'The export is incomplete: this page has an @odata.nextLink, and the next page is not among the files. Pages are joined by their names, such as users-1.json and users-2.json.',
  earlierPage: 'The export is incomplete: a page before this one is not among the files.',
  count: 'The export is incomplete: the @odata.count of this list is more than its pages hold.',
};

/** A number in a file's name that is this large is a date or a time. */
const NOT_A_PAGE_NUMBER = 10_000;

/** The first sign that some of the list is missing. */
export function findCut(parts: readonly Part[]): Cut | undefined {
  const damaged = parts.find((part) => part.damaged);
  if (damaged) return { file: damaged.file, cause: 'damaged' };

  const lists: Part[][] = [];
  for (const series of seriesAmong(parts)) {
    const numbers = pageNumbers(series);
    const ordered = inPageOrder(series, numbers);
    const afterGap = firstAfterGap(ordered, numbers);
    if (afterGap) return { file: afterGap.file, cause: 'earlierPage' };
    for (const pages of splitAtLastPages(ordered)) lists.push(pages);
  }
  const broken = lists.map(missingPage).find(Boolean);
  if (broken) return broken;

  const narrowed = lists.map(narrowing);
  return narrowed.every(Boolean) ? narrowed[0] : undefined;
}

/** Files belong together by their names or, whatever they are called, where they add up to Graph's own count. */
function seriesAmong(parts: readonly Part[]): Part[][] {
  if (parts.length === 1) return [[...parts]];
  const total = parts.reduce((sum, part) => sum + sizeOfPage(part), 0);
  const lastPages = parts.filter(({ page }) => !page?.nextLink);
  if (lastPages.length === 1 && parts.some(({ page }) => page?.count === total)) return [[...parts]];

  const series = new Map<string, Part[]>();
  for (const part of parts) {
    const key = `${seriesOf(part.file)} ${part.context ?? ''}`;
    if (!series.has(key)) series.set(key, []);
    series.get(key)!.push(part);
  }
  return [...series.values()];
}

function sizeOfPage({ page, size }: Part): number {
  return Math.max(page?.size ?? 0, size);
}

function isNamedAsPage(file: string): boolean {
  const stem = stemOf(file);
  if (/page[-_ ]?\d+$/i.test(stem)) return true;
  return /[a-z][-_]0*\d{1,3}$/i.test(stem) && (/^members\b/i.test(stem) || kindNamed(stem) !== undefined);
}

/** By file: the number that counts the pages. Empty where the names do not count pages. */
function pageNumbers(series: readonly Part[]): Map<string, number | undefined> {
  const files = [...new Set(series.map(({ file }) => file))];
  const linked = files.length > 1 && series.some(({ page }) => page?.nextLink);
  const couldBePages = files.length > 1 || series.some(({ page }) => page);
  if (!linked && !(couldBePages && files.every(isNamedAsPage))) return new Map();

  const numbers = files.map((file) => stemOf(file).match(/\d+/g)?.map(Number) ?? []);
  const longest = numbers.reduce((a, b) => (b.length > a.length ? b : a));
  const varying = longest.findLastIndex((number, at) => numbers.some((other) => other[at] !== number));
  return new Map(files.map((file, i) => [file, numbers[i]!.at(varying)]));
}

/** By number and, where that does not decide, with the file that ends the list last. */
function inPageOrder(series: readonly Part[], numbers: ReadonlyMap<string, number | undefined>): Part[] {
  const endsList = new Map(series.map(({ file, page }) => [file, page?.nextLink ? 0 : 1]));
  const numberOf = ({ file }: Part): number => numbers.get(file) ?? -1;
  return series.toSorted(
    (a, b) => numberOf(a) - numberOf(b) || endsList.get(a.file)! - endsList.get(b.file)!,
  );
}

/** Files count from 0 or 1, by pages or by objects. The first may have no number. */
function firstAfterGap(
  ordered: readonly Part[],
  numbers: ReadonlyMap<string, number | undefined>,
): Part | undefined {
  return ordered.find((part, i) => {
    const number = numbers.get(part.file);
    if (number === undefined || number >= NOT_A_PAGE_NUMBER) return false;
    const before = ordered[i - 1];
    if (!before) return number > 1;
    const step = number - (numbers.get(before.file) ?? 1);
    const countsObjects = step === sizeOfPage(before) && step >= 10;
    return step > 1 && !countsObjects;
  });
}

function splitAtLastPages(ordered: readonly Part[]): Part[][] {
  const lists: Part[][] = [];
  ordered.forEach((part, i) => {
    if (ordered[i - 1]?.page?.nextLink && part.page) lists.at(-1)!.push(part);
    else lists.push([part]);
  });
  return lists;
}

function numberIn(link: string | undefined, option: string): number | undefined {
  const digits = link && new RegExp(`(?:[?&$]|%24)${option}=(\\d+)(?:&|$)`, 'i').exec(link)?.[1];
  return digits ? Number(digits) : undefined;
}

function missingPage(pages: readonly Part[]): Cut | undefined {
  let held = 0;
  for (const [i, part] of pages.entries()) {
    const { file, page } = part;
    held += sizeOfPage(part);
    if (!page?.nextLink) continue;
    const next = pages[i + 1];
    const pageSize = numberIn(page.nextLink, 'top') ?? Infinity;
    if (!next || sizeOfPage(next) > pageSize) return { file, cause: 'nextPage' };
    // A token that is a number counts the objects so far, or is the number of the next page.
    const tokenIsAhead = (numberIn(page.nextLink, 'skiptoken') ?? 0) > Math.max(held, i + 2);
    if (tokenIsAhead || (numberIn(page.nextLink, 'skip') ?? 0) > held) return { file, cause: 'earlierPage' };
  }
  const overCounted = pages.find(({ page }) => (page?.count ?? 0) > held);
  return overCounted && { file: overCounted.file, cause: 'count' };
}

function narrowing(pages: readonly Part[]): Cut | undefined {
  const filtered = pages.find(({ page }) => page?.filtered);
  if (filtered) return { file: filtered.file, cause: 'filtered' };
  const selection = pages.find((part) => part.selection);
  return selection && { file: selection.file, cause: 'selection' };
}
