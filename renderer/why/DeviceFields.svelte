<script lang="ts">
  import type { Scenario } from '../../electron/access/sign-in/scenario';
  import type { Ref } from '../../electron/tenant/directory';
  import type { ResultOf } from '../../electron/workbench/api';
  import Picker from '../ui/Picker.svelte';
  import TypedValues from '../ui/TypedValues.svelte';

  interface Props {
    device: Scenario['device'];
    /** Absent where the state is not chosen here. */
    states?: ResultOf<'accessVocabulary'>['deviceStates'];
    ownDevices: Ref[];
    /** The properties that the policies' device filters read. */
    tested: ResultOf<'filteredProperties'>;
  }

  let { device = $bindable(), states, ownDevices, tested }: Props = $props();
  const STATE_PROPERTIES = ['isCompliant', 'trustType', 'mdmAppId'];
  const properties = $derived(tested.filter(({ path }) => states || !STATE_PROPERTIES.includes(path)));

  const state = $derived(
    states?.find(({ values }) => STATE_PROPERTIES.every((name) => device?.values?.[name] === values[name]))
      ?.state,
  );
  const keywords = $derived({
    ...Object.fromEntries(ownDevices.map(({ key, name }) => [key, `${name} (this user's)`])),
    ...Object.fromEntries((states ?? []).map((one) => [one.state, one.label])),
    ...(device && !device.key && !state ? { described: 'As described below' } : {}),
  });

  function choose(key: string | undefined): void {
    const typical = states?.find((one) => one.state === key);
    if (key !== 'described')
      device = typical ? { values: { ...typical.values }, rest: 'null' } : key ? { key } : undefined;
  }
</script>

{#if states}
  <Picker
    label="Device"
    kind="devices"
    placeholder="None: unregistered"
    {keywords}
    keys={device ? [device.key ?? state ?? 'described'] : []}
    onchange={(keys) => choose(keys?.[0])}
  />
{/if}
{#if (device || !states) && properties.length > 0}
  <details>
    <summary class="muted">Device properties</summary>
    <TypedValues
      {properties}
      blank={device?.key ? 'as exported' : device && device.rest !== 'null' ? 'not known' : 'empty'}
      bind:values={
        () => device?.values ?? {}, (values) => (device = { ...(device ?? { rest: 'null' }), values })
      }
    />
  </details>
{/if}
