<script lang="ts">
  import type { Explanation } from '../../electron/rules/explain';
  import { inventory } from '../state/inventory.svelte';
  import { query } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import ClauseTree from '../ui/ClauseTree.svelte';
  import type { Analysis } from '../ui/editor/annotations';
  import Grounds from '../ui/Grounds.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import TypedValues, { type Values } from '../ui/TypedValues.svelte';
  import AddToWorkbook from '../workbook/AddToWorkbook.svelte';

  /** Without an `object`, the admin types one in. With one, they can supply what the export lacks. */
  let { analysis, object }: { analysis: Analysis; object?: string } = $props();
  let values = $state<Values>({});
  const source = $derived({ dialect: analysis.dialect, text: analysis.text, platform: analysis.platform });
  const result = query('explainRule', () => ({
    ...source,
    snapshot: inventory.id,
    object,
    values: Object.keys(values).length > 0 ? values : undefined,
  }));

  const VERBS = { yes: 'matches', no: 'does not match', unknown: 'may match' };
  const missingIn = (node: Explanation): string[] => [
    ...node.values.filter(({ missing }) => missing).map(({ property }) => property),
    ...node.children.flatMap(missingIn),
  ];
  const askable = $derived.by(() => {
    const missing = result.value ? missingIn(result.value.explanation) : [];
    // Where nothing that was read is missing, what is unknown is whether it could be read.
    const hidden = missing.length === 0 && (result.value?.reasons.length ?? 0) > 0;
    return analysis.reads.filter(({ path }) => !object || hidden || missing.includes(path) || path in values);
  });
</script>

<section class="grow scroll padded stack" aria-label="Result for one object">
  {#if askable.length > 0}
    <p class="muted small">
      {object ? 'Supply what the export lacks.' : 'Type the values.'} Write null for an empty one.
    </p>
    <TypedValues properties={askable} bind:values />
  {/if}
  <Async of={result}>
    {#snippet children(one)}
      <h2>
        <Sentence of={[one.object ?? `This ${analysis.noun}`]} />
        {VERBS[one.otherPlatform ? 'no' : one.explanation.answer]}{one.otherPlatform
          ? ': it is on another platform'
          : ''}
      </h2>
      <ClauseTree node={one.explanation} />
      <Grounds of={one} />
      <div class="row">
        <AddToWorkbook
          small
          label="Add as a case to the workbook"
          what={{ from: 'rule', ...source, object, values }}
        />
      </div>
    {/snippet}
  </Async>
</section>
