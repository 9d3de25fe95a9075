<script lang="ts">
  import type { GuestType, Scenario } from '../../electron/access/sign-in/scenario';
  import Choice from '../ui/Choice.svelte';
  import Picker from '../ui/Picker.svelte';

  let { scenario = $bindable(), guestTypes }: { scenario: Scenario; guestTypes: Record<GuestType, string> } =
    $props();
  const IDENTITIES = {
    user: 'A person',
    workload: 'A workload identity',
    agent: 'An agent identity',
    agentUser: "An agent's user account",
  };
  const identity = $derived(scenario.identity === 'persona' ? 'user' : (scenario.identity ?? 'user'));

  /** What was said of one person says nothing of the next. */
  function become(next: Scenario['identity'], principal?: string): void {
    const cleared = {
      memberOf: undefined,
      roles: undefined,
      guestType: undefined,
      homeTenant: undefined,
      facts: undefined,
    };
    Object.assign(scenario, cleared, {
      identity: next === 'user' && !principal ? 'persona' : next,
      principal,
    });
  }
</script>

<Choice label="Who signs in" options={IDENTITIES} bind:value={() => identity, become} />
<Picker
  label={identity === 'user' || identity === 'agentUser' ? 'User' : 'Service principal'}
  input="principal"
  kind={identity === 'user' || identity === 'agentUser' ? 'users' : 'servicePrincipals'}
  placeholder={identity === 'user' ? 'A persona, described below' : 'Any'}
  keys={scenario.principal ? [scenario.principal] : []}
  onchange={(keys) => become(identity, keys?.[0])}
/>
{#if identity === 'user'}
  {@const persona = scenario.identity === 'persona'}
  <details open={persona || Boolean(scenario.memberOf ?? scenario.roles)}>
    <summary class="muted">{persona ? 'The persona' : 'Add to what the export says'}</summary>
    <div class="stack described">
      <Picker
        label="Groups"
        kind="groups"
        many
        keys={scenario.memberOf}
        onchange={(keys) => (scenario.memberOf = keys)}
      />
      <Picker
        label="Active roles"
        kind="roles"
        many
        keys={scenario.roles}
        onchange={(keys) => (scenario.roles = keys)}
      />
      <Choice
        label="Kind of user"
        input="guestType"
        blank={persona ? 'Member' : 'As exported'}
        options={persona ? guestTypes : { none: 'Member', ...guestTypes }}
        bind:value={scenario.guestType}
      />
      {#if (scenario.guestType ?? !persona) && scenario.guestType !== 'none' && scenario.guestType !== 'internalGuest'}
        <label class="field" data-input="homeTenant">
          <span>Home tenant id</span><input
            placeholder="Not known"
            bind:value={
              () => scenario.homeTenant ?? '', (id) => (scenario.homeTenant = id.trim() || undefined)
            }
          />
        </label>
      {/if}
    </div>
  </details>
{/if}

<style>
  .described {
    margin: 6px 0 0 3px;
    padding-left: 10px;
    border-left: 1px solid var(--line);
  }
</style>
