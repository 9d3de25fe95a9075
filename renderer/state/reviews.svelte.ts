import { call } from './api';
import { attempt } from './notices.svelte';

/** Dismissed findings and intended exclusions, with their reasons. */
class Reviews {
  entries = $state.raw<[id: string, reason: string][]>();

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
