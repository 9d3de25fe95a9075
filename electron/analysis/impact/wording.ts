/** A difference as a sentence. */
import { OPTIONAL_CONDITIONS } from '../../access/policy/conditions';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { TARGET } from '../../access/policy/conditions/target';
import { capitalised, listed } from '../../words';
import type { Difference, Entry } from './difference';

const MOST_NAMED = 8;

const STATES: Record<string, string> = {
  enabled: 'On',
  enabledForReportingButNotEnforced: 'Report-only',
  disabled: 'Off',
};

const PARTS: Record<string, string> = {
  grantControls: 'Grant',
  sessionControls: 'Session',
  builtInControls: 'controls',
  signInFrequency: 'sign-in frequency',
};

function inWords(key: string): string {
  return Object.hasOwn(PARTS, key) ? (PARTS[key] ?? key) : key.replaceAll(/[A-Z]/g, ' $&').toLowerCase();
}

function conditionLabel(key: string): string | undefined {
  return [IDENTITY, TARGET, ...OPTIONAL_CONDITIONS].find(({ policyKeys }) => policyKeys.includes(key))?.label;
}

/** A field keeps Graph's name, as rules use it. A part of a policy is put into words. */
export function partName([first = '', ...rest]: readonly string[]): string {
  if (first === 'conditions' && rest[0]) {
    const [key, ...inner] = rest;
    const label = conditionLabel(key);
    return label ? [label, ...inner.map(inWords)].join(', ') : `The condition ${rest.join('.')}`;
  }
  return Object.hasOwn(PARTS, first) ? capitalised([first, ...rest].map(inWords).join(', ')) : first;
}

export function namesOf(entries: readonly Pick<Entry, 'name'>[]): string {
  const names = entries.map(({ name }) => name);
  return listed(names, 'and', MOST_NAMED);
}

function shown(value: unknown): string {
  if (value === undefined) return 'not set';
  return value === null ? 'empty' : JSON.stringify(value);
}

function valueSentence(path: string[], was: unknown, is: unknown): string {
  const [field] = path;
  if (field === 'state')
    return `The state was ${shown(STATES[String(was)] ?? was)}, and is now ${shown(STATES[String(is)] ?? is)}.`;
  return `${field === 'displayName' ? 'The name' : partName(path)} was ${shown(was)}, and is now ${shown(is)}.`;
}

function listSentence(path: string[], entries: Entry[], isGained: boolean): string {
  const [first, condition = '', key = '', deeper] = path;
  const now = isGained ? 'now' : 'no longer';
  if (first === 'holders') return `${isGained ? 'Now' : 'No longer'} assigned to ${namesOf(entries)}.`;
  const side = /^(include|exclude)/.exec(key)?.[0];
  const label = conditionLabel(condition);
  if (first !== 'conditions' || !side || !label || deeper)
    return `${partName(path)} ${isGained ? 'gains' : 'loses'} ${namesOf(entries)}.`;
  return `${label}: ${now} ${side}s ${key.endsWith('Groups') ? 'members of ' : ''}${namesOf(entries)}.`;
}

/** Nothing for a part that was not compared: the notes tell of those. */
export function sentencesOf(difference: Difference): string[] {
  const { path } = difference;
  if (difference.kind === 'notCompared') return [];
  if (difference.kind === 'value') return [valueSentence(path, difference.was, difference.is)];
  const { gained, lost } = difference;
  return [
    ...(gained.length > 0 ? [listSentence(path, gained, true)] : []),
    ...(lost.length > 0 ? [listSentence(path, lost, false)] : []),
  ];
}
