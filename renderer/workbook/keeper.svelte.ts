/** Keeps this window's unsaved workbook in the data folder, and finds what closed windows have left there. */
import type { ResultOf } from '../../electron/workbench/api';
import type { Unsaved } from '../../electron/workbench/operations/unsaved';
import { call, Interrupted, messageOf } from '../state/api';
import { notices } from '../state/notices.svelte';

export type LeftBehind = ResultOf<'unsavedWorkbooks'>['slots'][number];

/** What a page tells the next one in the same tab. `unkept` is work that had not reached the data folder. */
interface Handover {
  slot: string;
  unkept?: Unsaved;
}

const HANDOVER = 'workbook handover';

class Keeper {
  /** Why the last copy could not be kept. */
  failure = $state<string>();

  private readonly slot = crypto.randomUUID();
  /** The slot's content, as JSON. */
  private kept = 'null';
  private lastWrite: Promise<void> = Promise.resolve();

  constructor() {
    // The lock lasts as long as the page, and tells other tabs that the slot is in use.
    void navigator.locks?.request(this.slot, () => new Promise(() => undefined));
  }

  has(unsaved: Unsaved | null): boolean {
    return JSON.stringify(unsaved) === this.kept;
  }

  /** `evenIfKept` is for when another browser, which cannot see the lock, may have taken the slot. */
  keep(unsaved: Unsaved | null, evenIfKept = false): Promise<void> {
    const text = JSON.stringify(unsaved);
    return (this.lastWrite = this.lastWrite.then(async () => {
      try {
        if (text !== this.kept || evenIfKept) await this.write(JSON.parse(text) as Unsaved | null);
        [this.kept, this.failure] = [text, undefined];
      } catch (error) {
        this.failure = messageOf(error);
      }
    }));
  }

  async leftBehind(): Promise<LeftBehind[]> {
    const { slots, problems } = await call('unsavedWorkbooks', {});
    for (const problem of problems) notices.show(problem, true);
    const { held = [] } = (await navigator.locks?.query()) ?? {};
    return slots.filter(({ slot }) => slot !== this.slot && !held.some(({ name }) => name === slot));
  }

  async take(from: string): Promise<Unsaved | null> {
    await this.lastWrite;
    const unsaved = await call('takeUnsaved', { from, to: this.slot });
    if (unsaved) this.kept = 'taken';
    return unsaved;
  }

  /** After a reload, this tab's own work. In a new tab, the latest that no window has open. */
  async recover(): Promise<Unsaved | null> {
    const handover = JSON.parse(sessionStorage.getItem(HANDOVER) ?? 'null') as Handover | null;
    sessionStorage.removeItem(HANDOVER);
    if (handover?.unkept) {
      // Its older copy is replaced if it can be reached. The work itself does not depend on that.
      await this.take(handover.slot).catch(() => null);
      return handover.unkept;
    }
    const own = handover && (await this.take(handover.slot));
    if (own) return own;
    const [latest] = await this.leftBehind();
    return latest ? this.take(latest.slot) : null;
  }

  handOver(unsaved: Unsaved | null): void {
    if (!unsaved) return;
    const write = (handover: Handover): void => sessionStorage.setItem(HANDOVER, JSON.stringify(handover));
    write({ slot: this.slot });
    try {
      if (!this.has(unsaved)) write({ slot: this.slot, unkept: unsaved });
    } catch {
      // It is too large for the tab's storage, and the browser has asked before leaving.
    }
  }

  private async write(unsaved: Unsaved | null): Promise<void> {
    const args = { unsaved, slot: this.slot };
    try {
      await call('keepUnsaved', args);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      await call('keepUnsaved', args);
    }
  }
}

export const keeper = new Keeper();
