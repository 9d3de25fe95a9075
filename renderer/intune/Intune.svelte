<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { href, router } from '../state/router.svelte';
  import Empty from '../ui/Empty.svelte';
  import Screen from '../ui/Screen.svelte';
  import Segments from '../ui/Segments.svelte';
  import Split from '../ui/Split.svelte';
  import ObjectTable from '../ui/table/ObjectTable.svelte';
  import Assignments from './Assignments.svelte';

  const params = router.params('intune');
  let kind = $state(params.kind ?? 'managedDevices');
  let key = $state(params.key);
  let search = $state('');
  router.keep('intune', () => ({ kind, key }));

  const COLUMNS = {
    managedDevices: ['deviceName', 'userPrincipalName'],
    users: ['displayName', 'userPrincipalName'],
  };
</script>

<Screen title="Intune">
  {#snippet tools()}
    <Segments
      label="For"
      options={{ managedDevices: 'A device', users: 'A user' }}
      bind:value={() => kind, (next) => ([kind, key] = [next, undefined])}
    />
    <input type="search" placeholder="Search" aria-label="Search the list" bind:value={search} />
    <span class="grow"></span>
    <a href={href('browse', { kind: 'intunePolicies' })}>Start from a policy</a>
  {/snippet}
  {#if inventory.current!.counts.intunePolicies === 0}
    <Empty
      title="This snapshot has no Intune policies or apps"
      text="Export them with their assignments, together with managed devices, filters and groups."
    >
      <a class="button" href={href('overview')}>How to export them</a>
    </Empty>
  {:else}
    <Split name="intune" size={32}>
      {#snippet first()}
        <ObjectTable
          label="Devices or users"
          view={{ snapshot: inventory.id!, kind, search, columns: COLUMNS[kind] }}
          selected={key}
          onselect={(ref) => (key = ref.key)}
          empty="None in this snapshot"
        />
      {/snippet}
      {#snippet second()}
        {#if key}<Assignments {kind} {key} />{:else}<Empty
            title="Choose a {kind === 'users' ? 'user' : 'device'}"
            text="See which policies and apps reach it, and why."
          />{/if}
      {/snippet}
    </Split>
  {/if}
</Screen>
