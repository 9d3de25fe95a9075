import { POLICY_STATES, policyBodySchema } from '../../tenant/policy';
import type { Policy } from '../../tenant/snapshot';
import { get, getText, graphShape, isObject, type JsonObject, unpacked } from './json-shape';
import { isoDate } from './dates';

export type Unkeyed<T> = Omit<T, 'key' | 'source'>;

const PARTS = ['conditions', 'grantControls', 'sessionControls'] as const;

function remove(root: unknown, path: readonly PropertyKey[]): void {
  const parent = path.slice(0, -1).reduce((node, key) => (node as JsonObject)[key as string], root);
  delete (parent as JsonObject)[path.at(-1) as string];
}

/** Reads a policy, template or draft. Whatever is cut off or garbled is listed in `lost`, never guessed. */
export function readPolicy(record: JsonObject): Unkeyed<Policy> {
  const details = get(record, 'details');
  const source = isObject(details) ? details : record;
  const lost: string[] = [];
  if (!get(source, 'conditions')) lost.push('conditions');
  if (get(source, 'grantControls') === undefined && get(source, 'sessionControls') === undefined)
    lost.push('grantControls');
  const body = Object.fromEntries(
    PARTS.map((part) => [part, graphShape(unpacked(get(source, part)), lost, [part])]),
  );

  let parsed;
  while (!(parsed = policyBodySchema.safeParse({ ...body, conditions: body['conditions'] ?? {} })).success) {
    // A list with one bad item is lost whole.
    const { path } = parsed.error.issues[0]!;
    const index = path.findIndex((key) => typeof key === 'number');
    const cut = index === -1 ? path : path.slice(0, index);
    lost.push(cut.join('.'));
    remove(body, cut);
  }

  const date = (key: string): string | undefined => isoDate(getText(record, key) ?? '') ?? undefined;
  const state = getText(record, 'state');
  return {
    id: getText(record, 'id'),
    displayName: getText(record, 'displayName', 'name') ?? 'Unnamed policy',
    state: POLICY_STATES.find((known) => known.toLowerCase() === state?.toLowerCase()) ?? state,
    createdDateTime: date('createdDateTime'),
    modifiedDateTime: date('modifiedDateTime'),
    ...parsed.data,
    lost,
  };
}
