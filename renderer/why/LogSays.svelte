<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { query } from '../state/query.svelte';
  import Badge from '../ui/Badge.svelte';
  import Sentence from '../ui/Sentence.svelte';

  let { signIn }: { signIn: string } = $props();
  const logged = query('diagnoseLogged', () => ({ snapshot: inventory.id!, signIn }));
</script>

<section class="stack" aria-label="What the log says">
  <p class="row">
    {#if logged.value?.outcome}<Badge is={logged.value.outcome} />{/if}
    <span class="muted">What the log says</span>
  </p>
  <p class="headline">
    {#if logged.value}<Sentence of={logged.value.headline} />{:else}{logged.error}{/if}
  </p>
</section>

<style>
  /* Room for two lines, so that what is below stays put when the answer arrives. */
  .headline {
    min-height: 2lh;
  }
</style>
