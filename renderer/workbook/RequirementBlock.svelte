<script lang="ts">
  import { untrack } from 'svelte';
  import type { RequirementBlock } from '../../electron/workbook/format';
  import type { BlockResult } from '../../electron/workbook/run';
  import { query } from '../state/query.svelte';
  import Fold from '../ui/Fold.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import type { Proving } from './proofs.svelte';
  import RequirementForm from './RequirementForm.svelte';
  import RequirementResult from './RequirementResult.svelte';
  import { BLANK_REQUIREMENT } from './requirements';

  let {
    block = $bindable(),
    result,
    proving,
  }: { block: RequirementBlock; result?: BlockResult; proving?: Proving } = $props();
  const words = query('requirementVocabulary', () => ({}));
  const isNew = untrack(() => block.name === BLANK_REQUIREMENT.name);
</script>

<p class="claim"><Sentence of={result?.sentence ?? []} /></p>
<Fold label="Change the requirement" open={isNew}>
  {#snippet summary()}Change the requirement{/snippet}
  {#if words.value}<RequirementForm bind:block words={words.value} />{/if}
</Fold>
{#if proving}<RequirementResult of={proving} />{/if}

<style>
  /* Room for a second line, so that the form stays put as the sentence grows. */
  .claim {
    min-height: 2lh;
    align-content: center;
    font-size: 14px;
    overflow-wrap: anywhere;
  }
</style>
