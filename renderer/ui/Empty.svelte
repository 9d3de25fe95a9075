<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, text, children }: { title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="empty stack">
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row wrap actions">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    max-width: 460px;
    margin: auto;
    padding: 32px 20px;
    text-align: center;
  }
  .actions {
    justify-content: center;
  }
</style>
