import { z } from 'zod';
import { POLICY_STATES, type PolicyBody, policyBodySchema } from '../../tenant/policy';
import type { Policy } from '../../tenant/snapshot';
import { get, getText, graphShape, isObject, type JsonObject, unpacked } from './json-shape';
import { isoDate } from './dates';

export type Unkeyed<T> = Omit<T, 'key' | 'source'>;

const PARTS = ['conditions', 'grantControls', 'sessionControls'] as const;

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

function remove(root: unknown, path: readonly PropertyKey[]): void {
  const parent = path.slice(0, -1).reduce((node, key) => (node as JsonObject)[key as string], root);
  delete (parent as JsonObject)[path.at(-1) as string];
}

/** A template keeps its policy under `details`. */
function bodyOf(record: JsonObject): JsonObject {
  const details = get(record, 'details');
  return isObject(details) ? details : record;
}

/** Drops from the body whatever has the wrong shape, and adds its path to `lost`. */
function parseBody(body: JsonObject, lost: string[]): PolicyBody {
  for (;;) {
    const parsed = policyBodySchema.safeParse({ ...body, conditions: body['conditions'] ?? {} });
    if (parsed.success) return parsed.data;
    // A list with one bad item is lost whole.
    const { path } = parsed.error.issues[0]!;
    const index = path.findIndex((key) => typeof key === 'number');
    const cut = index === -1 ? path : path.slice(0, index);
    lost.push(cut.join('.'));
    remove(body, cut);
  }
}

/** Other empty lists are dropped. These two tell "includes nobody" from "the export does not say". */
function keepEmptyIncludes({ conditions }: PolicyBody, written: JsonObject): void {
  if (isEmptyList(writtenAt(written, 'conditions.users.includeUsers')))
    conditions.users = { includeUsers: [], ...conditions.users };
  if (isEmptyList(writtenAt(written, 'conditions.applications.includeApplications')))
    conditions.applications = { includeApplications: [], ...conditions.applications };
}

/** The keys of which a filter or an authentication strength needs one to mean anything. */
function essentialKeys(name: string): string[] {
  if (name.endsWith('Filter')) return ['rule'];
  return name === 'authenticationStrength' ? ['id', 'allowedCombinations'] : [];
}

/** The paths of objects that are there without their content. The SDK's shell, whose keys are all null, means "not set". */
function hollowParts(written: JsonObject, schema: z.ZodObject, path: readonly string[]): string[] {
  return Object.entries(schema.shape).flatMap(([name, declared]: [string, z.ZodType]) => {
    const inner = declared instanceof z.ZodOptional ? declared.unwrap() : declared;
    if (!(inner instanceof z.ZodObject)) return [];
    const part = unpacked(get(written, name));
    const here = [...path, name];
    // At its depth limit, PowerShell can write an object as a blank text.
    if (typeof part === 'string' && !part.trim()) return here.join('.');
    if (!isObject(part)) return [];

    const needed = essentialKeys(name);
    if (needed.length === 0) return hollowParts(part, inner, here);
    const isShell = get(part, needed[0]!) !== undefined && graphShape(part, []) === undefined;
    const hasContent = needed.some((key) => graphShape(get(part, key), []) !== undefined);
    return isShell || hasContent ? [] : [...here, needed[0]].join('.');
  });
}

function writtenAt(written: JsonObject, path: string): unknown {
  const step = (holder: unknown, key: string): unknown =>
    isObject(holder) ? unpacked(get(holder, key)) : undefined;
  return path.split('.').reduce(step, written);
}

/** The service keeps no policy without a control. */
function lostControls({ grantControls = {}, sessionControls }: PolicyBody, written: JsonObject): string[] {
  const hasControl = Object.keys(grantControls).some((key) => key !== 'operator');
  const isNotSet = ['grantControls', 'grantControls.operator'].some(
    (path) => writtenAt(written, path) === null,
  );
  if (!hasControl && !sessionControls && !isNotSet) return ['grantControls'];
  // An export that writes even its empty lists has not left this one out for being empty.
  const writesEmptyLists = isEmptyList(writtenAt(written, 'grantControls.customAuthenticationFactors'));
  const builtIn = 'grantControls.builtInControls';
  return writesEmptyLists && writtenAt(written, builtIn) === undefined ? [builtIn] : [];
}

const LISTS_BY_CONDITION = {
  users: ['Groups', 'Roles'],
  platforms: ['Platforms'],
  locations: ['Locations'],
};

/** The service keeps no condition that only excludes. */
function lostIncludes({ conditions }: PolicyBody, written: JsonObject): string[] {
  return Object.entries(LISTS_BY_CONDITION).flatMap(([condition, lists]) => {
    const includesSomething = Object.entries(conditions[condition] ?? {}).some(
      ([key, value]) => key.startsWith('include') && !isEmptyList(value),
    );
    const isForWorkloads = condition === 'users' && (conditions.clientApplications ?? conditions.agents);
    if (includesSomething || isForWorkloads) return [];
    const path = (side: string, list: string): string => `conditions.${condition}.${side}${list}`;
    return lists
      .filter((list) => writtenAt(written, path('exclude', list)))
      .map((list) => path('include', list))
      .filter((include) => writtenAt(written, include) === undefined);
  });
}

/** `policy.lost`, and what an export of a real policy must have held. `written` is the body that it was read from. */
export function lostFromExport(policy: Unkeyed<Policy>, written: JsonObject): string[] {
  const hollow = hollowParts(written, policyBodySchema, []);
  const lost = [...policy.lost, ...hollow, ...lostIncludes(policy, written)];
  const isGrantNamed = lost.some((path) => path.startsWith('grantControls'));
  return [...new Set([...lost, ...(isGrantNamed ? [] : lostControls(policy, written))])];
}

/** Reads an exported policy or template. Whatever is cut off or garbled is listed in `lost`, never guessed. */
export function readPolicy(record: JsonObject): Unkeyed<Policy> {
  const policy = readWrittenPolicy(record);
  return { ...policy, lost: lostFromExport(policy, bodyOf(record)) };
}

/** Reads a policy as a person writes one: what is left out is not set, and only what is garbled is `lost`. */
export function readWrittenPolicy(record: JsonObject): Unkeyed<Policy> {
  const written = bodyOf(record);
  const lost = get(written, 'conditions') ? [] : ['conditions'];
  const shaped = PARTS.map((part) => [part, graphShape(unpacked(get(written, part)), lost, [part])]);
  const body = parseBody(Object.fromEntries(shaped) as JsonObject, lost);
  keepEmptyIncludes(body, written);

  const date = (key: string): string | undefined => isoDate(getText(record, key) ?? '') ?? undefined;
  const state = getText(record, 'state');
  return {
    id: getText(record, 'id'),
    displayName: getText(record, 'displayName', 'name') ?? 'Unnamed policy',
    state: POLICY_STATES.find((known) => known.toLowerCase() === state?.toLowerCase()) ?? state,
    createdDateTime: date('createdDateTime'),
    modifiedDateTime: date('modifiedDateTime'),
    ...body,
    lost,
  };
}
