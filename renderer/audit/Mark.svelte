<script lang="ts">
  import type { Exclusion } from '../../electron/analysis/requirements/intended';
  import { EMERGENCY_MARK, reviews } from '../state/reviews.svelte';
  import Review from '../ui/Review.svelte';

  /** `named` is for a place that has several. */
  let { exclusion, named = false }: { exclusion: Exclusion; named?: boolean } = $props();
  const { markId, kind, ref } = $derived(exclusion);
  const isMarked = (id: string): boolean => reviews.reason(id) !== undefined;
  const mark = $derived(named ? `Mark ${ref.name}` : 'Mark');
</script>

{#if !isMarked(EMERGENCY_MARK + markId)}<Review
    id={markId}
    action="{mark} as intended…"
    done="Intended"
  />{/if}
{#if (kind === 'user' || kind === 'group') && !named && (!isMarked(markId) || isMarked(EMERGENCY_MARK + markId))}
  <Review id={EMERGENCY_MARK + markId} action="Mark as emergency access…" done="Emergency access" />
{:else if isMarked(EMERGENCY_MARK + markId)}
  <Review id={EMERGENCY_MARK + markId} action="" done="Emergency access" />
{/if}
