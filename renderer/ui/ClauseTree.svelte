<script lang="ts">
  import type { Explanation } from '../../electron/rules/explain';
  import Badge from './Badge.svelte';
  import ClauseTree from './ClauseTree.svelte';

  let { node }: { node: Explanation } = $props();
  const TITLES = { and: 'All of these', or: 'Any of these', not: 'Not this' };
</script>

<div class="row top">
  <Badge is={node.answer} />
  <div class="grow">
    {#if node.kind === 'test'}<code>{node.text}</code>{:else}<span class="muted">
        {TITLES[node.kind]}
      </span>{/if}
    {#each node.values as value (value.property)}
      {#if value.items}
        <details class="small" open={value.items.length < 5}>
          <summary class="muted">{value.property} has {value.shown}</summary>
          <ul class="stack tight">
            {#each value.items as item, i (i)}<li><Badge is={item.answer} /> {item.shown}</li>{/each}
          </ul>
        </details>
      {:else}
        <p class="small"><span class="muted">{value.property} is</span> {value.shown}</p>
      {/if}
    {/each}
  </div>
</div>
{#if node.children.length > 0}
  <div class="stack children">
    {#each node.children as child (child.start)}<ClauseTree node={child} />{/each}
  </div>
{/if}

<style>
  .children {
    margin-left: 10px;
    padding-left: 12px;
    border-left: 1px solid var(--line);
  }
</style>
