import { distance } from 'fastest-levenshtein';

/** The candidate that a typo most likely meant, if any is close. */
export function nearest(written: string, candidates: readonly string[]): string | undefined {
  const typed = written.toLowerCase();
  let best: string | undefined;
  let limit = Math.min(3, Math.max(1, Math.floor(typed.length / 3)));
  for (const candidate of candidates) {
    const edits = distance(typed, candidate.toLowerCase());
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}
