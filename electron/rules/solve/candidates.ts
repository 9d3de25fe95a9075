/**
 * Values to try for one property. Where `exhaustive`, every possible value passes and fails the
 * same tests as one of them, so trying these is trying all.
 */
import { fold } from '../../table/cell';
import type { Test } from '../condition';
import type { Property } from '../dialects/types';

export interface Candidates<T> {
  /** What Microsoft documents, or any value where it gives no list. */
  values: T[];
  /** What only an odd object holds. A proof covers these, and an example has one only as a last resort. */
  unusual?: T[];
  exhaustive: boolean;
}

/** Past this many substrings on one property, their combinations are no longer all tried. */
export const MOST_SUBSTRINGS = 8;
const MOST_TEXTS = 20_000;
const DAY = 86_400_000;

/** Gives a folded text its spelling in the rule, for a witness that reads well. */
export type Spelling = (folded: string) => string;

export function scalarCandidates(
  property: Property,
  tests: readonly Test[],
  now: number,
  spell: Spelling,
): Candidates<string | null> {
  const { values, unusual = [], exhaustive } = nonNull(property, tests, now, spell);
  if (property.neverNull) return { values, unusual, exhaustive };
  if (property.required) return { values, unusual: [...unusual, null], exhaustive };
  return { values: [...values, null], unusual, exhaustive };
}

function nonNull(
  property: Property,
  tests: readonly Test[],
  now: number,
  spell: Spelling,
): Candidates<string> {
  if (property.type === 'boolean') return { values: ['true', 'false'], exhaustive: true };
  if (property.type === 'date') return dates(tests, now);
  if (tests.some(({ kind }) => kind === 'version')) return versions(tests, spell);
  const anyText = texts(tests, spell);
  if (property.closed && property.values)
    return { values: [...property.values], unusual: anyText.values, exhaustive: anyText.exhaustive };
  return anyText;
}

function dates(tests: readonly Test[], now: number): Candidates<string> {
  const bounds = tests.flatMap((test) =>
    test.kind === 'date' ? test.instant + (test.relative ? now : 0) : [],
  );
  const instants = [
    ...bounds.flatMap((bound) => [bound + DAY, bound - DAY, bound, bound + 1, bound - 1]),
    now,
  ];
  const writable = instants
    .map((instant) => new Date(instant))
    .filter((date) => date.getUTCFullYear() > 0 && date.getUTCFullYear() < 10_000);
  return {
    values: writable.map((date) => date.toISOString()),
    exhaustive: writable.length === instants.length,
  };
}

/** The lowest version, each tested one, and one just above each. */
function versions(tests: readonly Test[], spell: Spelling): Candidates<string> {
  const bounds = tests.flatMap((test) => (test.kind === 'version' ? [test.parts] : []));
  const values = bounds.flatMap((parts) => {
    const [major = 0, minor = 0, build = 0, revision = 0] = parts;
    return [parts.join('.'), [major, minor, build, revision + 1].join('.'), '0.0'];
  });
  // A version with one more number lies between two neighbours, as 1.2.3.4.1 does.
  const length = Math.max(...bounds.map((parts) => parts.length));
  const unusual = bounds.map((parts) => [...Array.from({ length }, (_, i) => parts[i] ?? 0), 1].join('.'));
  const textual = tests.filter(({ kind }) => kind !== 'version' && kind !== 'isNull');
  if (textual.length === 0) return { values, unusual, exhaustive: bounds.flat().every(Number.isSafeInteger) };

  // One exported version is tested both as numbers and as text.
  const endings = ['', '0', '0.0', '000', '999.0', '6100.1'];
  const continued = textual.flatMap((test) =>
    test.kind === 'startsWith' ? endings.map((ending) => test.text + ending) : [],
  );
  const guesses = [...continued, ...texts(textual, spell).values].filter((text) => /^\d/.test(text));
  return { values: [...values, ...guesses], unusual, exhaustive: false };
}

function subsets<T>(items: readonly T[]): T[][] {
  if (items.length > MOST_SUBSTRINGS) return [[], ...items.map((item) => [item]), [...items]];
  return items.reduce<T[][]>((all, item) => [...all, ...all.map((subset) => [...subset, item])], [[]]);
}

/**
 * Any text that equals no literal behaves as its longest tested prefix, its tested substrings and
 * its longest tested suffix do, when joined by a character that no test mentions.
 */
function texts(tests: readonly Test[], spell: Spelling): Candidates<string> {
  const whole: string[] = [];
  const guesses: string[] = [];
  const parts = { startsWith: [] as string[], endsWith: [] as string[], contains: [] as string[] };
  for (const test of tests) {
    if (test.kind === 'oneOf') whole.push(...test.texts);
    else if (test.kind === 'pattern') guesses.push(...guessesFor(test.source));
    else if ('text' in test && !parts[test.kind].includes(test.text)) parts[test.kind].push(test.text);
  }
  const { startsWith: prefixes, endsWith: suffixes, contains: substrings } = parts;
  const glue = unusedCharacter([...whole, ...prefixes, ...suffixes, ...substrings].join(''));

  const values = [
    'Other',
    ...whole.map(spell),
    ...guesses,
    ...[...prefixes, ...suffixes, ...substrings].map(spell),
  ];
  const middles = subsets(substrings);
  const fits = (prefixes.length + 1) * (suffixes.length + 1) * middles.length <= MOST_TEXTS;
  for (const prefix of ['', ...prefixes]) {
    for (const suffix of ['', ...suffixes]) {
      for (const middle of fits ? middles : [[]])
        values.push([prefix, ...middle, suffix].map(spell).join(glue));
    }
  }
  return {
    values,
    exhaustive:
      fits && substrings.length <= MOST_SUBSTRINGS && !tests.some((test) => test.kind === 'pattern'),
  };
}

function unusedCharacter(used: string): string {
  let code = 0x2600;
  while (used.includes(String.fromCharCode(code))) code++;
  return [...'_~+#'].find((character) => !used.includes(character)) ?? String.fromCharCode(code);
}

/** Texts that a simple pattern may match. The evaluator has the last word. */
function guessesFor(source: string): string[] {
  const literal = (branch: string): string =>
    branch
      .replace(/\(\?[a-z]*[:)]/g, '')
      .replace(/\\[dwsAzZb]|\\.|\[\^?(\\?.)[^\]]*\]|\.[*+?]?|[\^$()*+?]/g, (piece, inClass?: string) => {
        const known: Record<string, string> = { '\\d': '0', '\\w': 'a', '\\s': ' ', '.': 'x', '.+': 'x' };
        return known[piece] ?? inClass?.at(-1) ?? (/^\\[^AzZb]$/.test(piece) ? piece.charAt(1) : '');
      })
      .replace(/(.)\{(\d{1,2})(,\d*)?\}/g, (_, character: string, times: string) =>
        character.repeat(Number(times)),
      );
  const firstBranches = source.replace(/\(([^()|]*)\|[^()]*\)/g, '($1)');
  return [firstBranches, ...source.split('|')]
    .map(literal)
    .flatMap((guess) => [guess, `${guess}~`, `~${guess}`]);
}

export function spellingIn(sources: readonly string[]): Spelling {
  const text = sources.join('\n');
  const folded = fold(text);
  return (wanted) => {
    const quoted = folded.indexOf(`"${wanted}"`);
    return quoted === -1 || folded.length !== text.length
      ? wanted
      : text.slice(quoted + 1, quoted + 1 + wanted.length);
  };
}
