<script lang="ts">
  import type { JobArgsOf } from '../../electron/workbench/api';
  import { inventory } from '../state/inventory.svelte';
  import { jobQuery } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';
  import Async from '../ui/Async.svelte';
  import Consequences from './Consequences.svelte';

  let { drafts, rule }: Omit<JobArgsOf<'impact'>, 'snapshot'> = $props();
  const args = settled(() => ({ ...inventory.judged, drafts, rule }), 300);
  const result = jobQuery('impact', () => args.value);
</script>

<Async of={result}>
  {#snippet children(consequences)}<Consequences of={consequences} {drafts} />{/snippet}
</Async>
