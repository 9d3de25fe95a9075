<script lang="ts">
  import type { ChoiceKind } from '../../electron/workbench/browse/choices';
  import { query } from '../state/query.svelte';
  import Choice from '../ui/Choice.svelte';
  import CheckedRule from '../ui/editor/CheckedRule.svelte';
  import Picker from '../ui/Picker.svelte';
  import { type Body, read, written } from './draft-body';

  let { body = $bindable() }: { body: Body } = $props();
  const vocabulary = query('accessVocabulary', () => ({}));

  const LISTS: [
    noun: string,
    parent: string,
    key: string,
    kind: ChoiceKind,
    keywords?: Record<string, string>,
  ][] = [
    [
      'users',
      'users',
      'Users',
      'users',
      { All: 'All users', GuestsOrExternalUsers: 'Guests and external users', None: 'Nobody' },
    ],
    ['groups', 'users', 'Groups', 'groups'],
    ['roles', 'users', 'Roles', 'roles'],
    [
      'apps',
      'applications',
      'Applications',
      'apps',
      { All: 'All resources', Office365: 'Office 365', MicrosoftAdminPortals: 'Microsoft admin portals' },
    ],
    [
      'locations',
      'locations',
      'Locations',
      'namedLocations',
      { All: 'Any location', AllTrusted: 'Trusted locations' },
    ],
  ];
  const RISKS = { low: 'low', medium: 'medium', high: 'high' };
  const FILTER = 'conditions.devices.deviceFilter';

  const text = (path: string): string | undefined => read(body, path);
  const list = (path: string): string[] => read(body, path) ?? [];
  const set = (path: string, value: unknown): void => void (body = written(body, path, value));

  /** Ticking a named value replaces "all". */
  function tick(path: string, value: string, on: boolean): void {
    const others = list(path).filter((other) => other !== value && other.toLowerCase() !== 'all');
    set(path, on ? [...others, value] : others);
    if (path.startsWith('grant') && !text('grantControls.operator')) set('grantControls.operator', 'OR');
  }
</script>

{#snippet ticks(legend: string, path: string, options: Record<string, string>)}
  <fieldset>
    <legend>{legend}</legend>
    <div class="row wrap">
      {#each Object.entries(options).filter(([value]) => value !== 'other' || path.endsWith('Types')) as [value, label] (value)}
        <label class="row option-label">
          <input
            type="checkbox"
            bind:checked={() => list(path).includes(value), (on) => tick(path, value, on)}
          />{label}
        </label>
      {/each}
    </div>
  </fieldset>
{/snippet}

<div class="two">
  <label class="field">
    <span>Name</span><input bind:value={() => text('displayName'), (name) => set('displayName', name)} />
  </label>
  <Choice
    label="State"
    options={{ enabled: 'On', enabledForReportingButNotEnforced: 'Report-only', disabled: 'Off' } as Record<
      string,
      string
    >}
    bind:value={() => text('state'), (state) => set('state', state)}
  />
  {#each LISTS as [noun, parent, key, kind, keywords] (noun)}
    {#each ['Include', 'Exclude'] as side (side)}
      {@const path = `conditions.${parent}.${side.toLowerCase()}${key}`}
      <Picker
        label="{side} {noun}"
        {kind}
        {keywords}
        many
        keys={list(path)}
        onchange={(keys) => set(path, keys)}
      />
    {/each}
  {/each}
</div>

<Choice
  label="Device filter"
  blank="None"
  options={{ include: 'Include the devices that match', exclude: 'Exclude the devices that match' } as Record<
    string,
    string
  >}
  bind:value={
    () => text(`${FILTER}.mode`),
    (mode) => set(FILTER, mode && { mode, rule: text(`${FILTER}.rule`) ?? 'device.isCompliant -eq True' })
  }
/>
{#if text(`${FILTER}.mode`)}
  <CheckedRule
    dialect="ca"
    label="Filter rule"
    bind:text={() => text(`${FILTER}.rule`) ?? '', (rule) => set(`${FILTER}.rule`, rule)}
  />
{/if}

{#if vocabulary.value}
  {@render ticks('Only these clients', 'conditions.clientAppTypes', vocabulary.value.clients)}
  <div class="two">
    {@render ticks(
      'Only these platforms',
      'conditions.platforms.includePlatforms',
      vocabulary.value.platforms,
    )}
    {@render ticks(
      'Except these platforms',
      'conditions.platforms.excludePlatforms',
      vocabulary.value.platforms,
    )}
    {@render ticks('Only at sign-in risk', 'conditions.signInRiskLevels', RISKS)}
    {@render ticks('Only at user risk', 'conditions.userRiskLevels', RISKS)}
  </div>
  {@render ticks('Block, or require', 'grantControls.builtInControls', vocabulary.value.controls)}
  <div class="two">
    <Picker
      label="Authentication strength"
      kind="authenticationStrengths"
      placeholder="None"
      keys={[text('grantControls.authenticationStrength.id') ?? []].flat()}
      onchange={(keys) => set('grantControls.authenticationStrength', keys && { id: keys[0] })}
    />
    <Choice
      label="Of several controls"
      options={{ OR: 'One is enough', AND: 'All are needed' } as Record<string, string>}
      bind:value={
        () => text('grantControls.operator')?.toUpperCase() ?? 'OR',
        (operator) => set('grantControls.operator', operator)
      }
    />
  </div>
{/if}

<style>
  .option-label {
    gap: 5px;
    margin-right: 6px;
  }
</style>
