<script lang="ts">
  import type { JobArgsOf } from '../../electron/workbench/api';
  import { inventory } from '../state/inventory.svelte';
  import { jobQuery } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';
  import Async from '../ui/Async.svelte';
  import Consequences from './Consequences.svelte';
  import Rollout from './Rollout.svelte';

  let { drafts, rule }: Omit<JobArgsOf<'impact'>, 'snapshot'> = $props();
  const args = settled(() => ({ ...inventory.judged, drafts, rule }), 300);
  const result = jobQuery('impact', () => args.value);
</script>

{#if args.value?.drafts?.some(({ body }) => body['state'] === 'enabled')}<Rollout
    drafts={args.value.drafts}
  />{/if}
<Async of={result}>
  {#snippet children(consequences)}<Consequences of={consequences} {drafts} />{/snippet}
</Async>
