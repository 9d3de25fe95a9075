<script lang="ts">
  import { inventory } from '../state/inventory.svelte';

  /** `inset` gives it a margin, for the top of a screen. */
  let { text, inset = false }: { text: string; inset?: boolean } = $props();
</script>

<p class="note doubt row" class:inset>
  <span class="grow">{text}</span>
  <button class="button small" onclick={() => (inventory.allOn = true)}>See it with every policy on</button>
</p>

<style>
  .inset {
    margin: 10px 20px;
  }
</style>
