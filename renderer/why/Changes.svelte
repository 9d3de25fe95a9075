<script lang="ts">
  import type { ArgsOf } from '../../electron/workbench/api';
  import { query } from '../state/query.svelte';
  import { href } from '../state/router.svelte';
  import { settled } from '../state/settled.svelte';
  import Badge from '../ui/Badge.svelte';
  import Sentence from '../ui/Sentence.svelte';

  let { question }: { question: ArgsOf<'changes'> } = $props();
  const changes = query('changes', () => question);
  // The changes to the sign-in before must not pass for this one's.
  const slow = settled(() => changes.loading, 150);
  const found = $derived(slow.value ? undefined : changes.value);
</script>

<section class="stack" aria-label="What would change this" aria-busy={changes.loading}>
  <h2>What would change this <span class="muted">{found?.length}</span></h2>
  <ul class="stack tight card scroll">
    {#each found ?? [] as { steps, outcome, scenario }, i (i)}
      <li class="change">
        <Badge is={outcome} text={outcome === 'unknown' ? 'May pass' : undefined} />
        <span>
          <Sentence of={steps.flatMap((step, n) => (n > 0 ? ['; ', ...step] : step))} />.
          <a class="small" href={href('why', { scenario, drafts: question.drafts })}>Try it</a>
        </span>
      </li>
    {:else}
      <li class="muted">
        {changes.error ??
          (found ? 'No small change to the sign-in gives another definite outcome.' : 'Trying changes…')}
      </li>
    {/each}
  </ul>
</section>

<style>
  /* The changes arrive after the policies below them, so their room is fixed. */
  ul {
    height: 160px;
  }
  .change {
    display: grid;
    grid-template-columns: 100px minmax(0, 1fr);
    gap: 8px;
    align-items: start;
  }
</style>
