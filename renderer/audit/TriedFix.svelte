<script lang="ts">
  import type { Draft } from '../../electron/importers/drafts';
  import type { JobArgsOf } from '../../electron/workbench/api';
  import Impact from '../impact/Impact.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { jobQuery } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import VerdictBadge from './VerdictBadge.svelte';

  let { drafts, asked }: { drafts: Draft[]; asked: Pick<JobArgsOf<'audit'>, 'only' | 'own' | 'intended'> } =
    $props();
  const result = jobQuery('audit', () => ({ ...inventory.judged, ...asked, drafts }));
</script>

<Async of={result}>
  {#snippet children({ requirements: [proof] })}
    {#if proof}<p class="row" role="status">Proved anew with the draft: <VerdictBadge {proof} /></p>{/if}
    <Impact {drafts} />
  {/snippet}
</Async>
