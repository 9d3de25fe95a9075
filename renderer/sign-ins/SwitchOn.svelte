<script lang="ts">
  import Rollout from '../impact/Rollout.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { ENFORCEMENT_LABELS } from '../state/labels';
  import { query } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import Empty from '../ui/Empty.svelte';
  import Split from '../ui/Split.svelte';

  let { policy = $bindable() }: { policy?: string } = $props();
  const waiting = query('policiesNotOn', () => ({ snapshot: inventory.id! }));
</script>

<Async of={waiting}>
  {#snippet children(policies)}
    {@const chosen = policies.find(({ key }) => key === policy) ?? policies[0]}
    {#if chosen}
      <Split name="switch-on" size={32}>
        {#snippet first()}
          <ul class="grow scroll padded" aria-label="Policies that are not on">
            {#each policies as { key, name, enforcement } (key)}
              <li>
                <button
                  class="list-entry row top"
                  aria-current={key === chosen.key}
                  onclick={() => (policy = key)}
                >
                  <span class="grow">{name}</span><span class="tag">{ENFORCEMENT_LABELS[enforcement]}</span>
                </button>
              </li>
            {/each}
          </ul>
        {/snippet}
        {#snippet second()}<div class="grow scroll padded"><Rollout enable={[chosen.key]} /></div>{/snippet}
      </Split>
    {:else}
      <Empty
        title="No policy is report-only or off"
        text="To try a new policy, make a draft on the Why screen."
      />
    {/if}
  {/snippet}
</Async>
