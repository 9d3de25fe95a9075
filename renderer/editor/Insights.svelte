<script lang="ts">
  import type { RuleSource } from '../../electron/rules/source';
  import { jobQuery } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';

  let { source, onreplace }: { source: RuleSource; onreplace: (text: string) => void } = $props();
  const paused = settled(() => source, 700);
  const result = jobQuery('insights', () => paused.value);
</script>

{#if result.value && (result.value.always || result.value.never || result.value.simpler)}
  {@const { always, never, idle, simpler } = result.value}
  <div class="stack scroll insights">
    {#if always || never}<p class="note doubt">
        Proved for every possible object: this rule is {always ? 'always' : 'never'} true.
      </p>{/if}
    {#if simpler}
      <div class="note stack" role="group" aria-label="A simpler rule">
        {#each idle as clause, i (i)}<p><code>{clause}</code> does nothing.</p>{/each}
        <p>Proved to select the same: <code>{simpler}</code></p>
        <div><button class="button small" onclick={() => onreplace(simpler)}>Use this</button></div>
      </div>
    {/if}
  </div>
{/if}

<style>
  /* It takes its room from the foot of the scrolling area above, where it moves nothing. */
  .insights {
    flex: none;
    max-height: 25%;
    padding: 8px 20px;
    border-top: 1px solid var(--line);
  }
</style>
