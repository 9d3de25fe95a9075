import { isObject, type JsonObject } from './json-shape';

const MOST_IDS = 2000;
const MOST_VARIANTS = 32;

function same(a: unknown, b: unknown, ignored: readonly string[] = []): boolean {
  if (a === b) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(b);
  let position = 0;
  for (const key in a) {
    if (key !== keys[position++] || !(same(a[key], b[key]) || ignored.includes(key))) return false;
  }
  return position === keys.length;
}

/**
 * For records that an export repeats millions of times, such as service plans: equal ones are read
 * once and share the result. `ignored` are keys that `read` does not look at.
 */
export function repeated<T>(
  idKey: string,
  read: (record: JsonObject) => T,
  ...ignored: string[]
): (record: JsonObject) => T {
  const seen = new Map<unknown, { record: JsonObject; result: T }[]>();
  const sdkKey = idKey.charAt(0).toUpperCase() + idKey.slice(1);
  return (record) => {
    const id = record[idKey] ?? record[sdkKey];
    let variants = seen.get(id);
    if (!variants) {
      if (seen.size >= MOST_IDS) seen.clear();
      seen.set(id, (variants = []));
    }
    for (const variant of variants) if (same(record, variant.record, ignored)) return variant.result;
    const result = read(record);
    if (variants.push({ record, result }) > MOST_VARIANTS) variants.shift();
    return result;
  };
}
