import { type Context, createContext, Script } from 'node:vm';

const SLICE_MS = 100;
const BUDGET_MS = 700;
/** Ordinary work is not held against the budget, so a large tenant does not exhaust it. */
const ALLOWANCE_PER_VALUE_MS = 0.005;
const MOST_CHOICES = 4;
const MOST_UNTIMED_STEPS = 200_000;

export const NOT_FOUND = 0;
export const FOUND = 1;
export const TIMED_OUT = 2;

let sandbox: { context: Context; script: Script } | undefined;

/** Runs `work` until it ends or the time is up. `node:vm` is the one way to interrupt a regular expression. */
function runFor(milliseconds: number, work: () => void): void {
  sandbox ??= { context: createContext({}), script: new Script('work()') };
  sandbox.context['work'] = work;
  try {
    sandbox.script.runInContext(sandbox.context, { timeout: milliseconds });
  } catch (error) {
    const timedOut = (error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    // A RangeError is the regular expression running out of stack.
    if (!timedOut && !(error instanceof RangeError)) throw error;
  }
}

/** How many repeats and choices a pattern has. A repeated group counts as endless repeats. */
function shapeOf({ source }: RegExp): { repeats: number; choices: number } {
  const syntax = source.replace(/\\[pPu]\{[^}]*\}|\\[^]|\(\?/g, '');
  return {
    repeats: /\)[*+{]/.test(syntax) ? Infinity : syntax.split(/[*+{]/).length - 1,
    choices: syntax.split(/[|?]/).length - 1,
  };
}

/** A pattern with few choices cannot run away if it has no repeats, or has few and meets one short value. */
function isBounded(regex: RegExp, values: readonly string[]): boolean {
  const { repeats, choices } = shapeOf(regex);
  if (choices > MOST_CHOICES) return false;
  // Each repeat, like the start of the match, can end at any place in the value.
  return (
    repeats === 0 || (values.length === 1 && (values[0]!.length + 2) ** (repeats + 1) <= MOST_UNTIMED_STEPS)
  );
}

/** Runs the patterns of one evaluation under one shared time limit. */
export class PatternRunner {
  private remaining = BUDGET_MS;

  /** One of the three constants for each value. A value that stalls is skipped, and the rest still run. */
  search(regex: RegExp, values: readonly string[]): Uint8Array {
    const results = new Uint8Array(values.length).fill(TIMED_OUT);
    let next = 0;
    const work = (): void => {
      for (; next < values.length; next++) results[next] = regex.test(values[next]!) ? FOUND : NOT_FOUND;
    };
    // The timer starts a thread, which costs more than most searches.
    if (isBounded(regex, values)) work();
    while (next < values.length && this.remaining > 0) {
      const first = next;
      const started = performance.now();
      runFor(SLICE_MS, work);
      // The first millisecond is the cost of the timer itself.
      const allowance = 1 + (next - first) * ALLOWANCE_PER_VALUE_MS;
      this.remaining -= Math.max(0, performance.now() - started - allowance);
      if (next === first) next++;
    }
    return results;
  }
}
