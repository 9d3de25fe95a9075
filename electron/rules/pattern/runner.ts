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

/** How many repeats a pattern has. A repeated group, or more than a few choices, counts as endless repeats. */
function repeatsOf({ source }: RegExp): number {
  const syntax = source.replace(/\\[pPu]\{[^}]*\}|\\[^]|\(\?/g, '');
  if (/\)[*+{]/.test(syntax) || syntax.split(/[|?]/).length - 1 > MOST_CHOICES) return Infinity;
  return syntax.split(/[*+{]/).length - 1;
}

/** Each repeat, like the start of the match, can end at any place in the value. So a few cannot run away on a short one. */
function endsSoon(repeats: number, values: readonly string[]): boolean {
  return values.length === 1 && (values[0]!.length + 2) ** (repeats + 1) <= MOST_UNTIMED_STEPS;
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
    const repeats = repeatsOf(regex);
    if (repeats === 0) work();
    while (next < values.length && this.remaining > 0) {
      const first = next;
      const started = performance.now();
      if (endsSoon(repeats, values)) work();
      else runFor(SLICE_MS, work);
      // The first millisecond is the cost of the timer itself.
      const allowance = 1 + (next - first) * ALLOWANCE_PER_VALUE_MS;
      this.remaining -= Math.max(0, performance.now() - started - allowance);
      if (next === first) next++;
    }
    return results;
  }
}
