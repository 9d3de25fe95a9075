<script lang="ts">
  import type { Agreement } from '../../electron/access/replay/replay';
  import { inventory } from '../state/inventory.svelte';
  import { counted, number } from '../state/labels';
  import { jobQuery } from '../state/query.svelte';
  import { href, router } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import Empty from '../ui/Empty.svelte';
  import Screen from '../ui/Screen.svelte';
  import Segments from '../ui/Segments.svelte';
  import Split from '../ui/Split.svelte';
  import ObjectTable, { type Sort } from '../ui/table/ObjectTable.svelte';
  import SignInDetail from './SignInDetail.svelte';

  const params = router.params('replay');
  let signIn = $state(params.signIn);
  let show = $state((params.show ?? 'all') as Agreement | 'all');
  let search = $state('');
  let sort = $state<Sort>({ field: 'createdDateTime', descending: true });
  router.keep('replay', () => ({ signIn, show }));

  const hasLog = inventory.current!.counts.signIns > 0;
  const totals = jobQuery('replay', () => (hasLog ? { snapshot: inventory.id! } : undefined));
  const COLUMNS = ['userDisplayName', 'createdDateTime', 'resourceDisplayName', 'conditionalAccessStatus'];
</script>

<Screen title="Sign-ins">
  {#snippet tools()}
    {#if hasLog}
      <input type="search" placeholder="Search" aria-label="Search the sign-ins" bind:value={search} />
      {#if totals.value}<Segments
          label="Show"
          options={{ all: 'All', disagreed: 'Disagreed', undecided: 'Undecided', agreed: 'Agreed' }}
          bind:value={show}
        />{/if}
    {/if}
  {/snippet}
  {#if hasLog}
    <Split name="replay" size={52}>
      {#snippet first()}
        <div class="totals">
          <Async of={totals}>
            {#snippet children({ signIns, verdicts, agreed, disagreed, undecided, notes })}
              <div class="padded stack tight" role="status">
                <p class="headline">
                  {#if verdicts === 0}
                    This log has no verdicts per policy.
                  {:else if undecided === verdicts}
                    None of Microsoft's {counted(verdicts, 'verdict')} could be checked.
                  {:else}
                    Rulebench agrees with {number(agreed)} of Microsoft's {counted(verdicts, 'verdict')}.
                  {/if}
                </p>
                <p class="muted">
                  In {counted(signIns, 'sign-in')}: {number(disagreed)} disagreed, {number(undecided)} undecided.
                  {notes.join(' ')}
                </p>
              </div>
            {/snippet}
          </Async>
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
        {#if signIn}<SignInDetail {signIn} />{:else}<Empty
            title="Choose a sign-in"
            text="Our verdict on each policy is set beside Microsoft's."
          />{/if}
      {/snippet}
    </Split>
  {:else}
    <Empty
      title="This snapshot has no sign-ins"
      text="In the Entra admin center, open Sign-in logs and download them as JSON. Import that file together with the policies."
    >
      <a class="button" href={href('why')}>Describe a sign-in instead</a>
    </Empty>
  {/if}
</Screen>

<style>
  /* Room for a headline of two lines, so that the table stays put when the totals arrive. */
  .totals {
    flex: none;
    min-height: 102px;
  }
</style>
