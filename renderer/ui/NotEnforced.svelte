<script lang="ts">
  import { inventory } from '../state/inventory.svelte';

  let { text }: { text: string } = $props();
</script>

<p class="note doubt row">
  <span class="grow">{text}</span>
  <button class="button small" onclick={() => (inventory.allOn = true)}>See it with every policy on</button>
</p>
