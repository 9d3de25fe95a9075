import { type Assumption, type AssumptionCode, ASSUMPTIONS, isAssumption } from './assumptions';

export type Answer = 'yes' | 'no' | 'unknown';

/** The code of an assumption that an answer rests on, or a sentence that says why it is unknown. */
export type Note = string;

export interface Verdict {
  readonly answer: Answer;
  readonly notes: readonly Note[];
}

export const YES: Verdict = { answer: 'yes', notes: [] };
export const NO: Verdict = { answer: 'no', notes: [] };

export function definite(holds: boolean): Verdict {
  return holds ? YES : NO;
}

export function unknown(note: Note): Verdict {
  return { answer: 'unknown', notes: [note] };
}

export function assuming(verdict: Verdict, code: AssumptionCode): Verdict {
  if (verdict.answer === 'unknown' || verdict.notes.includes(code)) return verdict;
  return { answer: verdict.answer, notes: [...verdict.notes, code] };
}

export function not(verdict: Verdict): Verdict {
  if (verdict.answer === 'unknown') return verdict;
  if (verdict.notes.length === 0) return definite(verdict.answer === 'no');
  return { answer: verdict.answer === 'yes' ? 'no' : 'yes', notes: verdict.notes };
}

function merged(a: Verdict, b: Verdict): Verdict {
  if (b.notes.length === 0) return a;
  return a.notes.length === 0 ? b : { answer: a.answer, notes: [...new Set([...a.notes, ...b.notes])] };
}

/** Kleene logic that keeps only the notes on which the result depends. */
function combine(a: Verdict, b: Verdict, deciding: Answer): Verdict {
  if (a === b) return a;
  if (a.answer === b.answer) {
    if (a.answer === deciding && a.notes.length === 0) return a;
    return a.answer === deciding && b.notes.length === 0 ? b : merged(a, b);
  }
  if (a.answer === deciding) return a;
  if (b.answer === deciding) return b;
  return a.answer === 'unknown' ? a : b;
}

export function and(a: Verdict, b: Verdict): Verdict {
  return combine(a, b, 'no');
}

export function or(a: Verdict, b: Verdict): Verdict {
  return combine(a, b, 'yes');
}

export function every(verdicts: readonly Verdict[]): Verdict {
  return verdicts.reduce(and, YES);
}

export function some(verdicts: readonly Verdict[]): Verdict {
  return verdicts.reduce(or, NO);
}

/** The main reading's verdict, marked (or, for an open question, unknown) where the other one differs. */
export function weigh(main: Verdict, other: Verdict, code: AssumptionCode): Verdict {
  if (main.answer === other.answer || main.answer === 'unknown') return main;
  return ASSUMPTIONS[code].open ? unknown(code) : assuming(main, code);
}

export interface Grounds {
  assumptions: (Assumption & { code: AssumptionCode })[];
  /** Why the answer is unknown. */
  reasons: string[];
}

export function groundsOf(notes: readonly Note[]): Grounds {
  return {
    assumptions: notes.filter(isAssumption).map((code) => ({ code, ...ASSUMPTIONS[code] })),
    reasons: notes.filter((note) => !isAssumption(note)),
  };
}

/** A note as one sentence for people. */
export function sentenceOf(note: Note): string {
  if (!isAssumption(note)) return note;
  const { reading, otherReading, open } = ASSUMPTIONS[note];
  return open
    ? `Microsoft does not say which is true. Either: ${reading} Or: ${otherReading}`
    : `Assumed: ${reading}`;
}
