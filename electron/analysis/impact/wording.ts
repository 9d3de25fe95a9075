/** A difference as a sentence. */
import { capitalised, listed } from '../../words';
import { definitionAt } from './criteria';
import type { Difference, Entry } from './difference';

const MOST_NAMED = 8;

const NAMES = new Map([
  ['displayName', 'the name'],
  ['description', 'the description'],
  ['state', 'the state'],
  ['rule', 'the rule'],
  ['membershipRule', 'the rule'],
  ['membershipRuleProcessingState', 'rule processing'],
  ['members', 'members'],
  ['holders', 'who holds the role'],
  ['assignments', 'assignments'],
  ['restrictions', 'restrictions'],
  ['ipRanges', 'IP ranges'],
  ['countries', 'countries'],
  ['isTrusted', '"Mark as trusted location"'],
  ['includeUnknownCountries', '"Include unknown countries"'],
  ['allowedCombinations', 'allowed methods'],
  ['grantControls', 'grant'],
  ['builtInControls', 'controls'],
  ['sessionControls', 'session'],
  ['signInFrequency', 'sign-in frequency'],
]);

function inWords(key: string): string {
  return NAMES.get(key) ?? key.replaceAll(/[A-Z]/g, ' $&').toLowerCase();
}

/** A property of a user or device keeps Graph's name, as rules use it. */
export function partName(path: readonly string[]): string {
  const [first = '', ...rest] = path;
  const label = definitionAt(path)?.label;
  const [part, inner] = label ? [label, rest.slice(1)] : [NAMES.get(first), rest];
  if (!part) return first === 'conditions' ? `the condition ${rest.join('.')}`.trim() : first;
  return inner.length > 0 ? `${part} (${inner.map(inWords).join(', ')})` : part;
}

function opening(path: readonly string[]): string {
  const name = partName(path);
  return name === path[0] && !NAMES.has(name) ? name : capitalised(name);
}

export function namesOf(entries: readonly Pick<Entry, 'name'>[]): string {
  const names = entries.map(({ name }) => name);
  return listed(names, 'and', MOST_NAMED);
}

function shown(value: unknown): string {
  if (value === undefined) return 'not set';
  if (value === null || value === '') return 'empty';
  return value === 'true' || value === 'false' ? value : JSON.stringify(value).replaceAll('\\"', '"');
}

function listSentence(path: string[], entries: Entry[], isGained: boolean): string {
  const [first, , setting = '', deeper] = path;
  const now = isGained ? 'now' : 'no longer';
  if (first === 'holders') return `${capitalised(now)} assigned to ${namesOf(entries)}.`;
  const side = /^(include|exclude)/.exec(setting)?.[0];
  const label = definitionAt(path)?.label;
  if (!side || !label || deeper)
    return `${opening(path)} ${isGained ? 'added' : 'removed'}: ${namesOf(entries)}.`;
  return `${label}: ${now} ${side}s ${setting.endsWith('Groups') ? 'members of ' : ''}${namesOf(entries)}.`;
}

/** Nothing for a part that was not compared: the notes tell of those. */
export function sentencesOf(difference: Difference): string[] {
  const { path } = difference;
  if (difference.kind === 'notCompared') return [];
  if (difference.kind === 'value')
    return [`${opening(path)} was ${shown(difference.was)}, and is now ${shown(difference.is)}.`];
  const { gained, lost } = difference;
  return [
    ...(gained.length > 0 ? [listSentence(path, gained, true)] : []),
    ...(lost.length > 0 ? [listSentence(path, lost, false)] : []),
  ];
}
