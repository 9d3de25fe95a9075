<script lang="ts">
  import type { Agreement } from '../../electron/access/replay/replay';
  import { inventory } from '../state/inventory.svelte';
  import { counted, number } from '../state/labels';
  import { jobQuery } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import Empty from '../ui/Empty.svelte';
  import Segments from '../ui/Segments.svelte';
  import Split from '../ui/Split.svelte';
  import ObjectTable, { type Sort } from '../ui/table/ObjectTable.svelte';
  import Verdicts from './Verdicts.svelte';

  let { signIn = $bindable(), show = $bindable() }: { signIn?: string; show: Agreement | 'all' } = $props();
  let search = $state('');
  let sort = $state<Sort>({ field: 'createdDateTime', descending: true });

  const totals = jobQuery('replay', () => ({ snapshot: inventory.id! }));
  const COLUMNS = ['userDisplayName', 'createdDateTime', 'resourceDisplayName', 'conditionalAccessStatus'];
</script>

<Split name="replay" size={52}>
  {#snippet first()}
    <div class="totals">
      <Async of={totals}>
        {#snippet children({ signIns, verdicts, agreed, disagreed, undecided, notes, invented })}
          {@const theirs = `${invented ? "the invented log's" : "Microsoft's"} ${counted(verdicts, 'verdict')}`}
          <div class="padded stack tight" role="status">
            <p class="headline">
              {#if verdicts === 0}
                This log has no verdicts per policy.
              {:else if undecided === verdicts}
                None of {theirs} could be checked.
              {:else}
                Rulebench agrees with {number(agreed)} of {theirs}.
              {/if}
            </p>
            <p class="muted">
              In {counted(signIns, 'sign-in')}: {number(disagreed)} disagreed, {number(undecided)} undecided.
              {notes.join(' ')}
              {invented}
            </p>
          </div>
        {/snippet}
      </Async>
    </div>
    <div class="bar">
      <input type="search" placeholder="Search" aria-label="Search the sign-ins" bind:value={search} />
      <Segments
        label="Show"
        options={{ all: 'All', disagreed: 'Disagreed', undecided: 'Undecided', agreed: 'Agreed' }}
        bind:value={show}
      />
    </div>
    <ObjectTable
      label="Sign-ins"
      view={{
        snapshot: inventory.id!,
        kind: 'signIns',
        columns: COLUMNS,
        search,
        scope: show === 'all' || !totals.value ? undefined : { type: 'replay', agreement: show },
      }}
      bind:sort
      selected={signIn}
      onselect={({ key }) => (signIn = key)}
      empty="No such sign-ins"
    />
  {/snippet}
  {#snippet second()}
    {#if signIn}<Verdicts {signIn} />{:else}<Empty
        title="Choose a sign-in"
        text="Our verdict on each policy is set beside the log's."
      />{/if}
  {/snippet}
</Split>

<style>
  /* Room for a headline of two lines, so that the table stays put when the totals arrive. */
  .totals {
    flex: none;
    min-height: 122px;
  }
</style>
