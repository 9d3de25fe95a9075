<script lang="ts">
  import { untrack } from 'svelte';
  import type { BlockResult } from '../../electron/workbook/run';
  import Markup from './Markup.svelte';

  let {
    text = $bindable(),
    result,
    editing = $bindable(),
  }: { text: string; result?: BlockResult; editing: boolean } = $props();
  if (untrack(() => text) === '') editing = true;
</script>

{#if editing}<textarea
    aria-label="Note, in Markdown"
    placeholder="A note, in Markdown"
    rows={Math.max(3, text.split('\n').length + 1)}
    bind:value={text}></textarea>{/if}
<div class="stack prose"><Markup nodes={result?.markup ?? []} /></div>

<style>
  .prose {
    overflow-wrap: anywhere;

    :global(:is(ul, ol)) {
      padding-left: 22px;
      list-style: revert;
    }

    :global(blockquote) {
      margin: 0;
      padding-left: 12px;
      border-left: 3px solid var(--line-strong);
    }

    :global(pre) {
      white-space: pre-wrap;
    }
  }
</style>
