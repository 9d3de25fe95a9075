<script lang="ts">
  import type { Phrase } from '../../electron/tenant/directory';
  import { hrefOf } from '../state/router.svelte';
  import { isDetached } from './detached';

  /** Without `links`, for use inside another control or where the objects are not in the open snapshot. */
  let { of, links = !isDetached() }: { of: Phrase; links?: boolean } = $props();
</script>

{#each of as part, i (i)}{#if typeof part === 'string'}{part}{:else if part.kind && links}<a
      href={hrefOf(part)}
    >
      {part.name}
    </a>{:else}{part.name}{/if}{/each}
