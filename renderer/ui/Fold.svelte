<script lang="ts">
  import { ChevronRight } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  /** A card whose content is drawn only while it is open. */
  let {
    open = false,
    label,
    summary,
    children,
  }: { open?: boolean; label: string; summary: Snippet; children: Snippet } = $props();
</script>

<details bind:open aria-label={label}>
  <summary class="row">
    <span class="arrow row" class:open><ChevronRight size={14} aria-hidden="true" /></span>{@render summary()}
  </summary>
  {#if open}<div class="stack content">{@render children()}</div>{/if}
</details>

<style>
  details {
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  summary {
    padding: 6px 10px 6px 6px;
    border-radius: 7px;
  }
  summary:hover {
    background: var(--panel);
  }
  .arrow {
    color: var(--muted);
    flex: none;
  }
  .open {
    rotate: 90deg;
  }
  .content {
    padding: 8px 12px 10px 28px;
    border-top: 1px solid var(--line);
  }
</style>
