<script lang="ts">
  import type { Audited } from '../../electron/analysis/requirements';
  import VerdictBadge from './VerdictBadge.svelte';

  let {
    title,
    requirements,
    selected,
    onselect,
  }: { title: string; requirements: Audited[]; selected?: string; onselect: (id: string) => void } = $props();
</script>

{#if requirements.length > 0}
  <section aria-label={title}>
    <h2>{title}</h2>
    {#each requirements as proof (proof.id)}
      <button
        class="list-entry row top"
        aria-current={proof.id === selected}
        onclick={() => onselect(proof.id)}
      >
        <span class="verdict"><VerdictBadge {proof} /></span><span class="grow">{proof.title}</span>
      </button>
    {/each}
  </section>
{/if}

<style>
  h2 {
    margin-bottom: 4px;
  }

  .verdict {
    flex: none;
    width: 100px;
  }
</style>
