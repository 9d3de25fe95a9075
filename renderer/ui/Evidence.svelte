<script lang="ts">
  import type { Evidence } from '../../electron/access/explain/evidence';
  import { href } from '../state/router.svelte';
  import ClauseTree from './ClauseTree.svelte';
  import Sentence from './Sentence.svelte';

  let { of }: { of: Evidence[] } = $props();
</script>

{#each of as { text, rule }, i (i)}
  <p class="small"><Sentence of={text} /></p>
  {#if rule}
    <div class="note stack">
      <ClauseTree node={rule.explanation} />
      <a
        class="small"
        href={rule.dialect === 'ca'
          ? href('matrix', { text: rule.text })
          : href('editor', { dialect: rule.dialect, text: rule.text })}
      >
        Open in the {rule.dialect === 'ca' ? 'matrix' : 'editor'}
      </a>
    </div>
  {/if}
{/each}
