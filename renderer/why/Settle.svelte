<script lang="ts">
  import type { PolicyActions } from './PolicyCard.svelte';

  let {
    label,
    fact,
    stated = false,
    onsettle,
  }: { label: string; fact: string; stated?: boolean; onsettle: PolicyActions['settle'] } = $props();
</script>

<span class="row small muted">
  {#if stated}
    You said so.
    <button class="button small" onclick={() => onsettle(fact, undefined)}>Take back</button>
  {:else}
    {fact.startsWith('inbound-trust') ? 'Are its claims trusted?' : 'I know:'}
    <button class="button small" aria-label="Yes: {label}" onclick={() => onsettle(fact, true)}>Yes</button>
    <button class="button small" aria-label="No: {label}" onclick={() => onsettle(fact, false)}>No</button>
  {/if}
</span>
