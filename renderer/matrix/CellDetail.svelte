<script lang="ts">
  import ClauseTree from '../ui/ClauseTree.svelte';
  import Grounds from '../ui/Grounds.svelte';
  import ShortTable from '../ui/table/ShortTable.svelte';
  import type { Case, Cell } from './MatrixTable.svelte';

  let { entry, cell, text }: { entry: Case; cell: Cell; text: string } = $props();
  const row = $derived(entry[cell.mode]);
</script>

<section class="grow scroll padded stack loose" aria-label="Reason">
  <div class="stack">
    <h2>{entry.label}, in {cell.mode} mode</h2>
    <p>{row.reason}</p>
    <Grounds of={row.grounds} />
  </div>
  {#if entry.explanation}
    <div class="stack">
      <h2>{entry.example ? 'On an example device' : 'Clause by clause'}</h2>
      <ClauseTree node={entry.explanation} />
    </div>
  {/if}
  {#if row.devices !== null}
    <ShortTable
      title="Such devices in the snapshot"
      kind="devices"
      scope={{ type: 'matrix', text, index: cell.index }}
      count={row.devices}
    />
  {/if}
</section>
