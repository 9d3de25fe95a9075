/** Longer than the gap between a typist's keys. */
const QUIET_MS = 400;
const SLICE_MS = 5;

/** Runs chores a few milliseconds at a time, and only while nobody is asking for anything. */
export class IdleWork {
  private chores?: Iterator<unknown>;
  private timer?: NodeJS.Timeout;

  /** These take the place of any that are left. */
  start(chores: Iterator<unknown>): void {
    this.chores = chores;
    this.postpone();
  }

  postpone(milliseconds = QUIET_MS): void {
    clearTimeout(this.timer);
    if (this.chores) this.timer = setTimeout(() => this.work(), milliseconds);
  }

  private work(): void {
    const end = performance.now() + SLICE_MS;
    try {
      while (this.chores && performance.now() < end) if (this.chores.next().done) this.chores = undefined;
    } catch {
      // The call that needs this work will meet the same fault, and report it.
      this.chores = undefined;
    }
    this.postpone(0);
  }
}
