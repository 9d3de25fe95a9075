/** Finds what someone may have meant by a name that nothing has. */
import { distance } from 'fastest-levenshtein';
import { fold } from '../table/cell';

const MOST_EDITS = 5;

/** Infinity where there are too many for a typing mistake. */
function editsBetween(typed: string, name: string, lettersPerEdit: number): number {
  const allowed = Math.min(MOST_EDITS, Math.round(typed.length / lettersPerEdit));
  if (Math.abs(name.length - typed.length) > allowed) return Infinity;
  const edits = distance(typed, name);
  return edits <= allowed ? edits : Infinity;
}

function holdsWordLike(name: string, typedWord: string): boolean {
  return (
    name.includes(typedWord) || name.split(' ').some((word) => editsBetween(typedWord, word, 5) < Infinity)
  );
}

/** Names with a few letters wrong come first, and then those of which a part was typed. Infinity for any other. */
function remoteness(typed: string, name: string): number {
  const edits = editsBetween(typed, name, 3);
  if (edits < Infinity) return edits;
  if (name.includes(typed)) return MOST_EDITS + 1;
  return typed.split(' ').every((word) => holdsWordLike(name, word)) ? MOST_EDITS + 2 : Infinity;
}

/** The candidates that have a name near the written one, the nearest first. */
export function nearestByName<T>(
  written: string,
  candidates: Iterable<T>,
  namesOf: (candidate: T) => readonly string[],
): T[] {
  const typed = fold(written).trim();
  if (!typed) return [];
  return [...candidates]
    .map((candidate) => ({
      candidate,
      remote: Math.min(...namesOf(candidate).map((name) => remoteness(typed, fold(name)))),
    }))
    .filter(({ remote }) => remote < Infinity)
    .sort((a, b) => a.remote - b.remote)
    .map(({ candidate }) => candidate);
}
