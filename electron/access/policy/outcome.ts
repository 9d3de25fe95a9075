/** What it takes to get in. It stays a range from best to worst, and becomes one word only to be shown. */

export const NOTHING = 0;
/** Anyone who has the password can do it, as with terms of use. */
export const CLICK = 1;
export const SECOND_FACTOR = 2;
export const NO_WAY = 3;

export type Effort = typeof NOTHING | typeof CLICK | typeof SECOND_FACTOR | typeof NO_WAY;

/** The two ends differ where something is unknown. */
export interface Range {
  best: Effort;
  worst: Effort;
}

export const OUTCOMES = ['granted', 'challenged', 'blocked'] as const;

export type KnownOutcome = (typeof OUTCOMES)[number];
export type Outcome = KnownOutcome | 'unknown';

export const FREE: Range = { best: NOTHING, worst: NOTHING };

export function outcomeAt(effort: Effort): KnownOutcome {
  if (effort === NOTHING) return 'granted';
  return effort === NO_WAY ? 'blocked' : 'challenged';
}

export function outcomeOf({ best, worst }: Range): Outcome {
  return outcomeAt(best) === outcomeAt(worst) ? outcomeAt(best) : 'unknown';
}

export function endsWorse(effort: Effort, than: Effort): boolean {
  return effort > than && outcomeAt(effort) !== outcomeAt(than);
}

/** What it takes to meet all of these. */
export function allOf(ranges: readonly Range[]): Range {
  const all: Range = { ...FREE };
  for (const { best, worst } of ranges) {
    if (best > all.best) all.best = best;
    if (worst > all.worst) all.worst = worst;
  }
  return all;
}

/** What it takes to meet one of these. */
export function oneOf(ranges: readonly Range[]): Range {
  return {
    best: Math.min(...ranges.map(({ best }) => best)) as Effort,
    worst: Math.min(...ranges.map(({ worst }) => worst)) as Effort,
  };
}
