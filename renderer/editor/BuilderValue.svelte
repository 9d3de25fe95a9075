<script lang="ts">
  import { Plus, X } from '@lucide/svelte';
  import type { OutlineScalar, OutlineValue } from '../../electron/rules/outline';
  import type { ArgsOf } from '../../electron/workbench/api';
  import type { PropertyChoice } from '../../electron/workbench/operations/rules';
  import { inventory } from '../state/inventory.svelte';
  import { query } from '../state/query.svelte';

  interface Props {
    value: OutlineValue;
    type: PropertyChoice['type'] | undefined;
    subject: ArgsOf<'propertyValues'>;
    onchange: (value: OutlineValue) => void;
  }

  let { value, type, subject, onchange }: Props = $props();
  const list = $props.id();
  let wanted = $state(false);
  const known = query('propertyValues', () =>
    wanted && type !== 'date' ? { ...subject, snapshot: inventory.id } : undefined,
  );
  const scalar = (text: string): OutlineScalar => ({
    type: type === 'date' || type === 'version' || type === 'boolean' ? 'bare' : 'text',
    text,
  });
</script>

{#snippet input(text: string, set: (text: string) => void)}
  <input
    class="grow"
    aria-label="Value"
    {list}
    spellcheck="false"
    bind:value={() => text, set}
    onfocus={() => (wanted = true)}
  />
{/snippet}

<div class="stack tight">
  {#if value.type === 'list'}
    {@const { items } = value}
    {#each items as item, i (i)}
      <div class="row item">
        {@render input(item.text, (text) => onchange({ type: 'list', items: items.with(i, scalar(text)) }))}
        <button
          class="button quiet small"
          aria-label="Remove the value"
          disabled={items.length < 2}
          onclick={() => onchange({ type: 'list', items: items.toSpliced(i, 1) })}
        >
          <X size={12} />
        </button>
      </div>
    {/each}
    <button
      class="button quiet small"
      onclick={() => onchange({ type: 'list', items: [...items, scalar('')] })}
    >
      <Plus size={12} />Value
    </button>
  {:else if type === 'boolean'}
    {@const { text } = value}
    <select aria-label="Value" bind:value={() => text.toLowerCase(), (chosen) => onchange(scalar(chosen))}>
      <option>true</option>
      <option>false</option>
    </select>
  {:else}
    <div class="row">{@render input(value.text, (text) => onchange(scalar(text)))}</div>
  {/if}
  <datalist id={list}>
    {#each known.value ?? [] as option (option)}<option value={option}></option>{/each}
  </datalist>
</div>

<style>
  .item {
    gap: 0;
  }
</style>
