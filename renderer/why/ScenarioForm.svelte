<script lang="ts">
  import type { Scenario } from '../../electron/access/sign-in/scenario';
  import type { Ref } from '../../electron/tenant/directory';
  import { inventory } from '../state/inventory.svelte';
  import { query } from '../state/query.svelte';
  import Choice from '../ui/Choice.svelte';
  import { isDetached } from '../ui/detached';
  import Picker from '../ui/Picker.svelte';
  import DeviceFields from './DeviceFields.svelte';
  import IdentityFields from './IdentityFields.svelte';

  /** Without `devices`, the device's state is chosen elsewhere and only its other properties are asked for. */
  let {
    scenario = $bindable(),
    devices = true,
    ownDevices = [],
  }: { scenario: Scenario; devices?: boolean; ownDevices?: Ref[] } = $props();
  const isInWorkbook = isDetached();
  const vocabulary = query('accessVocabulary', () => ({}));
  const tested = query('filteredProperties', () => ({ snapshot: inventory.id }));

  const RISK = { low: 'Low', medium: 'Medium', high: 'High', unknown: 'Not known' };
  const METHODS = {
    'password,microsoftAuthenticatorPush': 'Password and Authenticator',
    'password,sms': 'Password and SMS',
    fido2: 'Passkey',
    windowsHelloForBusiness: 'Windows Hello',
    x509CertificateMultiFactor: 'Certificate',
    temporaryAccessPassOneTime: 'Temporary Access Pass',
  };
  /** "None" and nothing are the same. */
  const stated = <T,>(level: T): Exclude<T, 'none'> | undefined =>
    level === 'none' ? undefined : (level as Exclude<T, 'none'>);
  const isPerson = $derived(scenario.identity !== 'workload' && scenario.identity !== 'agent');
</script>

<!-- Drawn whole, so that no field is pushed down by one that arrives later. -->
{#if vocabulary.value && tested.answered}
  {@const words = vocabulary.value}
  <section class="grow scroll stack form" aria-label="The sign-in">
    <IdentityFields bind:scenario guestTypes={words.guestTypes} />
    <Picker
      label="App"
      input="apps"
      kind="apps"
      keys={scenario.apps}
      many={(scenario.apps?.length ?? 0) > 1}
      onchange={(apps) =>
        Object.assign(scenario, {
          apps,
          userAction: undefined,
          exactAudiences: undefined,
          clientApp: undefined,
        })}
    />
    {#if isPerson}
      <DeviceFields
        bind:device={scenario.device}
        states={devices ? words.deviceStates : undefined}
        {ownDevices}
        tested={tested.value ?? []}
      />
      <div class="two">
        <Choice
          label="Platform"
          input="platform"
          blank="Not known"
          options={words.platforms}
          bind:value={scenario.platform}
        />
        <Choice
          label="Client"
          input="client"
          blank="Not known"
          options={words.clients}
          bind:value={scenario.client}
        />
      </div>
    {/if}
    {#if !isInWorkbook}
      <Picker
        label="Named location"
        input="location"
        kind="namedLocations"
        placeholder="Not known"
        keywords={words.places}
        keys={scenario.location ? [scenario.location] : []}
        onchange={(keys) => (scenario.location = keys?.[0])}
      />
    {/if}
    <div class="two">
      <label class="field" data-input="ip">
        <span>IP address</span><input
          placeholder="Not known"
          value={scenario.ip ?? ''}
          onchange={(event) => (scenario.ip = event.currentTarget.value.trim() || undefined)}
        />
      </label>
      <label class="field" data-input="country">
        <span>Country code</span><input
          placeholder="Not known"
          value={scenario.country ?? ''}
          onchange={(event) => (scenario.country = event.currentTarget.value.trim() || undefined)}
        />
      </label>
    </div>
    <details>
      <summary class="muted">Risk, flow, methods, actions</summary>
      <div class="stack more">
        <div class="two">
          {#if isPerson}
            <Choice
              label="Sign-in risk"
              input="signInRisk"
              blank="None"
              options={RISK}
              bind:value={() => stated(scenario.signInRisk), (level) => (scenario.signInRisk = level)}
            />
            <Choice
              label="User risk"
              input="userRisk"
              blank="None"
              options={RISK}
              bind:value={() => stated(scenario.userRisk), (level) => (scenario.userRisk = level)}
            />
            <Choice
              label="Insider risk"
              input="insiderRisk"
              blank="None"
              options={{ minor: 'Minor', moderate: 'Moderate', elevated: 'Elevated', unknown: 'Not known' }}
              bind:value={() => stated(scenario.insiderRisk), (level) => (scenario.insiderRisk = level)}
            />
            <Choice
              label="Flow"
              input="flow"
              blank="None"
              options={{
                deviceCodeFlow: words.flows.deviceCodeFlow,
                authenticationTransfer: words.flows.authenticationTransfer,
                unknown: 'Not known',
              }}
              bind:value={() => stated(scenario.flow), (flow) => (scenario.flow = flow)}
            />
          {:else}
            <Choice
              label="Workload risk"
              input="workloadRisk"
              blank="None"
              options={RISK}
              bind:value={() => stated(scenario.workloadRisk), (level) => (scenario.workloadRisk = level)}
            />
          {/if}
          {#if scenario.identity?.startsWith('agent')}<Choice
              label="Agent risk"
              input="agentRisk"
              blank="None"
              options={RISK}
              bind:value={() => stated(scenario.agentRisk), (level) => (scenario.agentRisk = level)}
            />{/if}
        </div>
        <Choice
          label="Methods already used"
          blank="Password only"
          options={METHODS as Record<string, string>}
          bind:value={() => scenario.methods?.join(), (methods) => (scenario.methods = methods?.split(','))}
        />
        <Choice
          label="User action, in place of an app"
          input="userAction"
          blank="None"
          options={{ ...words.userActions, unknown: 'Not known' }}
          bind:value={
            () => scenario.userAction,
            (userAction) =>
              Object.assign(scenario, { userAction, apps: userAction ? undefined : scenario.apps })
          }
        />
        <Picker
          label="Authentication contexts"
          input="authenticationContexts"
          kind="authenticationContexts"
          many
          keys={scenario.authenticationContexts}
          onchange={(keys) => (scenario.authenticationContexts = keys)}
        />
      </div>
    </details>
  </section>
{/if}

<style>
  .form {
    gap: 10px;
    padding: 14px 14px 14px 20px;
  }
  .more {
    padding-top: 8px;
  }
</style>
