/** Readers that turn an exported value, which is neither null nor lost, into a cell. Undefined means unreadable. */
import type { Cell, Item } from '../../table/cell';
import { foldKey, get, getText, isLost, isObject, type JsonObject, unpacked, stringOf } from './json-shape';
import { repeated } from './repeated';

export type ValueReader = (value: unknown) => Cell;

export const text: ValueReader = (value) => {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
};

/** Maps labels to Graph's own words. Each line is Graph's word, then its other spellings. */
export function oneOf(...lines: string[][]): ValueReader {
  const words = new Map(
    lines.flatMap((line) => line.map((spelling) => [foldKey(spelling), line[0]!] as const)),
  );
  const seen = new Map<unknown, string | undefined>();
  return (value) => {
    if (value === '') return null;
    if (typeof value === 'object') return undefined;
    if (!seen.has(value) && seen.size < 1000) seen.set(value, words.get(foldKey(stringOf(value))));
    return seen.get(value) ?? words.get(foldKey(stringOf(value)));
  };
}

/** Excel writes booleans in its own language. */
export const TRUE = [
  'true',
  'yes',
  'y',
  't',
  '1',
  'wahr',
  'vrai',
  'waar',
  'verdadero',
  'verdadeiro',
  'vero',
  'sant',
  'sand',
  'sann',
  'tosi',
  'prawda',
  'pravda',
  'igaz',
  'истина',
  'ja',
  'oui',
];
export const FALSE = [
  'false',
  'no',
  'n',
  'f',
  '0',
  'falsch',
  'faux',
  'onwaar',
  'falso',
  'falskt',
  'falsk',
  'usann',
  'epätosi',
  'fałsz',
  'nepravda',
  'hamis',
  'ложь',
  'nein',
  'non',
  'nee',
];

export const boolean = oneOf(TRUE, FALSE);

/** A list of strings, which a sheet or a truncated document may hold as one text. */
export function strings(separator: RegExp): ValueReader {
  return (raw) => {
    const value = unpacked(raw);
    if (typeof value === 'string')
      return value
        .split(separator)
        .map((item) => item.trim())
        .filter(Boolean);
    if (
      !Array.isArray(value) ||
      value.some((item) => isLost(item) || (typeof item === 'object' && item !== null))
    )
      return undefined;
    return value.filter((item) => item !== null).map(String);
  };
}

export const words = strings(/[\s;,|]+/);

export function records(read: (record: JsonObject) => Item | readonly Item[]): ValueReader {
  return (raw) => {
    const value = unpacked(raw);
    if (value === '') return [];
    const list = Array.isArray(value) ? value : [value];
    if (!list.every(isObject)) return undefined;
    const items = list.map(read);
    return (items.some(Array.isArray) ? items.flat() : items) as Item[];
  };
}

function servicePlan(plan: JsonObject): Item {
  const field = (name: string): string | null | undefined =>
    get(plan, name) === null ? null : getText(plan, name);
  return {
    servicePlanId: field('servicePlanId'),
    service: field('service'),
    capabilityStatus: field('capabilityStatus'),
  };
}

export const servicePlans = records(
  repeated('servicePlanId', servicePlan, 'assignedDateTime', 'AssignedDateTime'),
);

/** A custom extension may be a list, which rules then refuse to read. */
export const extension: ValueReader = (value) => (Array.isArray(value) ? value.map(String) : text(value));

/** Left as text for the date reader, which needs to see the whole column. PowerShell may wrap it in an object. */
export const date: ValueReader = (value) => text(isObject(value) ? get(value, 'value') : value);
