<script lang="ts">
  import { importer } from '../import/importer.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { KIND_LABELS, number } from '../state/labels';
  import { jobQuery } from '../state/query.svelte';
  import { router } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import Empty from '../ui/Empty.svelte';
  import Screen from '../ui/Screen.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import Consequences from './Consequences.svelte';

  const MOST_OBJECTS = 5000;
  const others = $derived(inventory.snapshots!.filter(({ id }) => id !== inventory.id));
  let chosen = $state(router.params('changes').since);
  let most = $state(50);
  router.keep('changes', () => ({ since: chosen }));
  const since = $derived((others.find(({ id }) => id === chosen) ?? others.at(-1))?.id);
  const result = jobQuery('diff', () =>
    since === undefined
      ? undefined
      : { before: since, after: inventory.id!, allOn: inventory.allOn, most: MOST_OBJECTS },
  );
</script>

<Screen title="Changes" judgesPolicies>
  {#snippet tools()}
    {#if since}
      <label class="row">
        From <select aria-label="Older snapshot" bind:value={() => since, (id) => (chosen = id)}>
          {#each others as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      </label>
      <span class="clip">to {inventory.current?.name}</span>
    {/if}
  {/snippet}
  {#if since}
    <Async of={result}>
      {#snippet children(diff)}
        <div class="fill scroll">
          <div class="padded two columns">
            <section class="stack" aria-label="Objects">
              <p class="headline" role="status">{diff.summary}</p>
              {#each diff.objects.slice(0, most) as { subject, change, details }, i (i)}
                <div>
                  <p>
                    <span class="tag">{subject.kind ? KIND_LABELS[subject.kind][0] : 'Role'} {change}</span>
                    <b><Sentence of={[subject]} links={change !== 'removed'} /></b>
                  </p>
                  {#each details as line, at (at)}<p>{line}</p>{/each}
                </div>
              {/each}
              {#if diff.objects.length > most}<div>
                  <button class="button small" onclick={() => (most += 500)}>Show more</button>
                </div>
              {:else if diff.changed > most}<p class="muted">
                  The diff command lists the other {number(diff.changed - diff.objects.length)}.
                </p>{/if}
            </section>
            <div class="stack loose"><Consequences of={diff} /></div>
          </div>
        </div>
      {/snippet}
    </Async>
  {:else}
    <Empty
      title="There is only one snapshot"
      text="Import a later export to see what changed, who moved, and which sign-ins would end differently."
    >
      <button class="button primary" onclick={() => importer.chooseFolder()}>Import another export</button>
    </Empty>
  {/if}
</Screen>

<style>
  .columns {
    flex: none;
    align-items: start;
    gap: 28px;
  }
</style>
