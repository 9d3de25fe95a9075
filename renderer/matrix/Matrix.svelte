<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { router } from '../state/router.svelte';
  import Screen from '../ui/Screen.svelte';
  import Segments from '../ui/Segments.svelte';
  import StoredRules from '../ui/StoredRules.svelte';
  import { STARTING_SCENARIO } from '../why/starting-scenario';
  import FilterMatrix from './FilterMatrix.svelte';
  import TenantMatrix from './TenantMatrix.svelte';
  import AddToWorkbook from '../workbook/AddToWorkbook.svelte';

  const params = router.params('matrix');
  let view = $state(params.view ?? 'filter');
  let text = $state(params.text ?? 'device.extensionAttribute1 -eq "SAW"');
  /** The mode of the policy that the filter came from. */
  let mode = $state(params.mode);
  let scenario = $state(params.scenario ?? structuredClone(STARTING_SCENARIO));
  router.keep('matrix', () => ({ view, text, mode, scenario }));
</script>

<Screen title="Matrix" judgesPolicies={view === 'tenant'}>
  {#snippet tools()}
    {#if inventory.id}<Segments
        label="View"
        options={{ filter: 'One device filter', tenant: 'Every policy' }}
        bind:value={view}
      />{/if}
    <span class="grow"></span>
    {#if view === 'filter'}<StoredRules
        dialect="ca"
        onpick={(rule) => ([text, mode] = [rule.text, rule.mode])}
      />{/if}
    <AddToWorkbook
      what={view === 'tenant' && inventory.id
        ? { from: 'deviceStates', scenario }
        : { from: 'filter', text, mode: mode === 'include' || mode === 'exclude' ? mode : undefined }}
    />
  {/snippet}
  {#if view === 'tenant' && inventory.id}
    <TenantMatrix bind:scenario />
  {:else}
    <FilterMatrix bind:text {mode} />
  {/if}
</Screen>
