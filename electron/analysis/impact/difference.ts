/** How one part of an object differs between two snapshots, as data. */
import { type Cell, isList, type Item } from '../../table/cell';

/** An item of a list. Two are the same if their keys are. */
export interface Entry {
  key: string;
  name: string;
  /** The export does not say exactly what it is, so another key may mean the same. */
  vague?: boolean;
}

export interface ListChange {
  gained: Entry[];
  lost: Entry[];
}

export type Difference = { path: string[] } & (
  | { kind: 'value'; was: unknown; is: unknown }
  | ({ kind: 'list' } & ListChange)
  /** One side lacks the part, or some of it. `entries` may or may not have come or gone. */
  | { kind: 'notCompared'; entries?: Entry[] }
);

export function notCompared(path: string[], entries?: Entry[]): Difference {
  return { kind: 'notCompared', path, entries };
}

export function listChange(was: readonly Entry[], is: readonly Entry[]): ListChange {
  const without = (these: readonly Entry[], those: readonly Entry[]): Entry[] => {
    const keys = new Set(those.map(({ key }) => key));
    return these.filter(({ key }) => !keys.has(key));
  };
  return { gained: without(is, was), lost: without(was, is) };
}

/** An item is gained only if the older list would have shown it, and lost only if the newer would. */
export function listDifferences(
  path: string[],
  { gained, lost }: ListChange,
  wouldShow: (side: 'before' | 'after', entry: Entry) => boolean = () => true,
): Difference[] {
  const mayBeSame = (entry: Entry, others: Entry[]): boolean =>
    entry.vague ? others.length > 0 : others.some(({ vague }) => vague);
  const sure = {
    gained: gained.filter((entry) => wouldShow('before', entry) && !mayBeSame(entry, lost)),
    lost: lost.filter((entry) => wouldShow('after', entry) && !mayBeSame(entry, gained)),
  };
  const settled = new Set([...sure.gained, ...sure.lost]);
  const open = [...gained, ...lost].filter((entry) => !settled.has(entry));
  return [
    ...(settled.size > 0 ? [{ kind: 'list' as const, path, ...sure }] : []),
    ...(open.length > 0 ? [notCompared(path, open)] : []),
  ];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Equal for equal data, whatever the order of its keys and lists. */
export function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).sort().join()}]`;
  if (!isRecord(value)) return JSON.stringify(value) ?? '';
  const fields = Object.keys(value).filter((field) => value[field] !== undefined);
  return `{${fields.sort().map((field) => `${JSON.stringify(field)}:${fingerprint(value[field])}`)}}`;
}

export function entryOf(item: unknown): Entry {
  const key = fingerprint(item);
  return { key, name: isRecord(item) ? key.replaceAll(/"(\w+)":/g, ' $1: ').replace(/}$/, ' }') : key };
}

/** Records, such as service plans, are compared by the fields that all of them have. */
function itemDifferences(path: string[], was: readonly Item[], is: readonly Item[]): Difference[] {
  const fieldsOf = (item: Item): string[] =>
    typeof item === 'string' ? [] : Object.keys(item).filter((field) => item[field] !== undefined);
  const change = listChange(was.map(entryOf), is.map(entryOf));
  if (change.gained.length === 0 || change.lost.length === 0) return listDifferences(path, change);
  const records = [...was, ...is].map(fieldsOf);
  const all = [...new Set(records.flat())];
  const shared = all.filter((field) => records.every((fields) => fields.includes(field)));
  const reduced = (item: Item): Entry =>
    entryOf(
      typeof item === 'string' ? item : Object.fromEntries(shared.map((field) => [field, item[field]])),
    );
  return [
    ...listDifferences(path, listChange(was.map(reduced), is.map(reduced))),
    ...(shared.length < all.length ? [notCompared(path)] : []),
  ];
}

/** For a field of which `undefined` means that the export does not say. */
export function fieldDifferences(field: string, was: unknown, is: unknown): Difference[] {
  const path = [field];
  if (was === is) return [];
  if (was === undefined || is === undefined) return [notCompared(path)];
  const [older, newer] = [(was ?? []) as Cell, (is ?? []) as Cell];
  if (isList(older) && isList(newer)) return itemDifferences(path, older, newer);
  return [{ kind: 'value', path, was, is }];
}
