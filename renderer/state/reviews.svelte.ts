import type * as ids from '../../electron/analysis/requirements/mark-ids';
import { call } from './api';
import { attempt } from './notices.svelte';

export const EMERGENCY_MARK: typeof ids.EMERGENCY_MARK = 'emergency:';

const IS_MARK = /^(emergency|group|user|role|workload|agent):/;

/** Dismissed findings and intended exclusions, with their reasons. */
class Reviews {
  entries = $state.raw<[id: string, reason: string][]>();

  /** The ids of the marks on exclusions. Undefined until they are read. */
  readonly marks = $derived(this.entries?.map(([id]) => id).filter((id) => IS_MARK.test(id)));

  reason(id: string): string | undefined {
    return this.entries?.find(([other]) => other === id)?.[1];
  }

  async refresh(): Promise<void> {
    await attempt(async () => (this.entries = await call('reviews', {})));
    this.entries ??= [];
  }

  set(ids: string | readonly string[], reason: string | null): Promise<void> {
    return attempt(async () => {
      for (const id of [ids].flat()) await call('review', { id, reason });
      await this.refresh();
    });
  }
}

export const reviews = new Reviews();
