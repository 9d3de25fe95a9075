<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { counted } from '../state/labels';
  import { query } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import CheckedRule from '../ui/editor/CheckedRule.svelte';
  import Split from '../ui/Split.svelte';
  import CellDetail from './CellDetail.svelte';
  import MatrixTable, { type Cell } from './MatrixTable.svelte';

  let { text = $bindable(), mode }: { text: string; mode?: string } = $props();
  const matrix = query('matrix', () => ({ text, snapshot: inventory.id }));
  let chosen = $state<Cell>();
  const cell: Cell = $derived(
    chosen && matrix.value?.cases[chosen.index]
      ? chosen
      : { index: 0, mode: mode === 'exclude' ? 'exclude' : 'include' },
  );

  const HEADLINES = {
    yes: 'The filter matches unregistered devices: an include policy applies to them, and an exclude policy lets them by.',
    no: 'The filter does not match unregistered devices: an include policy lets them by, and an exclude policy applies to them.',
    unknown: 'It is not known whether the filter matches unregistered devices.',
  };
</script>

<Split name="matrix" size={66}>
  {#snippet first()}
    <div class="grow scroll padded stack">
      <CheckedRule bind:text dialect="ca" label="Device filter" />
      <Async of={matrix}>
        {#snippet children({ cases, unplaced })}
          <p class="headline" role="status">{HEADLINES[cases[0]!.include.filterMatches]}</p>
          <MatrixTable {cases} {mode} selected={cell} onselect={(next) => (chosen = next)} />
          <p class="muted small">
            Compliant, hybrid joined and Intune-managed overlap, so a device can count in several.
            {#if unplaced > 0}For {counted(unplaced, 'device')} the export does not tell the state.{/if}
          </p>
        {/snippet}
      </Async>
    </div>
  {/snippet}
  {#snippet second()}
    {#if matrix.value}<CellDetail entry={matrix.value.cases[cell.index]!} {cell} {text} />{/if}
  {/snippet}
</Split>
