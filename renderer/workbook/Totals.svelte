<script lang="ts">
  import { counted } from '../state/labels';
  import Badge from '../ui/Badge.svelte';
  import type { Proving } from './proofs.svelte';

  let { cases, requirements }: { cases: { passed?: boolean }[]; requirements: Proving[] } = $props();
  const all = $derived([...cases, ...requirements.filter((one) => one.is === 'proved')]);
  const passed = $derived(all.filter((one) => one.passed === true).length);
  const failed = $derived(all.filter((one) => one.passed === false).length);
  const notRun = $derived(requirements.filter((one) => 'reason' in one).length);
</script>

<span class="row" role="status" aria-label="Cases">
  {#if requirements.some(({ is }) => is === 'proving')}<span class="muted small">Proving…</span>
  {:else if failed > 0}<Badge is="failed" text="{failed} of {counted(failed + passed, 'case')} failed" />
  {:else if passed > 0}<Badge is="yes" text="{counted(passed, 'case')} passed" />{/if}
  {#if notRun > 0}<Badge is="no" text="{counted(notRun, 'requirement')} not run" />{/if}
</span>
