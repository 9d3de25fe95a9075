<script lang="ts">
  import { NotebookPen } from '@lucide/svelte';
  import type { Capture } from '../../electron/workbench/operations/workbooks';
  import { call } from '../state/api';
  import { inventory } from '../state/inventory.svelte';
  import { attempt, notices } from '../state/notices.svelte';
  import { workbook } from './document.svelte';

  let {
    what,
    small = false,
    label = 'Add to workbook',
  }: { what: Capture; small?: boolean; label?: string } = $props();

  async function add(): Promise<void> {
    await workbook.add(await call('capture', { ...inventory.judged, what }));
    notices.show(`Added to “${workbook.content!.title}”.`);
  }
</script>

<button class="button" class:small onclick={() => attempt(add)}>
  <NotebookPen size={small ? 13 : 14} />{label}
</button>
