<script lang="ts">
  import type { RelatedTable } from '../../../electron/workbench/pages/page';
  import { inventory } from '../../state/inventory.svelte';
  import { number } from '../../state/labels';
  import ObjectTable from './ObjectTable.svelte';
  import { ROW_HEIGHT } from './viewport';

  /** A table inside a page that scrolls, no taller than its rows need. */
  let { title, kind, scope, count, note }: RelatedTable = $props();
</script>

<section class="stack">
  <h2>{title} <span class="muted">{number(count)}</span></h2>
  {#if note}<p class="note doubt small">{note}</p>{/if}
  {#if count > 0}
    <div class="fill frame" style:height="{(Math.min(count, 8) + 1) * ROW_HEIGHT + 2}px">
      <ObjectTable label={title} view={{ snapshot: inventory.id!, kind, scope }} />
    </div>
  {/if}
</section>

<style>
  .frame {
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow: hidden;
  }
</style>
