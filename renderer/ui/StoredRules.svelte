<script lang="ts">
  import type { DialectId } from '../../electron/rules/dialects/types';
  import type { ResultOf } from '../../electron/workbench/api';
  import { inventory } from '../state/inventory.svelte';
  import { query } from '../state/query.svelte';
  import Chooser from './Chooser.svelte';

  let { dialect, onpick }: { dialect: DialectId; onpick: (rule: ResultOf<'storedRules'>[number]) => void } =
    $props();
  const LABELS = { group: "Open a group's rule", intune: 'Open a filter', ca: "Open a policy's filter" };
  let text = $state('');
  let open = $state(false);
  const stored = query('storedRules', () =>
    inventory.id && open ? { snapshot: inventory.id, dialect } : undefined,
  );
  const options = $derived(
    stored.value
      ?.filter((rule) => `${rule.name} ${rule.text}`.toLowerCase().includes(text.toLowerCase()))
      .slice(0, 100)
      .map((rule) => ({ ...rule, detail: rule.text })),
  );
</script>

{#if inventory.id}
  <div class="row">
    <Chooser
      label={LABELS[dialect]}
      shown={LABELS[dialect]}
      bind:open
      bind:text
      {options}
      stale={stored.loading}
      {onpick}
    />
  </div>
{/if}
