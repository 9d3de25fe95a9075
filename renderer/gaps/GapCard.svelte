<script lang="ts">
  import type { Gap } from '../../electron/analysis/gaps/merge';
  import { href } from '../state/router.svelte';
  import Review from '../ui/Review.svelte';
  import Names from '../ui/Names.svelte';
  import Sentence from '../ui/Sentence.svelte';

  let { gap }: { gap: Gap } = $props();
</script>

<li class="card stack" class:muted={gap.intended}>
  <p>
    <Sentence of={gap.sentence} />
    <a href={href('why', { scenario: gap.scenario })}>See one such sign-in</a>
  </p>
  {#if gap.cases.length > 1 || gap.examples.length > 0 || gap.assumptions.length > 0}
    <details class="small">
      <summary class="muted">Details</summary>
      <div class="stack tight">
        {#if gap.examples.length > 0}<p>
            Among them: <Names of={gap.examples} />.
          </p>{/if}
        {#each gap.cases.length > 1 ? gap.cases.slice(0, 100) : [] as one, i (i)}<p>
            <Sentence of={one.sentence} /> <a href={href('why', { scenario: one.scenario })}>Why</a>
          </p>{/each}
        {#each gap.assumptions as assumption (assumption)}<p class="muted">{assumption}</p>{/each}
      </div>
    </details>
  {/if}
  {#each gap.traits as { id, ref } (id)}
    <Review
      {id}
      action={gap.traits.length > 1 ? `Mark ${ref.name} as intended…` : 'Mark as intended…'}
      done="Intended"
    />
  {/each}
</li>
