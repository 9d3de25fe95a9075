<script lang="ts">
  import type { Statement } from '../../electron/analysis/requirements/statements';
  import { href } from '../state/router.svelte';
  import Sentence from '../ui/Sentence.svelte';

  let { label, statements, assumptions }: { label: string; statements: Statement[]; assumptions: string[] } =
    $props();
  let open = $state(false);
</script>

{#if statements.length > 0 || assumptions.length > 0}
  <details class="small" bind:open>
    <summary class="muted">{statements.length > 0 ? label : 'What it assumes'}</summary>
    {#if open}
      <div class="stack">
        {#each statements.slice(0, 100) as one, i (i)}
          <p>
            <Sentence of={one.sentence} />
            <span class="muted"><Sentence of={one.caveat} /></span>
            <Sentence of={one.cause} />
            <a href={href('why', { scenario: one.scenario })}>See the sign-in</a>
          </p>
        {/each}
        {#each assumptions as assumption (assumption)}<p class="muted">{assumption}</p>{/each}
      </div>
    {/if}
  </details>
{/if}
