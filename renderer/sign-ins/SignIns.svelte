<script lang="ts">
  import type { Agreement as AgreementKind } from '../../electron/access/replay/replay';
  import { importer } from '../import/importer.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { href, router } from '../state/router.svelte';
  import Empty from '../ui/Empty.svelte';
  import Screen from '../ui/Screen.svelte';
  import Segments from '../ui/Segments.svelte';
  import Agreement from './Agreement.svelte';
  import Failures from './Failures.svelte';
  import SwitchOn from './SwitchOn.svelte';

  const params = router.params('replay');
  let view = $state(params.view ?? 'failures');
  let signIn = $state(params.signIn);
  let policy = $state(params.policy);
  let show = $state((params.show ?? 'all') as AgreementKind | 'all');
  router.keep('replay', () => ({ view, signIn, policy, show }));

  const hasLog = inventory.current!.counts.signIns > 0;
</script>

{#snippet addLog(look: string)}
  <button class="button {look}" onclick={() => importer.chooseFiles(inventory.current)}>
    Add a sign-in log
  </button>
{/snippet}

<Screen title="Sign-ins">
  {#snippet tools()}
    <Segments
      label="View"
      options={{ failures: 'Failures', agreement: 'Agreement', switchOn: 'Can I switch this on?' }}
      bind:value={view}
    />
    <span class="grow"></span>
    {#if hasLog}{@render addLog('')}{/if}
  {/snippet}
  {#if view === 'switchOn'}
    <SwitchOn bind:policy />
  {:else if !hasLog}
    <Empty
      title="This snapshot has no sign-ins"
      text="In the Entra admin center, open Sign-in logs and download them as JSON."
    >
      {@render addLog('primary')}
      <a class="button" href={href('why')}>Paste an error instead</a>
    </Empty>
  {:else if view === 'failures'}
    <Failures bind:signIn />
  {:else}
    <Agreement bind:signIn bind:show />
  {/if}
</Screen>
