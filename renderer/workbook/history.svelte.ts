const MOST_STEPS = 200;
/** Changes closer together than this are one step, as a word is in a text editor. */
const PAUSE_MS = 600;

/** Undo and redo over whole states. */
export class History {
  private past = $state.raw<string[]>([]);
  private future = $state.raw<string[]>([]);
  private lastChange = 0;
  readonly canUndo = $derived(this.past.length > 0);
  readonly canRedo = $derived(this.future.length > 0);

  constructor(private present: string) {}

  record(state: string, typing: boolean): void {
    if (state === this.present) return;
    if (!typing || Date.now() - this.lastChange > PAUSE_MS)
      this.past = [...this.past, this.present].slice(-MOST_STEPS);
    this.present = state;
    this.future = [];
    this.lastChange = typing ? Date.now() : 0;
  }

  step(direction: 'undo' | 'redo'): string {
    const [from, to] = direction === 'undo' ? (['past', 'future'] as const) : (['future', 'past'] as const);
    if (this[from].length > 0) {
      this[to] = [...this[to], this.present];
      this.present = this[from].at(-1)!;
      this[from] = this[from].slice(0, -1);
      this.lastChange = 0;
    }
    return this.present;
  }
}
