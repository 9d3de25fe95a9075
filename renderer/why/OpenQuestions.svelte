<script lang="ts">
  import type { MissingInput, OpenQuestion } from '../../electron/access/sign-in/missing';
  import type { PolicyActions } from './PolicyCard.svelte';

  const MOST_SHOWN = 5;

  let { missing, onsettle }: { missing: OpenQuestion[]; onsettle: PolicyActions['settle'] } = $props();

  function goToField(input: MissingInput): void {
    const field = document.querySelector(`[data-input="${input}"]`);
    field?.closest('details')?.setAttribute('open', '');
    field?.querySelector<HTMLElement>('select, input, button[aria-haspopup]')?.focus();
  }
</script>

<section class="card stack tight" aria-label="To settle it">
  <h2 class="small">To settle it</h2>
  {#each missing.slice(0, MOST_SHOWN) as one, i (i)}
    {@const { question } = one}
    <p class="row">
      <span class="grow">{question}</span>
      {#if 'input' in one}
        <button class="button small" aria-label="Fill in: {question}" onclick={() => goToField(one.input)}>
          Fill in
        </button>
      {:else}
        <button class="button small" aria-label="Yes: {question}" onclick={() => onsettle(one.fact, true)}>
          Yes
        </button>
        <button class="button small" aria-label="No: {question}" onclick={() => onsettle(one.fact, false)}>
          No
        </button>
      {/if}
    </p>
  {/each}
  {#if missing.length > MOST_SHOWN}<p class="muted small">More are open in the policies below.</p>{/if}
</section>
