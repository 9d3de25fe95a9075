/** What a map has for a key, worked out the first time that it is asked for. */
export function remembered<K, V extends NonNullable<unknown>>(
  known: Pick<Map<K, V>, 'get'> & { set(key: K, value: V): unknown },
  key: K,
  compute: () => V,
): V {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = compute()));
  return value;
}
