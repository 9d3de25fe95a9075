<script lang="ts">
  import type { ResultOf } from '../../electron/workbench/api';
  import type { NamedKind } from '../../electron/workbench/browse/choices-by-name';
  import type { RequirementBlock } from '../../electron/workbook/format';
  import Choice from '../ui/Choice.svelte';
  import Picker from '../ui/Picker.svelte';

  type Scope = RequirementBlock['scope'];
  type NamesKey = 'groups' | 'roles' | 'apps' | 'from' | 'outside';
  type TicksKey = 'guestTypes' | 'clients' | 'platforms' | 'flows' | Extract<keyof Scope, `${string}Risk`>;

  let { block = $bindable(), words }: { block: RequirementBlock; words: ResultOf<'requirementVocabulary'> } =
    $props();

  const MOST_HOURS = 8760;
  const RISKS = { none: 'None', low: 'Low', medium: 'Medium', high: 'High' };
  const INSIDER_RISKS = { none: 'None', minor: 'Minor', moderate: 'Moderate', elevated: 'Elevated' };
  const BUNDLES = { Office365: 'Office 365', MicrosoftAdminPortals: 'Microsoft Admin Portals' };
  const TRUSTED = { AllTrusted: 'Trusted locations' };
  const CONDITIONS = [
    'clients',
    'platforms',
    'device',
    'from',
    'outside',
    'flows',
    'signInRisk',
    'userRisk',
    'insiderRisk',
    'agentRisk',
  ] as const;

  const scope = $derived(block.scope);
  const who = $derived(scope.who ?? (scope.guestTypes ? 'guests' : 'everyone'));
  const isPerson = (kind: typeof who): boolean => ['everyone', 'members', 'guests'].includes(kind);
  const conditionsSet = $derived(CONDITIONS.filter((key) => scope[key]).length);
  const asLabel = (text: string): string =>
    text.replace(/^an? /, '').replace(/^[a-z](?![a-z]*[A-Z])/, (first) => first.toUpperCase());

  function change(parts: Scope): void {
    block.scope = { ...scope, ...parts };
  }

  /** What no longer applies goes, since a workbook with parts that contradict each other cannot be saved. */
  function chooseWho(kind: typeof who = 'everyone'): void {
    change({
      who: kind === 'everyone' ? undefined : kind,
      guestTypes: undefined,
      ...(!isPerson(kind) && { groups: undefined, roles: undefined, userAction: undefined }),
      ...(!kind.startsWith('agent') && { agentRisk: undefined }),
    });
  }

  function chooseResult(result = block.result): void {
    block.hours = undefined;
    block.result = result;
  }

  function typeHours(input: HTMLInputElement): void {
    const hours = input.valueAsNumber;
    block.hours = Number.isNaN(hours) ? undefined : Math.min(Math.max(hours, 0), MOST_HOURS);
    input.value = String(block.hours ?? '');
  }

  const ticked = (key: TicksKey): readonly string[] => scope[key] ?? [];

  function tick(key: TicksKey, values: string[], value: string, on: boolean): void {
    const chosen = values.filter((other) => (other === value ? on : ticked(key).includes(other)));
    change({ [key]: chosen.length > 0 ? chosen : undefined });
  }
</script>

{#snippet names(label: string, key: NamesKey, kind: NamedKind, whenEmpty: string, keywords = {})}
  <Picker
    {label}
    {kind}
    {keywords}
    many
    byName
    placeholder={scope[key] ? 'Add…' : whenEmpty}
    keys={[...new Set(scope[key])]}
    onchange={(keys) => change({ [key]: keys })}
  />
{/snippet}

{#snippet ticks(legend: string, key: TicksKey, options: Record<string, string>)}
  <fieldset>
    <legend>{legend}</legend>
    <div class="row wrap">
      {#each Object.entries(options) as [value, label] (value)}
        <label class="row tick">
          <input
            type="checkbox"
            bind:checked={
              () => ticked(key).includes(value), (on) => tick(key, Object.keys(options), value, on)
            }
          />{asLabel(label)}
        </label>
      {/each}
    </div>
  </fieldset>
{/snippet}

<div class="three">
  <Choice label="Who" options={words.who} bind:value={() => who, chooseWho} />
  {#if isPerson(who)}
    {@render names('In any of these groups', 'groups', 'groups', 'Not narrowed')}
    {@render names('Or with any of these roles', 'roles', 'roles', 'Not narrowed')}
  {/if}
</div>
{#if who === 'guests'}{@render ticks('Only these kinds of guest', 'guestTypes', words.guestTypes)}{/if}
<div class="three">
  <Choice
    label="Applies to"
    blank="Resources"
    options={isPerson(who) || scope.userAction ? words.userActions : {}}
    bind:value={() => scope.userAction, (userAction) => change({ userAction, apps: undefined })}
  />
  {#if !scope.userAction}{@render names('Target resources', 'apps', 'apps', 'All resources', BUNDLES)}{/if}
</div>
<div class="three">
  <Choice label="These sign-ins" options={words.results} bind:value={() => block.result, chooseResult} />
  {#if block.result === 'signInFrequency'}
    <label class="field">
      <span>Hours at most (0 is every time)</span><input
        type="number"
        min="0"
        max={MOST_HOURS}
        placeholder="Any"
        value={block.hours}
        onchange={(event) => typeHours(event.currentTarget)}
      />
    </label>
  {/if}
</div>
<details>
  <summary class="muted">
    Client apps, platforms, device, locations, flows, risk{conditionsSet > 0 ? ` (${conditionsSet} set)` : ''}
  </summary>
  <div class="stack conditions">
    <div class="three">
      <Choice
        label="Only from"
        blank="Any device"
        options={words.devices}
        bind:value={() => scope.device, (device) => change({ device })}
      />
      {@render names('Only from these locations', 'from', 'namedLocations', 'Any location', TRUSTED)}
      {@render names('Only outside these locations', 'outside', 'namedLocations', 'Not narrowed', TRUSTED)}
    </div>
    {@render ticks('Only these client apps', 'clients', words.clients)}
    {@render ticks('Only these platforms', 'platforms', words.platforms)}
    {@render ticks('Only these authentication flows', 'flows', words.flows)}
    <div class="two">
      {@render ticks('Only at sign-in risk', 'signInRisk', RISKS)}
      {@render ticks('Only at user risk', 'userRisk', RISKS)}
      {@render ticks('Only at insider risk', 'insiderRisk', INSIDER_RISKS)}
      {#if who.startsWith('agent') || scope.agentRisk}{@render ticks(
          'Only at agent risk',
          'agentRisk',
          RISKS,
        )}{/if}
    </div>
  </div>
</details>

<style>
  .three {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 8px;
  }

  .conditions {
    padding-top: 8px;
  }

  .tick {
    gap: 5px;
    margin-right: 6px;
  }
</style>
