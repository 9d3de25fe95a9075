<script lang="ts">
  import type { Markup as Node } from '../../electron/workbook/markdown';
  import Markup from './Markup.svelte';

  let { nodes }: { nodes: Node[] } = $props();
</script>

{#each nodes as node, i (i)}{#if typeof node === 'string'}{node}{:else}<svelte:element
      this={node.tag}
      class:plain={node.tag === 'table'}
    >
      <Markup nodes={node.children} />
    </svelte:element>{/if}{/each}
