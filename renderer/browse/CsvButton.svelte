<script lang="ts">
  import { Download, X } from '@lucide/svelte';
  import { onDestroy } from 'svelte';
  import { call, plain } from '../state/api';
  import { download } from '../state/host';
  import { KIND_LABELS } from '../state/labels';
  import { attempt } from '../state/notices.svelte';
  import type { Sort, View } from '../ui/table/ObjectTable.svelte';

  let { view, sort }: { view: View; sort: Sort } = $props();
  const ROWS_PER_PART = 10_000;
  let running = $state.raw<AbortController>();
  let percent = $state(0);
  onDestroy(() => running?.abort());

  async function save(): Promise<void> {
    const wanted = plain({ ...view, sort });
    const { signal } = (running = new AbortController());
    percent = 0;
    try {
      const { total } = await call('rows', { ...wanted, offset: 0, limit: 0 });
      const parts: Blob[] = [];
      for (let offset = 0; offset < Math.max(1, total) && !signal.aborted; offset += ROWS_PER_PART) {
        percent = offset && Math.floor((100 * offset) / total);
        parts.push(new Blob([await call('exportCsv', { ...wanted, offset, limit: ROWS_PER_PART })]));
      }
      if (!signal.aborted) download(`${KIND_LABELS[wanted.kind][1]}.csv`, new Blob(parts), 'text/csv');
    } finally {
      running = undefined;
    }
  }
</script>

<button class="button" onclick={() => (running ? running.abort() : attempt(save))}>
  {#if running && percent > 0}<X size={14} />Cancel at {percent}%{:else}<Download size={14} />CSV{/if}
</button>
